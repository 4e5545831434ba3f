package org.lapwing.internal.crs;

import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Geometries for the tests of reference systems. */
public final class Shapes {
  private Shapes() {}

  public static PackedGeometry shape(String wkt) {
    try {
      return Jts.packed(new WKTReader().read(wkt));
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  public static PackedGeometry box(double xmin, double ymin, double xmax, double ymax) {
    return Jts.packed(Jts.FACTORY.toGeometry(new Envelope(xmin, xmax, ymin, ymax)));
  }
}
