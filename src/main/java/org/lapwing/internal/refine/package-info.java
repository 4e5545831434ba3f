/**
 * Exact answers about one or two features.
 *
 * <p>{@link org.lapwing.internal.refine.Cleaner} turns a shape into a valid {@link
 * org.lapwing.internal.refine.Figure}. The predicates, {@link org.lapwing.internal.refine.Relator}
 * and {@link org.lapwing.internal.refine.Intersection}, decide on the input's own coordinates and
 * never on constructed ones. {@link org.lapwing.internal.refine.SharedPart} and {@link
 * org.lapwing.internal.refine.Remainder} build on overlays that decide in the same way, and round
 * only the crossings. docs/exactness.md gives the rules.
 */
package org.lapwing.internal.refine;
