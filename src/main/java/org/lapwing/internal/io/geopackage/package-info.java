/**
 * Reads OGC GeoPackage 1.0 to 1.4 through SQLite, and writes 1.3.
 *
 * <p>Reading: {@code GeoPackage} lists the layers. {@code Connections} connects without touching
 * the file, {@code Columns} describes a layer, {@code FeatureBoxes} or {@code RtreeReader} finds
 * the rows of a window, {@code GeoPackageRows} steps through them, and {@code ShapeDecoder} or
 * {@code GeometryDecoder} parses each blob. {@code LayerState} keeps what holds until the file
 * changes.
 *
 * <p>Writing: {@code GeoPackageOutput} builds a whole staged GeoPackage, a {@code LayerWriter} and
 * an {@code RtreeWriter} for each layer. SQLite writes its schema and metadata. The rows of layers
 * bypass SQLite: a {@code RowEncoder} on any thread makes {@code Records} of them, and {@code
 * TablePages} lays those out in the {@code PageFile}. That file becomes the destination, or {@code
 * ExistingFile} copies its layers into the destination in one transaction.
 *
 * <p>Editing: {@code GeoPackageEditor} changes rows in SQL, through a {@code TableEditor} for each
 * layer.
 */
package org.lapwing.internal.io.geopackage;
