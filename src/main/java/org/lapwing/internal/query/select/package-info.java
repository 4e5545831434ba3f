/**
 * Selects the features that meet convex ranges.
 *
 * <p>A range becomes a {@code RangeQuery} of one or more {@code Probe}s. The {@code IndexPlanner}
 * gives each {@code RangeKind} among the expected queries a {@code SelectStructure}, built as a
 * {@code Finder}. A finder holds the features that suit it, such as points; the {@code BoxFinder}
 * takes the others, and every query that no finder serves. {@code SelectEngine} puts their hits
 * together.
 */
package org.lapwing.internal.query.select;
