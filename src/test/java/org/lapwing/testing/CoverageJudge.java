package org.lapwing.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.Cleaning;
import org.lapwing.Gaps;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Transfer;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;

/**
 * Cleans a layer, and holds the result to the six guarantees. The geometry is judged by JTS alone.
 * A layer in degrees that reaches across the antimeridian is judged in longitudes from 0 to 360.
 */
public final class CoverageJudge {
  private static final double HAIRLINE = 0.001;

  private final Map<Object, Geometry> storedBefore = new LinkedHashMap<>();
  private final Map<Object, Geometry> storedAfter = new LinkedHashMap<>();

  /** The features that have a geometry, in one piece across the antimeridian, and made valid. */
  private final Map<Object, Geometry> before = new LinkedHashMap<>();

  private final Map<Object, Geometry> after = new LinkedHashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final List<Geometry> closedGaps;
  private final Path output;
  private final CleanOptions options;
  private final CleanSummary summary;
  private final boolean crosses;

  /** In the layer's units: how far an outline may move, and how wide a closed gap may be. */
  private final double slack;

  private final double gapWidth;

  private CoverageJudge(Path input, String name, Path output, CleanOptions options, double metre) {
    this.output = output;
    this.options = options;
    try (Layer layer = Layer.open(input, LayerOptions.defaults().withName(name))) {
      summary =
          Cleaning.of(layer, options)
              .writeTo(output, WriteOptions.defaults().withOverwrite(true), changes::add);
    }
    Envelope bounds = new Envelope();
    try (Table table = Formats.open(input, null).open(name);
        Rows rows = table.scan(null, new int[0])) {
      while (rows.next()) {
        Geometry geometry = rows.geometry();
        storedBefore.put(rows.id(), geometry);
        bounds.expandToInclude(geometry == null ? bounds : geometry.getEnvelopeInternal());
      }
      Crs crs = table.schema().crs();
      double hairline = crs.isDefined() ? HAIRLINE : 0;
      slack = metre * (1.01 * options.snap().orElse(hairline) + 1e-5);
      gapWidth = metre * options.maxGapWidth().orElse(hairline);
      crosses = crs.isGeographic() && bounds.getMinX() < -179 && bounds.getMaxX() > 179;
    }
    SmallLayer.read(output, "cleaned")
        .forEach(row -> storedAfter.put(row.get("source_id"), (Geometry) row.get("geometry")));
    putGround(storedBefore, before);
    putGround(storedAfter, after);
    closedGaps =
        summary.transfers().stream()
            .filter(piece -> piece.reason() == Transfer.Reason.GAP)
            .map(piece -> ground(piece.geometry()))
            .toList();
  }

  /**
   * Fails unless all guarantees hold, and returns the changes.
   *
   * @param metre the most that a metre measures in the layer's units
   */
  public static List<Change> judge(
      Path input, String name, Path output, CleanOptions options, double metre) {
    CoverageJudge judge = new CoverageJudge(input, name, output, options, metre);
    assertThat(judge.summary.isComplete()).as("complete").isTrue();
    judge.isValidCoverage();
    judge.keepsWhatHasNoRow();
    judge.changesOnlyWhatHasAFault();
    judge.keepsTheGround();
    judge.keepsTheRecords();
    judge.listsWhatChangedHands();
    judge.movesNodedOutlinesLittle();
    judge.isStable();
    return judge.changes;
  }

  private void isValidCoverage() {
    Geometry[] polygons = after.keySet().stream().map(storedAfter::get).toArray(Geometry[]::new);
    assertThat(polygons).as("valid").allMatch(Geometry::isValid);
    assertThat(CoverageValidator.validate(polygons))
        .filteredOn(Objects::nonNull)
        .as("coverage")
        .isEmpty();
  }

  private void keepsWhatHasNoRow() {
    Set<Object> changed = changes.stream().map(Change::id).collect(Collectors.toSet());
    storedBefore.forEach(
        (id, geometry) -> {
          if (!changed.contains(id)) {
            assertThat(ordinates(storedAfter.get(id)))
                .as("unchanged " + id)
                .isEqualTo(ordinates(geometry));
          }
        });
  }

