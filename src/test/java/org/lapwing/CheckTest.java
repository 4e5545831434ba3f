package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.DefaultProgressListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.CheckRow;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;

/** The rows and layers of a check. */
class CheckTest {
  private static final CheckOptions DEFAULTS = CheckOptions.defaults();
  private static final double NONE = Double.NaN;

  @TempDir Path folder;

  @Test
  void everyTestHasARow() {
    try (Layer layer = faults()) {
      CheckSummary summary = Check.of(layer, DEFAULTS).summary();

      assertThat(rows(summary))
          .containsExactly(
              tuple("missing", 1L, NONE),
              tuple("invalid", 1L, NONE),
              tuple("duplicate", 1L, 100.0),
              tuple("overlap", 1L, 20.0),
              tuple("gap", 1L, 4.0));
      assertThat(summary.passed()).isFalse();
    }
  }

  @Test
  void neighboursPass() {
    try (Layer layer = open(SmallLayer.metric().add(box(0, 0, 10, 10)).add(box(10, 0, 20, 10)))) {
      assertThat(Check.of(layer, DEFAULTS).summary().passed()).isTrue();
    }
  }

  @Test
  void eachTestAloneFindsTheSame() {
    try (Layer layer = faults()) {
      List<Tuple> all = rows(Check.of(layer, DEFAULTS).summary());

      for (CheckRow.Test test : CheckRow.Test.values()) {
        Check alone = Check.of(layer, DEFAULTS.withTests(List.of(test)));
        assertThat(rows(alone.summary())).containsExactly(all.get(test.ordinal()));
        assertThat(rows(alone.writeTo(folder.resolve(test + ".gpkg"))))
            .containsExactly(all.get(test.ordinal()));
      }
    }
  }

  @Test
  void theOptionsOfOverlapsAndGapsApply() {
    CheckOptions options =
        DEFAULTS
            .withOverlaps(OverlapOptions.defaults().withMinWidth(3))
            .withGaps(GapOptions.defaults().withMaxWidth(1));

    try (Layer layer = faults()) {
      assertThat(Check.of(layer, options).toList())
          .extracting(CheckRow::found)
          .containsExactly(1L, 1L, 1L, 0L, 0L);
    }
  }

  /** A feature without geometry lies in no extent. */
  @Test
  void eachExtentHasItsRows() {
    List<Extent> extents = List.of(strip(0, 29), strip(29, 99));

    try (Layer layer = faults()) {
      Check check = Check.of(layer, DEFAULTS).in(extents);

      assertThat(check.toList())
          .extracting(CheckRow::found)
          .containsExactly(0L, 0L, 1L, 0L, 0L, 0L, 1L, 0L, 1L, 1L);
      assertThat(rows(check.writeTo(folder.resolve("out.gpkg")))).isEqualTo(rows(check.summary()));
    }
  }

  @Test
  void theLayersHoldWhatTheTestsFound() {
    try (Layer layer = faults()) {
      assertThat(written(Check.of(layer, DEFAULTS)))
          .containsOnly(
              tuple("overlaps", 2L),
              tuple("overlapping", 4L),
              tuple("gaps", 1L),
              tuple("problems", 2L));
      assertThat(written(Check.of(layer, DEFAULTS.withTests(List.of(CheckRow.Test.DUPLICATE)))))
          .containsOnly(tuple("overlaps", 1L), tuple("overlapping", 2L), tuple("problems", 2L));
    }
  }

  @Test
  void linesAndPointsAreCheckedForAllButGaps() {
    SmallLayer roads =
        new SmallLayer(null)
            .add("LINESTRING (0 0, 9 0)")
            .add("LINESTRING (9 0, 0 0)")
            .add("LINESTRING (5 -1, 5 1)")
            .add("POINT (20 0)")
            .add("POINT (20 0)");
    CheckOptions pairs =
        DEFAULTS.withTests(List.of(CheckRow.Test.DUPLICATE, CheckRow.Test.OVERLAP));

    try (Layer layer = open(roads)) {
      assertThat(Check.of(layer, pairs).toList())
          .extracting(CheckRow::found)
          .containsExactly(2L, 2L);
      assertThatThrownBy(Check.of(layer, DEFAULTS)::summary).hasMessageContaining("only polygons");
    }
  }

  @Test
  void aCheckOfNothingIsRefused() {
    try (Layer layer = faults()) {
      for (CheckRow.Test test : CheckRow.Test.values()) {
        assertThatThrownBy(
                Check.of(layer, DEFAULTS.withTests(List.of(test))).in(strip(500, 600))::summary)
            .hasMessageContaining("looked at no feature");
      }
    }
  }

  @Test
  void theLayerIsReadOnce() {
    List<String> tasks = new ArrayList<>();
    DefaultProgressListener listener =
        new DefaultProgressListener() {
          @Override
          public void setTask(InternationalString task) {
            tasks.add(task.toString());
          }
        };

    try (Layer layer = faults()) {
      Check.of(layer, DEFAULTS).with(RunOptions.defaults().withProgress(listener)).summary();
    }

    assertThat(tasks).filteredOn(task -> task.startsWith("Reading")).hasSize(1);
  }

  @Test
  void theTractsOfNewYorkAgreeWithTheSeparateQuestions() {
    try (Layer tracts = Layer.open(Needs.shared("real/NY8_utm18.gpkg"))) {
      List<CheckRow> rows = Check.of(tracts, DEFAULTS).toList();

      assertThat(rows.get(0).found()).isZero();
      assertThat(rows.get(1).found())
          .as("the tracts that JTS finds invalid")
          .isEqualTo(
              SmallLayer.read(Needs.shared("real/NY8_utm18.gpkg"), "NY8_utm18").stream()
                  .filter(row -> !((Geometry) row.get("geometry")).isValid())
                  .count());
      assertThat(rows.get(2).found() + rows.get(3).found())
          .isPositive()
          .isEqualTo(Overlaps.of(tracts, OverlapOptions.defaults()).toList().size());
      assertThat(rows.get(4).found()).isEqualTo(Gaps.of(tracts, GapOptions.defaults()).count());
    }
  }

  /** From west to east: a duplicate, an overlap, a hole and a bow tie. One has no geometry. */
  private Layer faults() {
    return open(
        SmallLayer.metric()
            .add(box(0, 0, 10, 10))
            .add(box(0, 0, 10, 10))
            .add(box(30, 0, 40, 10))
            .add(box(38, 0, 48, 10))
            .add(
                box(60, 0, 70, 10).replace("))", "), ")
                    + box(62, 2, 64, 4).substring("POLYGON (".length()))
            .add(
                "POLYGON ((500080 5500000, 500090 5500010, 500090 5500000, 500080 5500010, 500080 5500000))")
            .add(null));
  }

  private Layer open(SmallLayer layer) {
    return Layer.open(layer.writeTo(folder.resolve("in.gpkg")));
  }

  private List<Tuple> written(Check check) {
    return check
        .writeTo(folder.resolve("out.gpkg"), WriteOptions.defaults().withOverwrite(true))
        .written()
        .stream()
        .map(layer -> tuple(layer.name(), layer.rows()))
        .toList();
  }

  private static Extent strip(double left, double right) {
    return Extent.of(500_000 + left, 5_500_000, 500_000 + right, 5_500_010);
  }

  private static List<Tuple> rows(CheckSummary summary) {
    return summary.rows().stream()
        .map(row -> tuple(row.test().label(), row.found(), row.area()))
        .toList();
  }
}
