package org.lapwing.internal.crs.projection;

import org.lapwing.internal.crs.definition.StoredAxes;

/**
 * Gives the bare formulas of a method the central meridian, false origin, unit and axes of a CRS.
 *
 * @param formulas work in radians and metres, with a central meridian of 0 and no false origin
 * @param meridian in radians
 * @param easting in metres, as is the northing
 */
record GridProjection(
    Projection formulas,
    double meridian,
    double easting,
    double northing,
    double unit,
    StoredAxes axes)
    implements Projection {
  @Override
  public void forward(double[] point) {
    point[0] -= meridian;
    formulas.forward(point);
    point[0] = (easting + point[0]) / unit;
    point[1] = (northing + point[1]) / unit;
    axes.toStored(point);
  }

  @Override
  public void inverse(double[] point) {
    axes.fromStored(point);
    point[0] = point[0] * unit - easting;
    point[1] = point[1] * unit - northing;
    formulas.inverse(point);
    point[0] += meridian;
  }
}
