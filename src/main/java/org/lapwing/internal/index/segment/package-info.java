/**
 * Bentley's segment tree (1977) and its uses.
 *
 * <ul>
 *   <li>Stabbing queries: {@code StabbingTree}, with a second level for points in the plane.
 *   <li>The semi-static tree: {@code SemiStaticTree}, which {@code StabbingSweep} drives.
 *   <li>Klee's measure: {@code KleeMeasure}, over the augmented semi-static {@code CoverTree}.
 *   <li>Vertical queries among segments: {@code SlabTree}.
 * </ul>
 */
package org.lapwing.internal.index.segment;
