/** Reads GeoTools feature sources, and writes feature collections in memory. */
package org.lapwing.internal.io.geotools;
