/** Measures areas, lengths and distances in metres, in the plane or on the ellipsoid. */
package org.lapwing.internal.crs.metric;
