package org.lapwing.internal.load.filter;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.load.filter.Term.Kind;
import org.lapwing.model.OptionKey;
import org.lapwing.text.WktText;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;

/** Reads the geometry literals of a filter, and brings them into the layer's CRS. */
record GeometryLiterals(FilteredLayer layer) {
  private static final String LABEL = "a geometry";

  /** Matches the start of a geometry literal, up to its first bracket. */
  static final Pattern START =
      Pattern.compile(
          "(?i)(?:SRID\\s*+=\\s*+(\\d++)\\s*+;\\s*+)?"
              + "((?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*+(?:ZM|Z|M)?\\s*+)"
              + "(?:(EMPTY\\b)|(?=\\())");

  /** A geometry that was given in another CRS than the layer's. */
  static final class Foreign extends Term {
    private final Geometry given;
    private final Crs crs;

    private Foreign(Geometry placed, Geometry given, Crs crs) {
      super(Kind.GEOMETRY, LABEL, placed, row -> placed);
      this.given = given;
      this.crs = crs;
    }

    /** The whole geometry in the layer's CRS, including the parts that lie far from the layer. */
    PackedGeometry wholeIn(Crs target) {
      PackedGeometry whole = Transform.between(crs, target).whole(Jts.packed(given));
      if (whole == null) {
        throw new FilterFault(
            "its shape lies beyond what %s maps, so no distance can be taken", target);
      }
      return whole;
    }
  }

  /** Reads the geometry whose {@link #START} has just been taken. */
  Term literal(Matcher start, Tokens tokens) {
    try {
      int end = start.group(3) != null ? start.end() : WktText.end(tokens.text(), start.end());
      tokens.moveTo(end);
      Crs crs = start.group(1) == null ? layer.crs() : Crs.parse(start.group(1));
      return read(tokens.text().substring(start.start(2), end), crs);
    } catch (ParseException e) {
      throw new FilterFault("in a geometry, %s", e);
    }
  }

  Term read(String wkt, Crs crs) {
    try {
      Geometry geometry = WktText.read(wkt);
      refuseLongEdges(Jts.packed(geometry), crs.fullCircle());
      return place(geometry, crs);
    } catch (ParseException e) {
      throw new FilterFault("in a geometry, %s", e);
    }
  }

  /** In degrees, a west edge beyond the east one means a box across the antimeridian. */
  Term box(double west, double south, double east, double north, Crs crs) {
    double circle = crs.fullCircle();
    Envelope box = new Envelope(west, east, south, north);
    if (circle == 0) {
      return place(Jts.FACTORY.toGeometry(box), crs);
    }
    requireAngles(box.getMinY() > 0 ? box.getMinY() : Math.min(0, box.getMaxY()), crs);
    box =
        LongitudeRange.of(crs)
            .continuousBox(
                west,
                Math.max(box.getMinY(), -circle / 4),
                east,
                Math.min(box.getMaxY(), circle / 4));
    return place(Jts.FACTORY.toGeometry(box), crs);
  }

  private Term place(Geometry geometry, Crs crs) {
    if (crs.isDefined() && !layer.crs().isDefined()) {
      throw new FilterFault(
          "a place in %s cannot be found on a layer without a CRS, so give its CRS with %s",
          crs, OptionKey.CRS);
    }
    requireAngles(geometry.getEnvelopeInternal().getMinY(), crs);
    requireAngles(geometry.getEnvelopeInternal().getMaxY(), crs);
    Geometry placed = layer.place(geometry, crs);
    return crs.isSameAs(layer.crs())
        ? Term.constant(Kind.GEOMETRY, LABEL, placed)
        : new Foreign(placed, geometry, crs);
  }

  /** Refuses an edge such as 179 to -179, which may go either way round. A full turn is allowed. */
  private static void refuseLongEdges(PackedGeometry shape, double circle) {
    for (int path = 0; path < shape.pathCount(); path++) {
      for (int vertex = shape.start(path) + 1; vertex < shape.end(path); vertex++) {
        double step = Math.abs(shape.x(vertex) - shape.x(vertex - 1));
        if (step > 0.75 * circle && step < circle) {
          throw new FilterFault(
              "an edge of over 270° may go either way round the globe, so add a vertex half way, or write 181 for -179");
        }
      }
    }
  }

  private static void requireAngles(double latitude, Crs crs) {
    if (crs.isGeographic() && Math.abs(latitude) > 1.01 * crs.fullCircle() / 4) {
      throw new FilterFault(
          "%s is no latitude in %s, so put x first, or name the CRS as in SRID=25832;POINT(5 7)",
          FilterValues.text(latitude), crs);
    }
  }
}
