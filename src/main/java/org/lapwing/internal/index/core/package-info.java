/**
 * What the indexes share: boxes and windows, rank space, the packed box tree and its join, priority
 * search, segment and range trees, sorting, exact orientation tests, and convex hulls and layers.
 * They use the JDK alone, and count the {@link org.lapwing.internal.index.core.Steps} of their
 * queries.
 */
package org.lapwing.internal.index.core;
