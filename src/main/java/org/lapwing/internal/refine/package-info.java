/**
 * Exact answers about one or two features.
 *
 * <p>{@link org.lapwing.internal.refine.Cleaner} turns a shape into a valid {@link
 * org.lapwing.internal.refine.Figure}. The predicates, {@link org.lapwing.internal.refine.Relator}
 * and {@link org.lapwing.internal.refine.ExtentTest}, decide on the input's own coordinates and
 * never on constructed ones. {@link org.lapwing.internal.refine.Overlay} then builds the shared
 * part with JTS, and is checked against them.
 */
package org.lapwing.internal.refine;
