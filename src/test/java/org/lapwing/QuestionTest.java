package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Range;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.Selected;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Lapwing;

/** Every way to answer a question gives the same rows, with an index or without. */
class QuestionTest {
  private static final Extent VIEW = Extent.of(500200, 5500100, 501000, 5500900);
  private static final Layer LEASES =
      Layer.open(Path.of(Lapwing.DISTRICT), LayerOptions.defaults().withName("leases"));

  @TempDir Path folder;

  @AfterAll
  static void close() {
    LEASES.close();
  }

  @Test
  void overlaps() {
    OverlapOptions options = OverlapOptions.defaults();
    assertAlike(
        Overlaps.of(LEASES, options).in(VIEW),
        OverlapIndex.of(LEASES, options).find(VIEW),
        pair -> pair.idA() + "," + pair.idB());
  }

  @Test
  void classes() {
    assertAlike(
        Classes.of(LEASES, "holder").in(VIEW),
        ClassIndex.of(LEASES, "holder").find(VIEW),
        row -> row.value() + "," + row.count());
  }

  @Test
  void coverage() {
    CoverageOptions options = CoverageOptions.defaults();
    assertAlike(
        Coverage.of(LEASES, options).in(VIEW),
        CoverageIndex.of(LEASES, options).find(VIEW),
        piece -> piece.ids() + "," + Math.round(piece.area()));
  }

  @Test
  void selection() {
    Selection once = Selection.of(LEASES, SelectOptions.defaults()).in(VIEW);
    Selection indexed = SelectIndex.of(LEASES, SelectOptions.defaults()).find(Range.of(VIEW));
    assertAlike(once, indexed, Selected::ids);
    assertThat(indexed.ids()).isEqualTo(once.ids()).hasSizeGreaterThan(1);
    assertThat(indexed.count()).isEqualTo(once.count()).isEqualTo(once.ids().size());
    assertThat(indexed.firstOnly().count()).isOne();
  }

  private <R> void assertAlike(
      Question<R, ?> once, Question<R, ?> indexed, Function<R, Object> key) {
    List<Object> rows = once.toList().stream().map(key).toList();
    assertThat(rows).isNotEmpty();
    assertThat(indexed.toList().stream().map(key)).containsExactlyInAnyOrderElementsOf(rows);

    List<Object> handed = new ArrayList<>();
    once.forEach(row -> handed.add(key.apply(row)));
    assertThat(handed).isEqualTo(rows);

    handed.clear();
    Summary summary =
        once.writeTo(
            folder.resolve("out.gpkg"), WriteOptions.defaults(), row -> handed.add(key.apply(row)));
    assertThat(handed).isEqualTo(rows);
    assertThat(once.summary().features()).isEqualTo(summary.features());

    var inMemory = once.toFeatureCollections(WriteOptions.defaults());
    assertThat(summary.written())
        .hasSameSizeAs(inMemory.keySet())
        .allSatisfy(layer -> assertThat(inMemory.get(layer.name()).size()).isEqualTo(layer.rows()));
  }
}
