package org.lapwing.model;

/**
 * Names a feature to edit by its feature id, also in a layer whose results go by an id field. That
 * field is then edited like any other.
 *
 * @param value the id that GDAL and QGIS show, which may be negative for a feature not yet saved
 */
public record FeatureId(long value) {}
