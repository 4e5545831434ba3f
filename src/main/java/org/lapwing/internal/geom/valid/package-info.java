/** Checks polygons against the OGC's rules. */
package org.lapwing.internal.geom.valid;
