package org.lapwing.sample;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Zones of low airspace, each between a floor and a ceiling in metres above the ground. */
final class Zones {
  private Zones() {}

  static SampleLayer layer() {
    SampleLayer layer =
        new SampleLayer(
            "zones",
            GeometryType.POLYGON,
            new Field("name", FieldType.TEXT),
            new Field("floor", FieldType.REAL),
            new Field("ceiling", FieldType.REAL));
    layer.add(circle(1450, 950, 110), "Hospital helipad", 0.0, 60.0);
    layer.add(circle(1450, 950, 280), "Helipad approach", 60.0, 150.0);
    layer.add(corridor(100, 560, 1900, 720, 45), "River drone corridor", 40.0, 90.0);
    layer.add(corridor(700, 120, 1380, 1380, 35), "Delivery corridor", 70.0, 110.0);
    layer.add(corridor(250, 1300, 1800, 250, 15), "Radio link", 25.0, 45.0);
    layer.add(circle(1080, 800, 190), "Old town", 0.0, 35.0);
    layer.add(circle(1680, 430, 70), "Tower crane", 0.0, 75.0);
    layer.add(circle(1760, 380, 90), "Chimney plume", 50.0, 200.0);
    layer.add(circle(260, 1250, 210), "Bird reserve", 0.0, 120.0);
    layer.add(circle(500, 250, 150), "Model airfield", 0.0, 100.0);
    layer.add(corridor(60, 750, 1940, 750, 420), "Airport approach", 150.0, 600.0);
    return layer;
  }

  private static Polygon circle(double x, double y, double radius) {
    List<Coordinate> corners = new ArrayList<>();
    for (int degrees = 0; degrees < 360; degrees += 6) {
      double angle = Math.toRadians(degrees);
      corners.add(
          Ground.straight(x + radius * StrictMath.cos(angle), y + radius * StrictMath.sin(angle)));
    }
    return Ground.polygon(corners);
  }

  private static Polygon corridor(double x1, double y1, double x2, double y2, double halfWidth) {
    double scale = halfWidth / StrictMath.hypot(x2 - x1, y2 - y1);
    double dx = (y1 - y2) * scale;
    double dy = (x2 - x1) * scale;
    return Ground.polygon(
        List.of(
            Ground.straight(x1 + dx, y1 + dy),
            Ground.straight(x2 + dx, y2 + dy),
            Ground.straight(x2 - dx, y2 - dy),
            Ground.straight(x1 - dx, y1 - dy)));
  }
}
