/**
 * Indexes that report the pairs of shapes which share a point in a window. {@link
 * org.lapwing.internal.index.pairs.PairStructure} names, sizes and builds those of boxes.
 *
 * <p>De Berg, Gudmundsson and Mehrabi, "Finding pairwise intersections inside a query range":
 *
 * <ul>
 *   <li>Theorems 1 and 2, segments and rectangles: {@code WitnessIndex}.
 *   <li>Theorem 3, boxes in 3D: {@code SlabIndex}.
 *   <li>Theorem 4, fat boxes in 3D: {@code FatIndex}.
 *   <li>Theorem 5, small union complexity: {@code DiskIndex}.
 * </ul>
 *
 * <p>Oh and Ahn, "Finding pairwise intersections of rectangles in a query rectangle":
 *
 * <ul>
 *   <li>Theorem 10, rectangles: {@code StretchIndex}.
 *   <li>Theorem 12, boxes in d dimensions: {@code GridIndex}.
 * </ul>
 *
 * <p>The automatic choices are {@code TreeIndex}, {@code ListedIndex} and {@code TrimmedIndex}.
 */
package org.lapwing.internal.index.pairs;
