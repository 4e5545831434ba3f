/** Checks and repairs geometries. */
package org.lapwing.internal.geom.valid;
