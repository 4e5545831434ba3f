/** Reads a file whose features are records at known places: GeoJSON, FlatGeobuf and CSV. */
package org.lapwing.internal.io.records;
