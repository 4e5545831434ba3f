/**
 * Coordinate reference systems: what a file's text means ({@code Crs}, over {@code WktNode}, {@code
 * Definition} and {@code Registry}), how to measure in one ({@code Metric}), how to get from one to
 * another ({@code Transform}, over {@code Projection} and {@code DatumShift}), and the antimeridian
 * ({@code LongitudeRange}).
 *
 * <p>GeoTools' referencing takes seconds to start, which is longer than most runs. Only {@code
 * GeoToolsBridge} touches it, for scripts, and {@code GeoToolsFormulas}, for the rarer projections.
 */
package org.lapwing.internal.crs;
