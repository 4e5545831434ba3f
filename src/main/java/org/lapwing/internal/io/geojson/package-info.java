/** Reads and writes GeoJSON. */
package org.lapwing.internal.io.geojson;
