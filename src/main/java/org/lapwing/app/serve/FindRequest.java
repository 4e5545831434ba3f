package org.lapwing.app.serve;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.ExtentText;
import org.lapwing.app.report.GapWords;
import org.lapwing.app.report.Json;
import org.lapwing.app.report.OverlapWords;
import org.lapwing.app.report.Sentences;
import org.lapwing.model.ClassRow;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapSummary;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.text.WktText;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** A {@code find}: the totals of an extent, and the rows of its largest pairs and gaps. */
final class FindRequest {
  private static final int DEFAULT_LIMIT = 1000;

  /** A shape with more vertices is simplified for drawing. */
  private static final int MOST_EXACT_VERTICES = 200;

  /** Detail that is finer than this share of the extent's height is smaller than a pixel. */
  private static final double PIXEL = 1.0 / 4000;

  private static final int MOST_DOTS = 20_000;

  private final Extent extent;
  private final long limit;

  /** 0 if no dots are wanted. */
  private final double dotSpacing;

  /** Whether it goes without shapes, and is safe from later finds. */
  final boolean isBrief;

  FindRequest(Request request) {
    extent = extent(request);
    limit = request.count("limit", DEFAULT_LIMIT);
    dotSpacing = request.has("dot_spacing") ? request.number("dot_spacing") : 0;
    isBrief = request.flag("brief");
  }

  Map<String, ?> answer(ServedIndex served, RunOptions run, Function<Message, Object> wording) {
    Map<String, Object> answer = new LinkedHashMap<>();
    Map<String, Object> dots = new LinkedHashMap<>();
    Largest<Overlap> pairs =
        new Largest<>(
            Comparator.comparingDouble(Overlap::area).thenComparingDouble(Overlap::length),
            Overlap::point);
    OverlapSummary summary = served.pairsIn(served.ranged(extent)).with(run).forEach(pairs::add);
    answer.put("rows", pairs.rows(this::row));
    answer.put("summary", OverlapWords.totals(summary, served.options));
    dots.put("overlaps", pairs.dots.values());
    Set<Message> warnings = new LinkedHashSet<>(summary.warningMessages());
    if (served.gaps != null) {
      Largest<Gap> gaps = new Largest<>(Comparator.comparingDouble(Gap::area), Gap::point);
      GapSummary totals =
          served.gaps.find(served.rangedForGaps(extent)).with(run).forEach(gaps::add);
      answer.put("gaps", gaps.rows(this::row));
      answer.put("gap_summary", GapWords.totals(totals));
      dots.put("gaps", gaps.dots.values());
      warnings.addAll(totals.warningMessages());
    }
    if (served.classes != null && !isBrief) {
      List<ClassRow> classes = served.classes.find(served.ranged(extent)).with(run).toList();
      answer.put(
          "classes",
          classes.stream()
              .sorted(Comparator.comparingLong(row -> -row.count()))
              .limit(limit)
              .map(row -> Json.object(List.of("class", "count"), row.value(), row.count()))
              .toList());
      answer.put("class_count", classes.size());
    }
    if (dotSpacing > 0) {
      answer.put("dots", dots);
    }
    answer.put("problems", Sentences.problems(summary.problems()));
    answer.put("warnings", warnings.stream().map(wording).distinct().toList());
    return answer;
  }

  /** The largest findings, and a point of one of the others in each cell of a grid. */
  private final class Largest<T> {
    private final Comparator<T> order;
    private final Function<T, Point> place;
    private final PriorityQueue<T> kept;
    private final Map<List<Long>, List<Double>> dots = new LinkedHashMap<>();

    Largest(Comparator<T> order, Function<T, Point> place) {
      this.order = order;
      this.place = place;
      kept = new PriorityQueue<>(order);
    }

    void add(T finding) {
      kept.add(finding);
      if (kept.size() > limit) {
        T least = kept.remove();
        if (dotSpacing > 0 && dots.size() < MOST_DOTS) {
          addDot(place.apply(least).getCoordinate());
        }
      }
    }

    private void addDot(@Nullable Coordinate at) {
      if (at != null) {
        dots.putIfAbsent(
            List.of(Math.round(at.x / dotSpacing), Math.round(at.y / dotSpacing)),
            List.of(at.x, at.y));
      }
    }

    List<Map<String, @Nullable Object>> rows(Function<T, Map<String, @Nullable Object>> row) {
      return kept.stream().sorted(order.reversed()).map(row).toList();
    }
  }

  private static Extent extent(Request request) {
    String ends = request.text("find");
    Extent extent;
    if (request.has("polygon")) {
      if (!ends.isEmpty()) {
        throw new LapwingException("A find has four numbers or a polygon. Leave one out.");
      }
      extent = polygon(request.text("polygon"));
    } else {
      extent = ends.isEmpty() ? Extent.everything() : ExtentText.parse(ends);
    }
    return request.has("crs") ? extent.withCrs(request.text("crs")) : extent;
  }

  private static Extent polygon(String wkt) {
    try {
      return Extent.of(WktText.read(wkt));
    } catch (ParseException e) {
      throw new LapwingException("A find's polygon is not WKT: " + e.getMessage() + ".", e);
    }
  }

  private Map<String, @Nullable Object> row(Overlap pair) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("id_a", pair.idA());
    row.put("id_b", pair.idB());
    row.put("kind", pair.kind().label());
    row.put("area_m2", pair.area());
    row.put("length_m", pair.length());
    row.put("pct_a", pair.percentA());
    row.put("pct_b", pair.percentB());
    row.put("distance_m", pair.distance());
    row.put("apart", pair.apart());
    row.put("uncertain", pair.uncertain());
    row.put("status", pair.status().label());
    row.put("feature_a", pair.featureIdA());
    row.put("feature_b", pair.featureIdB());
    return placed(row, pair.point(), pair::geometry);
  }

  private Map<String, @Nullable Object> row(Gap gap) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("area_m2", gap.area());
    row.put("width_m", gap.width());
    row.put("ids", gap.neighbours());
    row.put("features", gap.neighbourFeatureIds());
    return placed(row, gap.point(), gap::geometry);
  }

  private Map<String, @Nullable Object> placed(
      Map<String, @Nullable Object> row, Point point, Supplier<Geometry> shape) {
    row.put("x", point.isEmpty() ? null : point.getX());
    row.put("y", point.isEmpty() ? null : point.getY());
    if (!isBrief) {
      row.put("wkb", HexFormat.of().formatHex(new WKBWriter().write(drawn(shape.get()))));
    }
    return row;
  }

  private Geometry drawn(Geometry shape) {
    if (shape.getNumPoints() <= MOST_EXACT_VERTICES) {
      return shape;
    }
    double height =
        Math.min(extent.maxY() - extent.minY(), shape.getEnvelopeInternal().getDiameter());
    DouglasPeuckerSimplifier simplifier = new DouglasPeuckerSimplifier(shape);
    simplifier.setDistanceTolerance(PIXEL * height);
    simplifier.setEnsureValid(false);
    Geometry simple = simplifier.getResultGeometry();
    // Simplifying can collapse a sliver, which must still be drawn.
    return simple.isEmpty() || simple.getDimension() < shape.getDimension() ? shape : simple;
  }
}
