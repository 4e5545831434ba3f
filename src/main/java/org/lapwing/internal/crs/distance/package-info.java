/**
 * Finds what lies within a distance of a feature, in the plane or on the ellipsoid. {@link
 * org.lapwing.internal.crs.distance.GroundSpace} grows the boxes that an index holds, and {@link
 * org.lapwing.internal.crs.distance.Proximity} decides each pair from its edges.
 */
package org.lapwing.internal.crs.distance;
