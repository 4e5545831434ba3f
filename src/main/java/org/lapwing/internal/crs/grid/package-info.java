/** Finds and reads the grids of datum shifts. */
package org.lapwing.internal.crs.grid;
