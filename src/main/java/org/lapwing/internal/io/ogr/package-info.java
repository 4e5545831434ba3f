/** Reads further formats through GDAL's programs, which copy a layer to a temporary GeoPackage. */
package org.lapwing.internal.io.ogr;
