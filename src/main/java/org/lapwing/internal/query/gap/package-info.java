/**
 * Finds gaps: the ground that polygons enclose and none covers.
 *
 * <p>In a coverage nearly every edge is drawn twice, once by each neighbour. {@code Outline}
 * cancels those edges by hashing, and keeps the rest. {@code GapFinder} builds a small arrangement
 * for each connected group of the edges that are left, and reads the gaps off its faces. So the
 * geometry is worked on only where the layer has an edge or a fault.
 */
@NullMarked
package org.lapwing.internal.query.gap;

import org.jspecify.annotations.NullMarked;
