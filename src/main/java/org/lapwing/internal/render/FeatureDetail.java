package org.lapwing.internal.render;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One feature, as the map shows it in detail.
 *
 * @param id a {@code Long}, or the value of the layer's id field
 * @param attributes the values by the names of their fields, in the layer's order
 * @param geometry repaired if need be, and in the CRS of the first layer
 */
public record FeatureDetail(
    @Nullable Object id, Map<String, @Nullable Object> attributes, Geometry geometry) {}
