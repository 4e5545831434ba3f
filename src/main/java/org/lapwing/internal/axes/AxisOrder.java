package org.lapwing.internal.axes;

import java.util.Locale;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.cs.CoordinateSystem;

/** Tells whether a CRS puts latitude or northing first, as its envelopes and geometries then do. */
public final class AxisOrder {
  private AxisOrder() {}

  /** Of a GeoTools CRS, which may be compound or have three dimensions. */
  public static boolean hasYFirst(CoordinateReferenceSystem crs) {
    if (crs instanceof CompoundCRS compound) {
      return hasYFirst(compound.getCoordinateReferenceSystems().get(0));
    }
    CoordinateSystem axes = crs.getCoordinateSystem();
    return axes.getDimension() >= 2
        && hasYFirst(
            axes.getAxis(0).getDirection().name(),
            axes.getAxis(1).getDirection().name(),
            axes.getAxis(0).getName().getCode());
  }

  /** Of a GeoAPI CRS. */
  public static boolean hasYFirst(org.opengis.referencing.crs.CoordinateReferenceSystem crs) {
    var axes = crs.getCoordinateSystem();
    return axes != null
        && axes.getDimension() >= 2
        && hasYFirst(
            axes.getAxis(0).getDirection().name(),
            axes.getAxis(1).getDirection().name(),
            axes.getAxis(0).getName().getCode());
  }

  /** Near a pole both axes run along meridians, and only their names tell them apart. */
  private static boolean hasYFirst(
      String firstDirection, String secondDirection, String firstName) {
    return firstDirection.equals("NORTH")
        ? secondDirection.equals("EAST") || secondDirection.equals("WEST")
        : firstName.toLowerCase(Locale.ROOT).startsWith("northing");
  }
}
