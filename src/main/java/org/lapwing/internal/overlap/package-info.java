/**
 * The overlap engine: from features to pairs.
 *
 * <p>{@code Entries} collapses duplicates. {@code Survey} tests each entry against its neighbours,
 * and sorts them into light ones, whose pairs are kept ({@code LightPairs}), and heavy ones, which
 * go into a pair index ({@code HeavyPairs}). A {@code Search} merges the candidates of both with
 * the {@code SeamPairs} of a geographic layer, has a {@code Judge} on each thread decide them, and
 * streams the rows.
 */
package org.lapwing.internal.overlap;
