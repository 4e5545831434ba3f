/** The formulas of map projections. */
package org.lapwing.internal.crs.projection;