  private void changesOnlyWhatHasAFault() {
    for (Change change : changes) {
      Geometry own = before.get(change.id());
      assertThat(
              !storedBefore.get(change.id()).isValid()
                  || jumps(storedBefore.get(change.id()))
                  || before.values().stream().anyMatch(other -> isFault(own, other))
                  || closedGaps.stream().anyMatch(gap -> gap.isWithinDistance(own, slack)))
          .as("a fault at " + change)
          .isTrue();
    }
  }

  /** Whether two features overlap, or one has a vertex near the other that the other lacks. */
  @SuppressWarnings("ReferenceEquality") // A copy is another feature.
  private boolean isFault(Geometry one, Geometry other) {
    return one != other
        && one.getEnvelopeInternal().distance(other.getEnvelopeInternal()) <= slack
        && (nearlyMeets(one, other)
            || nearlyMeets(other, one)
            || RelateNG.relate(one, other, "T********"));
  }

  private boolean nearlyMeets(Geometry one, Geometry other) {
    Set<Coordinate> vertices = new HashSet<>(List.of(other.getCoordinates()));
    IndexedFacetDistance outline = new IndexedFacetDistance(other);
    return Arrays.stream(one.getCoordinates())
        .filter(vertex -> !vertices.contains(vertex))
        .anyMatch(vertex -> outline.isWithinDistance(one.getFactory().createPoint(vertex), slack));
  }

  private void keepsTheGround() {
    assertThat(closedGaps)
        .as("closed gaps")
        .allMatch(gap -> gap.buffer(-0.505 * gapWidth - slack / 100).isEmpty(), "narrow");
    List<Geometry> due = Stream.concat(before.values().stream(), closedGaps.stream()).toList();
    List<Geometry> now = List.copyOf(after.values());
    Geometry allDue = union(due.stream());
    Geometry allNow = union(now.stream());
    assertThat(beyond(allDue, allNow)).as("ground lost").noneMatch(at -> isOnlyIn(at, due, now));
    assertThat(beyond(allNow, allDue)).as("ground added").noneMatch(at -> isOnlyIn(at, now, due));
  }

  /**
   * A point of each piece of the first geometry that lies further than the slack from the second.
   */
  private List<Point> beyond(Geometry one, Geometry other) {
    Geometry outside = OverlayNGRobust.overlay(one, other, OverlayNG.DIFFERENCE);
    if (outside.buffer(-slack / 2).isEmpty()) {
      return List.of();
    }
    Geometry far = OverlayNGRobust.overlay(outside, other.buffer(slack), OverlayNG.DIFFERENCE);
    return IntStream.range(0, far.getNumGeometries())
        .mapToObj(far::getGeometryN)
        .filter(piece -> !piece.isEmpty())
        .map(Geometry::getInteriorPoint)
        .toList();
  }

  /** JTS's overlays may snap, so what they find is confirmed on the features themselves. */
  private boolean isOnlyIn(Point point, List<Geometry> some, List<Geometry> others) {
    return some.stream().anyMatch(point::intersects)
        && others.stream().noneMatch(other -> other.isWithinDistance(point, slack));
  }

  private void keepsTheRecords() {
    List<Object> removed =
        changes.stream()
            .filter(change -> change.action() == Change.Action.REMOVED)
            .map(Change::id)
            .toList();
    assertThat(storedAfter.keySet())
        .containsExactlyElementsOf(
            storedBefore.keySet().stream().filter(id -> !removed.contains(id)).toList());
    if (!removed.isEmpty()) {
      assertThat(SmallLayer.read(output, "removed"))
          .extracting(row -> row.get("source_id"), row -> ordinates((Geometry) row.get("geometry")))
          .isEqualTo(
              removed.stream().map(id -> tuple(id, ordinates(storedBefore.get(id)))).toList());
    }
  }

