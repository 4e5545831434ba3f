package org.lapwing.internal.filter;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.filter.Term.Kind;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.typed.WktText;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;

/** The geometries that are written in a filter, placed on its layer. */
final class Shapes {
  /** Up to a geometry's first bracket. */
  static final Pattern START =
      Pattern.compile(
          "(?i)(?:SRID\\s*+=\\s*+(\\d++)\\s*+;\\s*+)?"
              + "((?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*+(?:ZM|Z|M)?\\s*+)"
              + "(?:(EMPTY\\b)|(?=\\())");

  private final FilteredLayer layer;

  Shapes(FilteredLayer layer) {
    this.layer = layer;
  }

  /** Reads the geometry whose {@link #START} has just been taken. */
  Term literal(Matcher start, Tokens tokens) {
    try {
      int end = start.group(3) != null ? start.end() : WktText.end(tokens.text(), start.end());
      tokens.moveTo(end);
      Crs crs = start.group(1) == null ? layer.crs() : Crs.parse(start.group(1));
      return term(read(tokens.text().substring(start.start(2), end), crs));
    } catch (ParseException e) {
      throw unreadable(e);
    }
  }

  Geometry read(String wkt, Crs crs) {
    try {
      return place(WktText.read(wkt), crs);
    } catch (ParseException e) {
      throw unreadable(e);
    }
  }

  /** In degrees, a west edge beyond the east one means a box across the antimeridian. */
  Term box(double west, double south, double east, double north, Crs crs) {
    double circle = crs.fullCircle();
    Envelope box = new Envelope(west, east, south, north);
    if (circle == 0) {
      return term(place(Jts.FACTORY.toGeometry(box), crs));
    }
    requireAngles(box.getMinY() > 0 ? box.getMinY() : Math.min(0, box.getMaxY()), crs);
    double end = west > east ? east + circle * Math.ceil((west - east) / circle) : east;
    boolean whole = end - west >= circle;
    box.init(
        whole ? -circle / 2 : west,
        whole ? circle / 2 : end,
        Math.max(box.getMinY(), -circle / 4),
        Math.min(box.getMaxY(), circle / 4));
    // With short edges, there is no doubt which way round the globe they go.
    Geometry outline = Jts.FACTORY.toGeometry(box);
    return term(
        place(box.getWidth() > circle / 4 ? Densifier.densify(outline, circle / 4) : outline, crs));
  }

  private Geometry place(Geometry geometry, Crs crs) {
    if (crs.isDefined() && !layer.crs().isDefined()) {
      throw new IllegalArgumentException(
          "a place in %s cannot be found on a layer without a CRS, so give its CRS with --crs"
              .formatted(crs));
    }
    requireAngles(geometry.getEnvelopeInternal().getMinY(), crs);
    requireAngles(geometry.getEnvelopeInternal().getMaxY(), crs);
    return layer.place(geometry, crs);
  }

  private static void requireAngles(double latitude, Crs crs) {
    if (crs.isGeographic() && Math.abs(latitude) > 1.01 * crs.fullCircle() / 4) {
      throw new IllegalArgumentException(
          "%s is no latitude in %s, so put x first, or name the CRS as in SRID=25832;POINT(5 7)"
              .formatted(Values.text(latitude), crs));
    }
  }

  private static Term term(Geometry geometry) {
    return Term.constant(Kind.GEOMETRY, "a geometry", geometry);
  }

  private static IllegalArgumentException unreadable(ParseException cause) {
    return new IllegalArgumentException("in a geometry, " + cause.getMessage(), cause);
  }
}
