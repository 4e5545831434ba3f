/**
 * Turns polygons into a coverage, and changes only those that have a fault or border on one.
 *
 * <p>{@code CleanEngine} divides the layer into groups, and gives each to a {@code Cleaner}. That
 * repeats three steps until none finds anything to do. {@code Snapper} joins outlines that nearly
 * meet. Then the overlaps are found, and then the gaps, and a {@code Cluster} of the polygons round
 * each fault shares out the faces of their arrangement. {@code CleanRules} holds what the user's
 * options say about each fault.
 */
@NullMarked
package org.lapwing.internal.query.clean;

import org.jspecify.annotations.NullMarked;
