/** Cuts the plane into faces that know which polygons cover them. */
package org.lapwing.internal.geom.arrangement;
