package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.groups.Tuple;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.DefaultProgressListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapRule;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.CoverageJudge;
import org.lapwing.testing.DirtyCoverage;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;

/** Each option of cleaning, with values worked out by hand. Ids count from 1. */
class CleaningTest {
  private static final CleanOptions DEFAULTS = CleanOptions.defaults();

  @TempDir Path folder;

  private final List<Change> changes = new ArrayList<>();
  private Extent extent = Extent.everything();
  private LayerOptions reading = LayerOptions.defaults();

  /**
   * The first is larger. The 12 m² that they share border on it for 6 m, and on the second for 10.
   */
  @ParameterizedTest
  @CsvSource({
    "longest-border, 2",
    "largest, 1",
    "smallest, 2",
    "first, 1",
    "last, 2",
    "highest:rank, 2",
    "lowest:rank, 1"
  })
  void theRuleSaysWhoKeepsSharedGround(String rule, long keeper) {
    SmallLayer layer = SmallLayer.metric("rank").add(box(8, 2, 30, 8), 5).add(box(0, 0, 10, 10), 9);

    clean(layer, DEFAULTS.withOverlapTo(OverlapRule.of(rule)));

    assertThat(transfers()).containsExactly(tuple(3 - keeper, keeper, "overlap", 12.0));
    assertThat(rows())
        .isEqualTo(
            keeper == 1
                ? List.of(tuple(1L, "noded", 132.0, 132.0), tuple(2L, "reshaped", 100.0, 88.0))
                : List.of(tuple(1L, "reshaped", 132.0, 120.0), tuple(2L, "noded", 100.0, 100.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"longest-border", "largest", "smallest", "highest:rank", "lowest:rank"})
  void theEarlierFeatureWinsATie(String rule) {
    SmallLayer layer =
        SmallLayer.metric("rank").add(box(8, 0, 18, 10), 5).add(box(0, 0, 10, 10), 5);

    clean(layer, DEFAULTS.withOverlapTo(OverlapRule.of(rule)));

    assertThat(transfers()).containsExactly(tuple(2L, 1L, "overlap", 20.0));
  }

  @ParameterizedTest
  @CsvSource({
    "highest, 9, 10, 2",
    "lowest, 10, 9, 2",
    "lowest, 0.5, -2, 2",
    "highest, 7, 7.0, 1",
    "highest, 2023-12-01, 2024-01-31, 2",
    "lowest, 2024-01-31T08:00:00, 2024-01-31, 2",
    "highest, ash, birch, 2",
    "lowest, birch, ash, 2",
    "highest, birch, ash, 1",
    "highest, closed, open, 2",
    "highest, , -1, 2",
    "lowest, , 1, 2",
    "lowest, '', ash, 2",
    "lowest, '', 1, 2",
    "highest, , , 1"
  })
  void textIsRankedByWhatItHolds(String rule, String first, String second, long keeper) {
    SmallLayer layer =
        SmallLayer.metric("rank").add(box(0, 0, 10, 10), first).add(box(8, 0, 18, 10), second);

    clean(layer, DEFAULTS.withOverlapTo(OverlapRule.of(rule + ":rank")));

    assertThat(transfers()).containsExactly(tuple(3 - keeper, keeper, "overlap", 20.0));
  }

  @Test
  void datesThatReadBothWaysAreNotRankedAsText() {
    SmallLayer layer =
        SmallLayer.metric("rank")
            .add(box(0, 0, 10, 10), "02/01/2020")
            .add(box(8, 0, 18, 10), "01/03/2024");

    assertThatThrownBy(() -> clean(layer, DEFAULTS.withOverlapTo(OverlapRule.of("highest:rank"))))
        .hasMessageContaining("YYYY-MM-DD");
  }

  @Test
  void groundThatChangesHandsIsOnePieceWhateverCrossesIt() {
    SmallLayer layer =
        SmallLayer.metric().add(box(0, 0, 10, 10)).add(box(8, 0, 18, 10)).add(box(7, 4, 9, 6));

    clean(layer, DEFAULTS.withOverlapTo(OverlapRule.of("first")));

    assertThat(transfers())
        .containsExactlyInAnyOrder(tuple(2L, 1L, "overlap", 20.0), tuple(3L, 1L, "overlap", 4.0));
  }

  @Test
  void wideOverlapsStayUntouched() {
    SmallLayer layer =
        SmallLayer.metric()
            .add(box(0, 0, 10, 10))
            .add(box(9, 0, 20, 10))
            .add(box(30, 0, 40, 10))
            .add(box(38, 2, 50, 8));

    CleanSummary summary = clean(layer, DEFAULTS.withMaxOverlapWidth(1));

    assertThat(rows())
        .containsExactly(tuple(1L, "noded", 100.0, 100.0), tuple(2L, "reshaped", 110.0, 100.0));
    assertThat(columns("overlaps", "id_a", "id_b", "area_m2")).containsExactly(tuple(3L, 4L, 12.0));
    assertThat(summary.overlapsLeft()).isEqualTo(1);
  }

  /** The third takes 0.8 m from an overlap of 1.5 m, and what is left is narrow. */
  @Test
  void aWideOverlapIsMendedOnceItHasBecomeNarrow() {
    SmallLayer layer =
        SmallLayer.metric()
            .add(box(0, 0, 10, 10))
            .add(box(8.5, 0, 20, 10))
            .add(box(8.5, -5, 9.3, 15));

    CleanSummary summary =
        clean(layer, DEFAULTS.withMaxOverlapWidth(1).withOverlapTo(OverlapRule.of("last")));

    assertThat(rows())
        .containsExactly(
            tuple(1L, "reshaped", 100.0, 85.0),
            tuple(2L, "reshaped", 115.0, 107.0),
            tuple(3L, "noded", 16.0, 16.0));
    assertThat(summary.overlapsLeft()).isZero();
  }

  @Test
  void gapsUpToTheWidthGoToTheLongestBorder() {
    assertThat(clean(roundAGap(), DEFAULTS.withMaxGapWidth(0.49)).transfers()).isEmpty();

    clean(roundAGap(), DEFAULTS.withMaxGapWidth(0.5));

    assertThat(transfers()).containsExactly(tuple(null, 2L, "gap", 4.0));
    assertThat(rows()).contains(tuple(2L, "reshaped", 76.0, 80.0));
  }

  @Test
  void outlinesMeetWithinTheSnappingDistance() {
    SmallLayer layer = SmallLayer.metric().add(box(0, 0, 10, 10)).add(box(10.05, 0, 20, 10));
    clean(layer, DEFAULTS.withSnap(0.04));
    assertThat(rows()).isEmpty();

    clean(layer, DEFAULTS.withSnap(0.06));

    assertThat(rows()).containsExactly(tuple(2L, "noded", 99.5, 100.0));
    assertThat(transfers()).isEmpty();
  }

  /** Each vertex of the curve is within reach of an edge that has bent to the one before. */
  @Test
  void anEdgeDoesNotCreepAlongAFinelyDrawnNeighbour() {
    String curve =
        IntStream.rangeClosed(0, 50)
            .mapToObj(i -> i + " " + i * 0.06)
            .collect(Collectors.joining(", "));
    SmallLayer layer =
        new SmallLayer(null)
            .add("POLYGON ((0 0, 0 -10, 100 -10, 100 0, 0 0))")
            .add("POLYGON ((" + curve + ", 0 20, 0 0))");

    clean(layer, DEFAULTS.withSnap(0.1));

    assertThat(rows()).isEmpty();
  }

  @Test
  void fixedFeaturesKeepTheirOutlines() {
    SmallLayer layer =
        SmallLayer.metric("surveyed")
            .add(box(0, 0, 10, 10), 0)
            .add(box(8, 0, 18, 10), 1)
            .add(box(17, 0, 27, 10), 1)
            .add(box(27.05, 2, 37, 8), 0);

    CleanSummary summary = clean(layer, DEFAULTS.withFixed("surveyed = 1").withSnap(0.1));

    assertThat(rows())
        .filteredOn(row -> !row.toList().get(2).equals(row.toList().get(3)))
        .containsExactly(tuple(1L, "reshaped", 100.0, 80.0), tuple(4L, "noded", 59.7, 60.0));
    assertThat(columns("overlaps", "id_a", "id_b", "area_m2")).containsExactly(tuple(2L, 3L, 10.0));
    assertThat(summary.overlapsLeft()).isEqualTo(1);
  }

  @Test
  void aFixedFeatureTakesNoGap() {
    clean(roundAGap(), DEFAULTS.withMaxGapWidth(1).withFixed("n = 2"));

    assertThat(transfers()).containsExactly(tuple(null, 4L, "gap", 4.0));
  }

  @Test
  void eachValueOfSameIsALayerOfItsOwn() {
    SmallLayer layer =
        SmallLayer.metric("floor")
            .add(box(0, 0, 10, 10), 1)
            .add(box(0, 0, 10, 10), 2)
            .add(box(9, 0, 19, 10), 2);

    clean(layer, DEFAULTS.withSame("floor"));

    assertThat(transfers()).containsExactly(tuple(3L, 2L, "overlap", 10.0));
    assertThat(changes).extracting(Change::id).containsExactly(2L, 3L);
  }

  @Test
  void anExtentChoosesTheFaults() {
    extent = Extent.of(500_005, 5_500_005, 500_035, 5_500_006);

    clean(twoOverlaps(), DEFAULTS);

    assertOnlyTheFirstOverlapIsMended();
  }

  @Test
  void aFilterChoosesTheFeatures() {
    reading = reading.withWhere("n < 4");

    clean(twoOverlaps(), DEFAULTS);

    assertOnlyTheFirstOverlapIsMended();
  }

  @Test
  void acceptedOverlapsStay() throws IOException {
    Path accepted = Files.writeString(folder.resolve("accepted.csv"), "id_a,id_b\n3,4\n");

    clean(twoOverlaps(), DEFAULTS.withAccepted(accepted));

    assertOnlyTheFirstOverlapIsMended();
  }

  @Test
  void acceptedGapsStay() {
    Path accepted = folder.resolve("accepted.gpkg");
    try (Layer layer = Layer.open(roundAGap().writeTo(folder.resolve("dirty.gpkg")))) {
      assertThat(Gaps.of(layer, GapOptions.defaults()).writeTo(accepted).gaps()).isEqualTo(1);
    }

    clean(roundAGap(), DEFAULTS.withMaxGapWidth(1).withAccepted(accepted));

    assertThat(transfers()).isEmpty();
  }

  @Test
  void everyRecordIsKept() {
    SmallLayer layer =
        new SmallLayer(null, "name")
            .add("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))", "kept")
            .add("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))", "copy")
            .add(null, "nowhere")
            .add("POLYGON ((20 0, 30 10, 30 0, 20 10, 20 0))", "bow tie")
            .add("POLYGON ((40 0, 50 0, 45 0, 40 0))", "flat");

    clean(layer, DEFAULTS);

    assertThat(rows())
        .containsExactly(
            tuple(2L, "removed", 100.0, 0.0),
            tuple(4L, "repaired", 50.0, 50.0),
            tuple(5L, "removed", 0.0, 0.0));
    assertThat(columns("cleaned", "source_id", "name"))
        .containsExactly(tuple(1L, "kept"), tuple(3L, "nowhere"), tuple(4L, "bow tie"));
    assertThat(columns("removed", "source_id", "name"))
        .containsExactly(tuple(2L, "copy"), tuple(5L, "flat"));
  }

  @Test
  void newVerticesGetZAndMByInterpolation() {
    SmallLayer layer =
        new SmallLayer(null)
            .add("POLYGON ZM ((0 0 1 2, 10 0 1 2, 10 10 1 2, 0 10 1 2, 0 0 1 2))")
            .add("POLYGON ZM ((8 2 0 10, 18 2 5 20, 18 8 5 20, 8 8 0 10, 8 2 0 10))");

    clean(layer, DEFAULTS);

    Geometry second = (Geometry) SmallLayer.read(output(), "cleaned").get(1).get("geometry");
    assertThat(second.getCoordinates())
        .extracting(at -> tuple(at.x, at.getZ(), at.getM()))
        .containsOnly(tuple(10.0, 1.0, 12.0), tuple(18.0, 5.0, 20.0));
  }

  /** The first passes 180° by 5 cm, where the second begins. The third passes it beside nothing. */
  @Test
  void anOverlapAcrossTheAntimeridianIsMended() {
    SmallLayer layer =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((179 0, 180.0000005 0, 180.0000005 1, 179 1, 179 0))")
            .add("POLYGON ((-180 0, -179 0, -179 1, -180 1, -180 0))")
            .add("POLYGON ((179 5, 180.0000005 5, 180.0000005 6, 179 6, 179 5))");

    CoverageJudge.judge(
        layer.writeTo(folder.resolve("dirty.gpkg")), "layer", output(), DEFAULTS, 1e-5);

    assertThat(columns("changes", "from_id", "to_id")).containsExactly(tuple(1L, 2L));
  }

  /** The gap is 0.00001° wide, which is 1.1 m, and 0.4 of that lies east of 180°. */
  @Test
  void aGapAcrossTheAntimeridianIsMeasuredWhole() {
    SmallLayer layer =
        new SmallLayer("EPSG:4326")
            .add(
                "POLYGON ((179 0, 180 0, 180 0.4, 179.999994 0.4, 179.999994 0.6, 180 0.6, 180 1, 179 1, 179 0))")
            .add(
                "POLYGON ((-180 0, -179 0, -179 1, -180 1, -180 0.6, -179.999996 0.6, -179.999996 0.4, -180 0.4, -180 0))");
    assertThat(clean(layer, DEFAULTS.withMaxGapWidth(1)).transfers()).isEmpty();

    clean(layer, DEFAULTS.withMaxGapWidth(1.2));

    assertThat(changes)
        .extracting(change -> change.geometry().getArea())
        .allSatisfy(area -> assertThat(area).isCloseTo(1, within(1e-9)))
        .hasSize(2);
  }

  /** What is left of an edge of 360° would otherwise be read as a jump across the antimeridian. */
  @Test
  void anEdgeRoundTheGlobeIsReadBackAsItWasDrawn() {
    SmallLayer layer =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((-180 0, 180 0, 180 10, -180 10, -180 0))")
            .add("POLYGON ((175 5, 176 5, 176 15, 175 15, 175 5))");

    clean(layer, DEFAULTS);

    assertThat(changes)
        .extracting(change -> change.geometry().getArea())
        .containsExactly(3600.0, 5.0);
  }

  /** Work that grew with the square of the copies would take minutes. */
  @Test
  @Timeout(60)
  void twoStacksOfCopiesThatNearlyMeetBecomeTwoNeighbours() {
    int copies = 20_000;
    SmallLayer layer = SmallLayer.metric();
    for (int copy = 0; copy < copies; copy++) {
      layer.add(box(0, 0, 10, 10)).add(box(10.0005, 0, 20, 5));
    }

    try (Layer stacks = Layer.open(layer.writeTo(folder.resolve("dirty.gpkg")))) {
      CleanSummary summary = Cleaning.of(stacks, DEFAULTS).summary();

      assertThat(summary.changed(Change.Action.REMOVED)).isEqualTo(2 * copies - 2);
      assertThat(summary.changed(Change.Action.NODED)).isEqualTo(2);
    }
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    SmallLayer layer = new SmallLayer(null, "floor");
    new DirtyCoverage(1, 30).parcels(0.2, 0.3).forEach(parcel -> layer.add(parcel, 1));
    for (int floor = 2; floor < 200; floor++) {
      for (Geometry parcel : new DirtyCoverage(floor, 3).parcels(0.2, 0.3)) {
        layer.add(parcel, floor);
      }
    }
    try (Layer dirty = Layer.open(layer.writeTo(folder.resolve("dirty.gpkg")))) {
      for (CleanOptions options :
          List.of(
              DEFAULTS.withSame("floor"),
              DEFAULTS.withSame("floor").withSnap(0.01).withMaxGapWidth(1))) {
        Cleaning cleaning = Cleaning.of(dirty, options);
        assertThat(answer(cleaning, 2)).isNotEmpty().isEqualTo(answer(cleaning, 1));
      }
    }
  }

  @Test
  void aListenerFollowsTheStepsAndCanCancel() {
    List<String> tasks = new ArrayList<>();
    DefaultProgressListener listener =
        new DefaultProgressListener() {
          @Override
          public void setTask(InternationalString task) {
            tasks.add(task.toString());
            setCanceled(tasks.contains("Mending overlaps"));
          }
        };

    try (Layer layer = Layer.open(twoOverlaps().writeTo(folder.resolve("dirty.gpkg")))) {
      Cleaning cleaning =
          Cleaning.of(layer, DEFAULTS).with(RunOptions.defaults().withProgress(listener));
      assertThatThrownBy(() -> cleaning.writeTo(output()))
          .isInstanceOf(CancellationException.class);
    }

    assertThat(tasks).containsSubsequence("Snapping outlines", "Mending overlaps");
    assertThat(folder.toFile().list()).containsExactly("dirty.gpkg");
  }

  @Test
  void wrongCallsAreRefused() {
    assertRefused(() -> OverlapRule.of("biggest"), "There is no rule \"biggest\"");
    assertRefused(() -> OverlapRule.of("highest"), "highest:FIELD");
    assertRefused(() -> DEFAULTS.withSnap(-1), "withSnap");
    assertRefused(
        () -> clean(twoOverlaps(), DEFAULTS.withOverlapTo(OverlapRule.of("highest:age"))), "age");
    assertRefused(() -> clean(twoOverlaps(), DEFAULTS.withSame("floor")), "floor");
    assertRefused(
        () -> clean(twoOverlaps(), DEFAULTS.withFixed("n > 9")), "no outline would be kept");
    assertRefused(
        () -> clean(twoOverlaps().add("LINESTRING (500000 5500000, 500001 5500001)", 5), DEFAULTS),
        "only polygons can be cleaned");
    reading = reading.withSpan("n");
    assertRefused(() -> clean(twoOverlaps(), DEFAULTS), "Cleaning takes no");
  }

  private void assertRefused(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(LapwingException.class).hasMessageContaining(words);
    assertThat(output()).doesNotExist();
  }

  private void assertOnlyTheFirstOverlapIsMended() {
    assertThat(transfers()).containsExactly(tuple(2L, 1L, "overlap", 10.0));
    assertThat(changes).extracting(Change::id).containsExactly(1L, 2L);
    assertThat(SmallLayer.read(output(), "cleaned")).hasSize(4);
  }

  private static SmallLayer twoOverlaps() {
    return SmallLayer.metric("n")
        .add(box(0, 0, 10, 10), 1)
        .add(box(9, 0, 19, 10), 2)
        .add(box(30, 0, 40, 10), 3)
        .add(box(39, 0, 49, 10), 4);
  }

  /** A gap of 0.5 by 8 m. The second borders on it for 8 m, and the fourth for 5. */
  private static SmallLayer roundAGap() {
    return SmallLayer.metric("n")
        .add(box(0, 0, 20, 1), 1)
        .add(box(10.5, 1, 20, 9), 2)
        .add(box(0, 1, 10, 4), 3)
        .add(box(0, 4, 10, 9), 4)
        .add(box(0, 9, 20, 10), 5);
  }

  private static List<Object> answer(Cleaning cleaning, int threads) {
    List<Object> all = new ArrayList<>();
    cleaning
        .with(RunOptions.defaults().withThreads(threads))
        .forEach(change -> all.add(tuple(change.toString(), change.geometry())))
        .transfers()
        .forEach(piece -> all.add(tuple(piece.fromId(), piece.toId(), piece.geometry())));
    return all;
  }

  /** Cleans a layer, and demands that cleaning the result in the same way changes nothing. */
  private CleanSummary clean(SmallLayer dirty, CleanOptions options) {
    changes.clear();
    CleanSummary summary;
    try (Layer layer = Layer.open(dirty.writeTo(folder.resolve("dirty.gpkg")), reading)) {
      summary =
          Cleaning.of(layer, options)
              .in(extent)
              .writeTo(output(), WriteOptions.defaults().withOverwrite(true), changes::add);
    }
    assertThat(summary.isComplete()).isTrue();
    try (Layer cleaned = Layer.open(output(), reading.withName("cleaned"))) {
      assertThat(Cleaning.of(cleaned, options).in(extent).toList()).as("second cleaning").isEmpty();
    }
    return summary;
  }

  private Path output() {
    return folder.resolve("clean.gpkg");
  }

  private List<Tuple> rows() {
    return changes.stream()
        .map(
            row ->
                rounded(
                    Stream.of(row.id(), row.action().label(), row.areaBefore(), row.areaAfter())))
        .toList();
  }

  private List<Tuple> transfers() {
    return columns("changes", "from_id", "to_id", "reason", "area_m2");
  }

  private List<Tuple> columns(String layer, String... names) {
    return SmallLayer.read(output(), layer).stream()
        .map(row -> rounded(Stream.of(names).map(row::get)))
        .toList();
  }

  private static Tuple rounded(Stream<?> values) {
    return tuple(
        values
            .map(value -> value instanceof Double area ? Math.rint(area * 1e6) / 1e6 : value)
            .toArray());
  }
}
