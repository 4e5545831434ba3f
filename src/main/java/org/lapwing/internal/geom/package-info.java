/**
 * Geometry as all other packages pass it: a {@code PackedGeometry} of flat arrays, made by a {@code
 * GeometryBuilder}. {@code Jts} converts to and from JTS.
 */
package org.lapwing.internal.geom;
