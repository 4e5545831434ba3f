package org.lapwing.internal.crs.metric;

import java.util.Set;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Cylindrical;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.Metric;
import org.locationtech.jts.geom.Envelope;

/**
 * Tells whether a layer's box lies on the map of its CRS, and chooses how the layer is measured.
 */
public final class Distortion {
  /** Areas are measured in the plane if they err by less than this share throughout the box. */
  private static final double TOLERATED = 0.01;

  /** No projection puts a place more than this many metres from 0, whatever its false origin. */
  private static final double FAR = 1e8;

  private static final Set<String> EQUAL_AREA =
      Set.of(
          "mollweide",
          "sinusoidal",
          "eckertii",
          "eckertiv",
          "eckertvi",
          Definition.EQUAL_EARTH,
          "bonne",
          "bonnesouthorientated",
          "crasterparabolic",
          "quarticauthalic",
          "flatpolarquartic",
          "hammeraitoff",
          "wagneriv",
          "wagnervii",
          "goodehomolosine",
          "interruptedgoodehomolosine",
          "interruptedgoodehomolosineocean");

  private Distortion() {}

  /**
   * Whether coordinates within these bounds can be in this CRS.
   *
   * @param trueBox where planar areas are known to be true; empty if that is not recorded
   */
  public static boolean canHold(Definition crs, Envelope trueBox, Envelope bounds) {
    if (bounds.isNull() || crs.kind == Definition.Kind.LOCAL || trueBox.covers(bounds)) {
      return true;
    }
    if (crs.kind == Definition.Kind.GEOGRAPHIC) {
      double far = Cylindrical.MAX_TURNS * 360 / crs.unit;
      double pole = 1.01 * 90 / crs.unit;
      return new Envelope(-far, far, -pole, pole).covers(bounds);
    }
    if (Cylindrical.covers(crs)) {
      Cylindrical map = new Cylindrical(crs);
      return Math.max(-map.latitude(bounds.getMinY()), map.latitude(bounds.getMaxY()))
          <= 1.01 * Math.PI / 2;
    }
    // A polar or conic map may put the opposite pole at any distance, but not the whole layer.
    if (bounds.distance(new Envelope(0, 0, 0, 0)) * crs.unit > FAR) {
      return false;
    }
    Projection projection = Projection.find(crs);
    return projection == null || new ProjectedMetric(crs, projection).distorts(bounds, 0);
  }

  public static Metric metric(Definition crs, Envelope trueBox, Envelope bounds) {
    if (crs.kind == Definition.Kind.GEOGRAPHIC || Cylindrical.isNormal(crs)) {
      return onEllipsoid(crs);
    }
    Metric planar = Metric.planar(crs.unit);
    if (bounds.isNull()
        || crs.kind == Definition.Kind.LOCAL
        || isEqualArea(crs)
        || trueBox.covers(bounds)) {
      return planar;
    }
    ProjectedMetric curved = new ProjectedMetric(crs, Projection.of(crs));
    return curved.distorts(bounds, TOLERATED) ? curved : planar;
  }

  /** Measures on the ellipsoid, however little the projection distorts. */
  public static Metric onEllipsoid(Definition crs) {
    return Cylindrical.covers(crs)
        ? new EllipsoidMetric(new Cylindrical(crs))
        : new ProjectedMetric(crs, Projection.of(crs));
  }

  private static boolean isEqualArea(Definition crs) {
    return crs.method.endsWith("equalarea") || EQUAL_AREA.contains(crs.method);
  }
}
