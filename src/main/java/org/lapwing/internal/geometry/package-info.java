/**
 * Geometry as all other packages pass it: a {@code Shape} of flat arrays, made by a {@code
 * ShapeBuilder}. {@code Jts} converts to and from JTS.
 */
package org.lapwing.internal.geometry;
