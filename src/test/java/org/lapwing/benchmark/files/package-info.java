/**
 * The file-to-file benchmark: whole processes, from one GeoPackage to another, beside GeoPandas,
 * PostGIS, QGIS and plain JTS. {@code Synthetic} generates the layers, also for other benchmarks.
 */
package org.lapwing.benchmark.files;
