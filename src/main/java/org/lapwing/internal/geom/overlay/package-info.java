/** Computes intersections and differences, and checks them against the exact predicates. */
package org.lapwing.internal.geom.overlay;
