package org.lapwing.internal.crs;

import java.util.Set;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/** Judges a layer's box against its CRS: whether it lies on the map, and how it is measured. */
final class Distortion {
  /** Planar areas are used if they are true to this share, throughout the box. */
  private static final double TOLERATED = 0.01;

  /** Beyond this, in metres, no projection puts a place, whatever its false origin. */
  private static final double FAR = 1e8;

  private static final Set<String> EQUAL_AREA =
      Set.of("mollweide", "sinusoidal", "eckertiv", "eckertvi", "equalearth", "bonne", "behrmann");

  private Distortion() {}

  /**
   * @param trueBox where planar areas are known to be true; empty if that is not recorded
   */
  static boolean canHold(Definition crs, Envelope trueBox, Envelope bounds) {
    if (bounds.isNull() || crs.kind == Definition.Kind.LOCAL || trueBox.covers(bounds)) {
      return true;
    }
    if (crs.kind == Definition.Kind.GEOGRAPHIC) {
      return Longitudes.areAngles(bounds, 360 / crs.unit);
    }
    if (Cylindrical.covers(crs)) {
      Cylindrical map = new Cylindrical(crs);
      return Math.max(-map.latitude(bounds.getMinY()), map.latitude(bounds.getMaxY()))
          <= 1.01 * Math.PI / 2;
    }
    // A polar or conic map of the world may put the far pole anywhere, but not the whole layer.
    if (bounds.distance(new Envelope(0, 0, 0, 0)) * crs.unit > FAR) {
      return false;
    }
    return isEqualArea(crs)
        || !Projection.isKnown(crs)
        || !Double.isNaN(new ProjectedMetric(crs, Projection.of(crs)).distortion(bounds));
  }

  static Metric metric(Definition crs, Envelope trueBox, Envelope bounds) {
    if (Cylindrical.covers(crs)) {
      return new EllipsoidMetric(new Cylindrical(crs));
    }
    Metric planar = new PlanarMetric(crs.unit, "in the plane");
    if (bounds.isNull()
        || crs.kind == Definition.Kind.LOCAL
        || isEqualArea(crs)
        || trueBox.covers(bounds)) {
      return planar;
    }
    if (!Projection.isKnown(crs)) {
      throw new LapwingException(
          "Lapwing does not know the projection %s of %s, so it cannot give true areas. Reproject the layer in a GIS first."
              .formatted(crs.wkt.get("PROJECTION").name(), crs.name));
    }
    ProjectedMetric curved = new ProjectedMetric(crs, Projection.of(crs));
    return curved.distortion(bounds) > TOLERATED ? curved : planar;
  }

  private static boolean isEqualArea(Definition crs) {
    return crs.method.contains("equalarea") || EQUAL_AREA.contains(crs.method);
  }
}
