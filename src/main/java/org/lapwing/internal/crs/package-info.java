/**
 * Coordinate reference systems. {@code Crs} is the entry point. {@code definition} reads a CRS's
 * text, {@code projection} has the formulas, and {@code metric} measures in a CRS. {@code
 * antimeridian} handles longitudes that wrap, and {@code transform} goes from one CRS to another.
 *
 * <p>GeoTools' referencing takes seconds to start, which is longer than most runs. It is used only
 * by {@code GeoToolsBridge}, for scripts, and by {@code GeoToolsProjection}, for the rarer
 * projections.
 */
package org.lapwing.internal.crs;