  private void listsWhatChangedHands() {
    Map<Object, Double> gained = new HashMap<>();
    for (Map<String, Object> row : SmallLayer.read(output, "changes")) {
      boolean isGap = row.get("reason").equals("gap");
      gained.merge(
          row.get(isGap ? "to_id" : "from_id"),
          ((Geometry) row.get("geometry")).getArea() * (isGap ? 1 : -1),
          Double::sum);
    }
    before.forEach(
        (id, geometry) -> {
          Geometry now = after.get(id);
          double length = geometry.getLength() + (now == null ? 0 : now.getLength());
          assertThat(now == null ? 0 : now.getArea())
              .as("area of " + id)
              .isCloseTo(geometry.getArea() + gained.getOrDefault(id, 0.0), within(slack * length));
        });
  }

  private void movesNodedOutlinesLittle() {
    for (Change change : changes) {
      if (change.action() == Change.Action.NODED) {
        Geometry old = storedBefore.get(change.id());
        Geometry now = storedAfter.get(change.id());
        assertThat(Math.max(farthest(old, now), farthest(now, old)))
            .as("movement of " + change)
            .isLessThanOrEqualTo(slack);
      }
    }
  }

  /** How far the vertices of one outline, and the middles of its edges, lie from another. */
  private static double farthest(Geometry one, Geometry other) {
    IndexedFacetDistance outline = new IndexedFacetDistance(other);
    double most = 0;
    for (Object ring : LinearComponentExtracter.getLines(one)) {
      Coordinate[] path = ((Geometry) ring).getCoordinates();
      for (int i = 1; i < path.length; i++) {
        for (Coordinate point : List.of(path[i], LineSegment.midPoint(path[i - 1], path[i]))) {
          most = Math.max(most, outline.distance(one.getFactory().createPoint(point)));
        }
      }
    }
    return most;
  }

  private void isStable() {
    try (Layer cleaned = Layer.open(output, LayerOptions.defaults().withName("cleaned"))) {
      assertThat(Overlaps.of(cleaned, OverlapOptions.defaults().withMinWidth(0)).toList())
          .as("overlaps")
          .isEmpty();
      assertThat(Cleaning.of(cleaned, options).toList()).as("second cleaning").isEmpty();
      if (gapWidth > 0) {
        GapOptions narrow =
            GapOptions.defaults()
                .withMinWidth(0)
                .withMaxWidth(options.maxGapWidth().orElse(HAIRLINE));
        assertThat(Gaps.of(cleaned, narrow).toList()).as("gaps").isEmpty();
      }
    }
  }

  private void putGround(Map<Object, Geometry> stored, Map<Object, Geometry> grounds) {
    stored.forEach(
        (id, geometry) -> {
          if (geometry != null && !geometry.isEmpty()) {
            grounds.put(id, ground(geometry));
          }
        });
  }

  private Geometry ground(Geometry stored) {
    Geometry polygons = unwrapped(stored);
    return polygons.isValid() ? polygons : GeometryFixer.fix(polygons);
  }

  /** Whether a ring goes the short way across the antimeridian, which other programs misread. */
  private boolean jumps(Geometry stored) {
    return crosses && stored.getLength() > 180;
  }

  private Geometry unwrapped(Geometry stored) {
    if (!crosses) {
      return stored;
    }
    return new GeometryEditor()
        .edit(
            stored,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] path, Geometry part) {
                return Arrays.stream(path)
                    .map(at -> new Coordinate(at.x < 0 ? at.x + 360 : at.x, at.y))
                    .toArray(Coordinate[]::new);
              }
            });
  }

  private static List<List<Double>> ordinates(Geometry geometry) {
    return geometry == null
        ? List.of()
        : Arrays.stream(geometry.getCoordinates())
            .map(at -> List.of(at.x, at.y, at.getZ(), at.getM()))
            .toList();
  }

  private static Geometry union(Stream<Geometry> polygons) {
    List<Geometry> all = polygons.toList();
    return all.isEmpty() ? new GeometryFactory().createPolygon() : OverlayNGRobust.union(all);
  }
}
