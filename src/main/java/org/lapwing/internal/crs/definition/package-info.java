/** Parses the well-known text of a CRS. */
package org.lapwing.internal.crs.definition;
