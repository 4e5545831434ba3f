package org.lapwing.internal.query.select;

/**
 * The indexes that answer one {@link RangeKind}.
 *
 * @param others the index of the features that the finder does not hold
 */
record FinderRoute(String label, Finder finder, Finder others) {}
