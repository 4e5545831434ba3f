/** Writes GeoJSON. */
package org.lapwing.internal.io.geojson;
