package org.lapwing.internal.geom;

/** A predicate on points. */
@FunctionalInterface
public interface PointTest {
  boolean test(double x, double y);
}
