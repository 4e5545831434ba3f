/**
 * The overlap engine: from features to pairs.
 *
 * <p>{@code DistinctFeatures} collapses duplicates. {@code NeighbourJoin} tests each entry against
 * its neighbours, and sorts them into light ones, whose pairs are kept ({@code LightPairs}), and
 * heavy ones, which go into a pair index ({@code HeavyPairs}). A {@code PairSearch} merges the
 * candidates of both with the {@code SeamPairs} of a geographic layer, has a {@code PairRefiner} on
 * each thread decide them, and streams the rows.
 */
package org.lapwing.internal.query.overlap;
