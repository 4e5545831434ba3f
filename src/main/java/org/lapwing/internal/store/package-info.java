/**
 * The bridge to GeoTools, in both directions: {@link org.lapwing.internal.io.geotools.FeatureTable}
 * reads any feature source as a table, {@link org.lapwing.internal.io.geotools.FeatureTypes} makes
 * features of rows, and two factories offer shapefiles and GeoPackages to {@code DataStoreFinder}.
 */
package org.lapwing.internal.store;
