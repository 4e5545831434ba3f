package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lapwing.internal.query.overlap.TiedLayer.Feature;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** The answer by definition: JTS's {@code relate} on every pair. It shares no code with Lapwing. */
public final class AllPairs {
  /** Ids count from 1. */
  record Pair(long a, long b, Geometry shared, double from, double to) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final OverlapOptions options;
  private final boolean touches;

  /** The second layer is null for the pairs within the first. */
  public AllPairs(TiedLayer first, TiedLayer second, OverlapOptions options, boolean spans) {
    this.options = options;
    touches = options.relation() == OverlapOptions.Relation.INTERSECT;
    List<Feature> others = (second == null ? first : second).features();
    for (int i = 0; i < first.features().size(); i++) {
      for (int j = second == null ? i + 1 : 0; j < others.size(); j++) {
        Feature a = first.features().get(i);
        Feature b = others.get(j);
        double from = spans ? Math.max(or(a.start(), -99), or(b.start(), -99)) : -99;
        double to = spans ? Math.min(or(a.end(), 99), or(b.end(), 99)) : 99;
        if ((touches ? from <= to : from < to) && fieldsAllow(a, b) && related(a, b)) {
          pairs.add(new Pair(i + 1, j + 1, shared(a.geometry(), b.geometry()), from, to));
        }
      }
    }
  }

  /** Each pair as its ids and its area. */
  public List<String> in(Extent extent, double from, double to) {
    Geometry window = window(extent);
    return pairs.stream()
        .filter(pair -> pair.from <= to && (touches ? pair.to >= from : pair.to > from))
        .filter(pair -> RelateNG.relate(pair.shared, window, RelatePredicate.intersects()))
        .map(pair -> row(pair.a, pair.b, area(pair.shared, window)))
        .sorted()
        .toList();
  }

  List<Pair> all() {
    return pairs;
  }

  public static String row(Object a, Object b, double area) {
    return a + "," + b + "," + Math.round(area * 1024);
  }

  private double area(Geometry shared, Geometry window) {
    return options.clip()
        ? OverlayNGRobust.overlay(polygons(shared), window, OverlayNG.INTERSECTION).getArea()
        : shared.getArea();
  }

  private static Geometry window(Extent extent) {
    Envelope box = new Envelope(extent.minX(), extent.maxX(), extent.minY(), extent.maxY());
    return TiedLayer.FACTORY.toGeometry(
        extent.isEverywhere() ? new Envelope(-999, 999, -999, 999) : box);
  }

  private boolean fieldsAllow(Feature a, Feature b) {
    boolean same = Objects.equals(a.use(), b.use());
    return same ? options.different().isEmpty() : options.same().isEmpty();
  }

  private boolean related(Feature a, Feature b) {
    return a.geometry().intersects(b.geometry())
        && (touches || a.geometry().relate(b.geometry(), "T********"));
  }

  private Geometry shared(Geometry a, Geometry b) {
    Geometry all = OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION);
    return !touches && a.getDimension() == 2 && b.getDimension() == 2 ? polygons(all) : all;
  }

  static Geometry polygons(Geometry geometry) {
    return TiedLayer.FACTORY.createMultiPolygon(
        GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(geometry)));
  }

  private static double or(Long end, double open) {
    return end == null ? open : end;
  }
}
