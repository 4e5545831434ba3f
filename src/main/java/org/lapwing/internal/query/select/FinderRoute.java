package org.lapwing.internal.query.select;

/**
 * What answers the queries of one purpose.
 *
 * @param others the index of the features that the finder does not hold
 */
record FinderRoute(String label, Finder finder, Finder others) {}
