package org.lapwing.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lapwing.Cleaning;
import org.lapwing.Gaps;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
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
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Cleans a layer, and holds the result to the six guarantees. The geometry is judged by JTS alone.
 */
public final class CoverageJudge {
  private final Map<Object, Geometry> before = new LinkedHashMap<>();
  private final Map<Object, Geometry> after = new LinkedHashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final Path output;
  private final CleanOptions options;
  private final CleanSummary summary;

  /** How far, in the layer's units, an outline may move. */
  private final double slack;

  private CoverageJudge(Path input, String name, Path output, CleanOptions options, double slack) {
    this.output = output;
    this.options = options;
    this.slack = slack;
    try (Layer layer = Layer.open(input, LayerOptions.defaults().withName(name))) {
      summary =
          Cleaning.of(layer, options)
              .writeTo(output, WriteOptions.defaults().withOverwrite(true), changes::add);
    }
    try (Table table = Formats.open(input, null).open(name);
        Rows rows = table.scan(null, new int[0])) {
      while (rows.next()) {
        before.put(rows.id(), rows.geometry());
      }
    }
    SmallLayer.read(output, "cleaned")
        .forEach(row -> after.put(row.get("source_id"), (Geometry) row.get("geometry")));
  }

  /**
   * Fails unless all guarantees hold, and returns the changes.
   *
   * @param slack the snapping distance in the layer's units, with room for rounding
   */
  public static List<Change> judge(
      Path input, String name, Path output, CleanOptions options, double slack) {
    CoverageJudge judge = new CoverageJudge(input, name, output, options, slack);
    assertThat(judge.summary.isComplete()).as("complete").isTrue();
    judge.isValidCoverage();
    judge.keepsWhatHasNoFault();
    judge.keepsTheGround();
    judge.keepsTheRecords();
    judge.listsWhatChangedHands();
    judge.isStable();
    return judge.changes;
  }

  private void isValidCoverage() {
    Geometry[] polygons =
        after.values().stream().filter(g -> g != null && !g.isEmpty()).toArray(Geometry[]::new);
    assertThat(polygons).as("valid").allMatch(Geometry::isValid);
    assertThat(
            Arrays.stream(CoverageValidator.validate(polygons)).filter(Objects::nonNull).toList())
        .as("coverage")
        .isEmpty();
  }

  /** A feature that has no row is as it was. */
  private void keepsWhatHasNoFault() {
    Set<Object> changed = changes.stream().map(Change::id).collect(Collectors.toSet());
    before.forEach(
        (id, geometry) -> {
          if (!changed.contains(id) && geometry != null) {
            assertThat(after.get(id).getCoordinates())
                .as("unchanged " + id)
                .isEqualTo(geometry.getCoordinates());
          }
        });
  }

  private void keepsTheGround() {
    List<Geometry> closed =
        summary.transfers().stream()
            .filter(piece -> piece.reason() == Transfer.Reason.GAP)
            .map(Transfer::geometry)
            .toList();
    Geometry old =
        union(
            Stream.concat(
                before.values().stream().filter(Objects::nonNull).map(CoverageJudge::lobes),
                closed.stream()));
    Geometry now = union(after.values().stream().filter(Objects::nonNull));
    assertThat(beyond(old, now)).as("ground lost").isLessThanOrEqualTo(slack * slack);
    assertThat(beyond(now, old)).as("ground added").isLessThanOrEqualTo(slack * slack);
  }

  /** The area of the first geometry that lies further than the slack from the second. */
  private double beyond(Geometry one, Geometry other) {
    Geometry outside = OverlayNGRobust.overlay(one, other, OverlayNG.DIFFERENCE);
    return outside.buffer(-slack / 2).isEmpty()
        ? 0
        : OverlayNGRobust.overlay(outside, other.buffer(slack), OverlayNG.DIFFERENCE).getArea();
  }

  private void keepsTheRecords() {
    List<Object> removed =
        changes.stream()
            .filter(change -> change.action() == Change.Action.REMOVED)
            .map(Change::id)
            .toList();
    assertThat(after.keySet())
        .containsExactlyElementsOf(
            before.keySet().stream().filter(id -> !removed.contains(id)).toList());
    if (!removed.isEmpty()) {
      assertThat(SmallLayer.read(output, "removed"))
          .extracting(row -> row.get("source_id"))
          .isEqualTo(removed);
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
          if (geometry != null) {
            Geometry now = after.get(id);
            double length = geometry.getLength() + (now == null ? 0 : now.getLength());
            assertThat(now == null ? 0 : now.getArea())
                .as("area of " + id)
                .isCloseTo(
                    lobes(geometry).getArea() + gained.getOrDefault(id, 0.0),
                    within(slack * length));
          }
        });
  }

  private void isStable() {
    try (Layer cleaned = Layer.open(output, LayerOptions.defaults().withName("cleaned"))) {
      assertThat(Overlaps.of(cleaned, OverlapOptions.defaults().withMinWidth(0)).toList())
          .as("overlaps")
          .isEmpty();
      assertThat(Cleaning.of(cleaned, options).toList()).as("second cleaning").isEmpty();
      options
          .maxGapWidth()
          .ifPresent(
              width ->
                  assertThat(
                          Gaps.of(
                                  cleaned,
                                  GapOptions.defaults().withMinWidth(0).withMaxWidth(width))
                              .toList())
                      .as("gaps")
                      .isEmpty());
    }
  }

  private static Geometry lobes(Geometry polygon) {
    return polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
  }

  private static Geometry union(Stream<Geometry> polygons) {
    return OverlayNGRobust.union(polygons.toList());
  }
}
