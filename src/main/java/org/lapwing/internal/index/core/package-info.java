/**
 * The building blocks of the indexes: boxes and windows, rank space, the packed R-tree and its
 * join, priority search trees, segment and range trees, sorting, exact orientation tests, and
 * convex hulls and layers.
 *
 * <p>All index packages use only the JDK. Two closed shapes <em>meet</em> when they share a point.
 * In the bounds, n is the number of items and k the size of the answer. A search calls a visitor
 * with each id that it finds, stops when the visitor returns false, and counts its {@link
 * org.lapwing.internal.index.core.Steps}.
 */
package org.lapwing.internal.index.core;
