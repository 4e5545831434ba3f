/**
 * Measures how much ground polygons cover, and how deeply.
 *
 * <p>{@code OverlapGroups} joins the polygons that overlap. One that stands alone is its own piece.
 * A group is cut into {@code Tile}s of bounded size; in each, the outlines' {@code Edges} are
 * noded, their {@code Faces} traced, and the {@code Arrangement} gives each face its polygons, and
 * {@code Stacks} takes the hairlines out of them. {@code Rectangles} goes to Klee's measure where
 * no piece is wanted. {@code CoverageEngine} sums up.
 */
package org.lapwing.internal.query.coverage;
