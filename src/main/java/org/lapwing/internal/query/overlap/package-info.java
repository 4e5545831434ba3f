/**
 * The overlap engine, which finds the pairs of a feature set by filter and refine.
 *
 * <p>{@code DistinctFeatures} collapses exact copies into entries. {@code NeighbourJoin} tests each
 * entry against its neighbours. An entry with few partners is light, and its pairs are kept in
 * {@code LightPairs}. The others are heavy, and go into the pair index of {@code HeavyPairs}. For
 * each extent, a {@code PairSearch} merges the candidates of both with those of {@code SeamPairs},
 * has a {@code PairRefiner} on each thread test them, and streams the rows. Under a distance,
 * {@code Surroundings} grows the boxes, and a pair is a {@code MeetingPair} or a {@code NearPair}.
 *
 * <p>A {@code Digest} draws another answer from the same rules: {@code GroupFinder}, {@code
 * ShareFinder} and {@code ClassNameFinder}.
 */
package org.lapwing.internal.query.overlap;
