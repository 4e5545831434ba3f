/** Brings geometries from one CRS into another. */
package org.lapwing.internal.crs.transform;
