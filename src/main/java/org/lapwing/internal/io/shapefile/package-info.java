/**
 * ESRI shapefiles, after the ESRI Shapefile Technical Description (1998), with dBASE III tables.
 * Classes named {@code Dbf} handle attributes, and those named {@code Shp} or {@code Shape} handle
 * geometry.
 *
 * <p>{@code ShapefileTable} reads: {@code RecordIndex} finds a record, {@code ShapeRecord} and
 * {@code RingNesting} decode its geometry, and {@code DbfColumn} and {@code DbfText} its
 * attributes. {@code ShapefileWriter} writes a new layer, and {@code ShapefileEditor} changes one.
 */
package org.lapwing.internal.io.shapefile;
