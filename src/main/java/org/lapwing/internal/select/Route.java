package org.lapwing.internal.select;

/**
 * What answers the queries of one purpose.
 *
 * @param others the index of the features that the finder does not hold
 */
record Route(String label, Finder finder, Finder others) {}
