package org.lapwing.internal.refine;

/** A predicate on points. */
@FunctionalInterface
interface PointTest {
  boolean test(double x, double y);
}
