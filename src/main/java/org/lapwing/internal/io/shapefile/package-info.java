/**
 * ESRI shapefiles, after the ESRI Shapefile Technical Description (1998), with dBASE III tables.
 *
 * <p>{@link org.lapwing.internal.io.shapefile.Shapefile} reads: {@code RecordIndex} finds a record,
 * {@code ShapeRecord} and {@code RingNesting} decode its geometry, and {@code DbfHeader}, {@code
 * DbfColumn} and {@code DbfText} its attributes.
 *
 * <p>{@link org.lapwing.internal.io.shapefile.ShapefileWriter} writes, through {@code ShpWriter}
 * and {@code DbfWriter}.
 */
package org.lapwing.internal.io.shapefile;
