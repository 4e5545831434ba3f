/** Computes intersections, differences and unions. {@code Overlay} is the entry point. */
package org.lapwing.internal.geom.overlay;
