package org.lapwing.internal.crs;

import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

final class Shapes {
  private Shapes() {}

  static Shape shape(String wkt) {
    try {
      return Jts.shape(new WKTReader().read(wkt));
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  static Shape box(double xmin, double ymin, double xmax, double ymax) {
    return Jts.shape(Jts.FACTORY.toGeometry(new Envelope(xmin, xmax, ymin, ymax)));
  }
}
