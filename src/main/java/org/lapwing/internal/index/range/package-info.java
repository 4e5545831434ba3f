/**
 * Indexes of points and lines for convex ranges. "The paper" in this package is Benbernou, Ishaque
 * and Souvaine, "Data Structures for Restricted Triangular Range Searching".
 *
 * <p>The paper reduces each query to a run of consecutive points, in some order, cut by one
 * half-plane. A {@link org.lapwing.internal.index.range.RunIndex} answers that, and the other
 * classes supply the order.
 *
 * <ul>
 *   <li>Section 2: {@code RadialIndex} over a {@code LayerTree}.
 *   <li>Section 3: {@code BreakpointLayers}.
 *   <li>Section 4: {@code HullCascade}.
 *   <li>Section 5: {@code DeepOrigins}.
 *   <li>Section 6: {@code DualLines}.
 *   <li>Section 7: {@code RightTriangles}.
 * </ul>
 *
 * <p>{@code PrunedTree} is the R-tree that answers for all other features and ranges.
 */
package org.lapwing.internal.index.range;
