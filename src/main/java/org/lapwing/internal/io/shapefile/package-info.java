/**
 * ESRI shapefiles, after the ESRI Shapefile Technical Description (1998), with dBASE III tables.
 *
 * <p>{@code ShapefileTable} reads: {@code RecordIndex} finds a record, {@code ShapeRecord} and
 * {@code RingNesting} decode its geometry, and {@code DbfHeader}, {@code DbfColumn} and {@code
 * DbfText} its attributes.
 *
 * <p>{@code ShapefileWriter} writes, through {@code ShpWriter} and {@code DbfWriter}.
 */
package org.lapwing.internal.io.shapefile;
