/** Reads the well-known text of a CRS, and matches it with the EPSG and ESRI registries. */
package org.lapwing.internal.crs.definition;
