/**
 * The bridge to GeoTools, in both directions: {@link org.lapwing.internal.store.FeatureTable} reads
 * any feature source as a table, {@link org.lapwing.internal.store.FeatureTypes} makes features of
 * rows, and two factories offer shapefiles and GeoPackages to {@code DataStoreFinder}.
 */
package org.lapwing.internal.store;
