/**
 * What the map needs beyond the public API. Only {@code app.map} uses it.
 *
 * <p>A {@code Drawing} holds the features of open layers. {@code Painter} turns it into pixels,
 * band by band, at a cost that follows the pixels more than the vertices. {@code ClassColouring}
 * gives the features' classes, {@code FeatureFinder} those behind a click or a pair, and {@code
 * SpanLimits} the ends of the sliders.
 */
package org.lapwing.internal.render;
