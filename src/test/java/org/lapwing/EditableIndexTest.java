package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.Extent;
import org.lapwing.model.FeatureId;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Summary;
import org.lapwing.testing.DirtyCoverage;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The indexes that take edits, against fresh builds of the edited layer. */
class EditableIndexTest {
  private static final int SIDE = 7;
  private static final int CELL = 10;

  @TempDir Path folder;

  private record Row(Geometry geometry, long floor, long start, long end) {
    Map<String, Long> values() {
      return Map.of("floor", floor, "start", start, "end", end);
    }
  }

  /** One seed's layer and rules. Shapes are drawn on a small grid, and then moved into the CRS. */
  private static final class Scene {
    final Random random;
    final boolean onSeam;
    final boolean hasSpan;
    final List<Geometry> parcels;
    LayerOptions reading = LayerOptions.defaults();
    OverlapOptions pairs = OverlapOptions.defaults();
    GapOptions gaps = GapOptions.defaults();

    Scene(int seed) {
      random = new Random(seed);
      onSeam = seed % 5 == 4;
      hasSpan = seed % 4 == 3;
      parcels = seed % 2 == 0 ? new DirtyCoverage(seed, SIDE).parcels(0.3, 1) : List.of();
      reading = hasSpan ? reading.withSpan("start", "end") : reading;
      reading = seed % 7 == 2 ? reading.withWhere("floor = 0 or start > 0") : reading;
      if (seed % 3 == 1) {
        pairs = pairs.withSame("floor");
        gaps = gaps.withSame("floor");
      } else if (seed % 3 == 2) {
        pairs = pairs.withRelation(OverlapOptions.Relation.INTERSECT);
      }
      if (seed % 6 == 3 || seed % 12 == 4) {
        pairs = pairs.withDistance(onSeam ? 20_000 : 12);
      }
      pairs = seed % 7 == 1 ? pairs.withEarlier("end") : pairs;
      gaps = seed % 6 == 5 || seed % 8 == 4 ? gaps.withWithin(List.of(extent(5, 5, 55, 60))) : gaps;
    }

    Row row() {
      Geometry shape =
          switch (random.nextInt(parcels.isEmpty() ? 7 : 40)) {
            case 0 -> cells(1 + random.nextInt(5), 1);
            case 1 -> cells(1, 1 + random.nextInt(5));
            case 2 -> Jts.FACTORY.buildGeometry(List.of(cells(1, 1), cells(1, 1)));
            case 3 -> random.nextBoolean() ? cells(0, 2) : Jts.FACTORY.createPolygon();
            default ->
                parcels.isEmpty() ? cells(1, 1) : parcels.get(random.nextInt(parcels.size()));
          };
      long start = random.nextInt(4) / 3;
      return new Row(placed(shape), random.nextInt(5) / 4, start, start + 1 + random.nextInt(2));
    }

    Extent window() {
      int x = random.nextInt(SIDE * CELL / 5) * 5;
      int y = random.nextInt(SIDE * CELL / 5) * 5;
      Extent extent = random.nextBoolean() ? Extent.everything() : extent(x, y, x + 20, y + 15);
      return hasSpan ? extent.withSpanRange(0, "1", "1") : extent;
    }

    private Extent extent(double left, double bottom, double right, double top) {
      Geometry box = Jts.FACTORY.toGeometry(new Envelope(left, right, bottom, top));
      return Extent.of(placed(box).getEnvelopeInternal());
    }

    private Geometry cells(int wide, int high) {
      int x = CELL * random.nextInt(SIDE);
      int y = CELL * random.nextInt(SIDE);
      return Jts.FACTORY.toGeometry(new Envelope(x, x + CELL * wide, y, y + CELL * high));
    }

    private Geometry placed(Geometry shape) {
      return (onSeam
              ? AffineTransformation.scaleInstance(1 / 64.0, 1 / 64.0).translate(179.375, 0)
              : AffineTransformation.translationInstance(500_000, 5_500_000))
          .transform(shape);
    }

    /** Two far squares fix the range of longitudes, whatever is edited. */
    Path write(Map<Long, Row> rows, Path file) {
      SmallLayer layer =
          new SmallLayer(onSeam ? "EPSG:4326" : "EPSG:25832", "n", "floor", "start", "end");
      rows.forEach((id, row) -> layer.add(row.geometry, id, row.floor, row.start, row.end));
      for (int x : new int[] {-179, -1}) {
        Geometry far = Jts.FACTORY.toGeometry(new Envelope(x, x + 2, 40, 41));
        layer.add(onSeam ? far : placed(far), 1000L - x, 0, 0, 9);
      }
      return layer.writeTo(file);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("lapwing.seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerIsThatOfAFreshBuild(int seed) throws IOException {
    Scene scene = new Scene(seed);
    Map<Long, Row> rows = new TreeMap<>();
    for (long id = 1; id <= 50; id++) {
      rows.put(id, scene.row());
    }
    Path file = scene.write(rows, folder.resolve("before.gpkg"));
    LayerOptions reading = scene.reading.withIdField("n");
    try (Layer layer = Layer.open(file, reading)) {
      EditableOverlapIndex overlaps = EditableOverlapIndex.of(layer, scene.pairs);
      EditableGapIndex gaps = EditableGapIndex.of(layer, scene.gaps);
      EditableClassIndex classes = EditableClassIndex.of(layer, "floor");
      Files.delete(file);
      for (int round = 0; round < 6; round++) {
        for (int edit = 0; edit < 12; edit++) {
          editOne(scene, rows, List.of(overlaps, gaps, classes));
        }
        Path now = scene.write(rows, folder.resolve(round + ".gpkg"));
        try (Layer fresh = Layer.open(now, reading)) {
          Extent extent = scene.window();
          assertThat(lines(overlaps.find(extent)))
              .isEqualTo(lines(Overlaps.of(fresh, scene.pairs).in(extent)));
          assertThat(lines(gaps.find(extent)))
              .isEqualTo(lines(Gaps.of(fresh, scene.gaps).in(extent)));
          assertThat(lines(classes.find(extent)))
              .isEqualTo(lines(Classes.of(fresh, "floor").in(extent)));
        }
      }
    }
  }

  /** New features get negative ids, as in QGIS, so they come first. */
  private static void editOne(Scene scene, Map<Long, Row> rows, List<EditableIndex> indexes) {
    long id = scene.random.nextInt(-25, 51);
    Row row = scene.row();
    Row old = rows.get(id);
    int kind = scene.random.nextInt(4);
    if (kind == 0) {
      rows.remove(id);
      indexes.forEach(index -> index.remove(new FeatureId(id)));
    } else if (kind == 1 && old != null) {
      rows.put(id, new Row(row.geometry, old.floor, old.start, old.end));
      indexes.forEach(index -> index.put(id, row.geometry));
    } else {
      Map<String, Long> values = new HashMap<>(row.values());
      values.put("n", id);
      rows.put(id, row);
      indexes.forEach(index -> index.put(new FeatureId(id), row.geometry, values));
    }
  }

  private static List<String> lines(Overlaps question) {
    List<String> lines = new ArrayList<>();
    var summary =
        question.forEach(
            row -> lines.add(line(row.idA(), row.idB(), row.kind(), row.repaired(), row.area())));
    question.groups().forEach(member -> lines.add(line(member.group(), member.id())));
    question.perFeature().forEach(share -> lines.add(line(share.id(), share.partners())));
    return withTotals(lines, summary, summary.hairlines());
  }

  private static List<String> lines(Gaps question) {
    List<String> lines = new ArrayList<>();
    var summary = question.forEach(gap -> lines.add(line(gap.neighbours(), gap.area())));
    return withTotals(lines, summary, summary.hairlines());
  }

  private static List<String> lines(Classes question) {
    List<String> lines = new ArrayList<>();
    return withTotals(lines, question.forEach(row -> lines.add(line(row.value(), row.count()))), 0);
  }

  private static List<String> withTotals(List<String> lines, Summary summary, long hairlines) {
    summary.problems().forEach(problem -> lines.add(line(problem.id(), problem.reason())));
    lines.add(line("hairlines", hairlines));
    return lines;
  }

  private static String line(Object... cells) {
    return Stream.of(cells)
        .map(cell -> cell instanceof Double ? String.format(Locale.ROOT, "%.7g", cell) : cell)
        .toList()
        .toString();
  }

  @Test
  void closingALongBayMakesAGapOfAllOfIt() {
    SmallLayer bay = SmallLayer.metric().add(box(0, 0, 10, 30));
    for (int x = 10; x < 500; x += 10) {
      bay.add(box(x, 0, x + 10, 10)).add(box(x, 20, x + 10, 30));
    }
    try (Layer layer = Layer.open(bay.writeTo(folder.resolve("bay.gpkg")))) {
      EditableGapIndex index = EditableGapIndex.of(layer, GapOptions.defaults());
      Gaps farEnd = index.find(Extent.of(500_015, 5_500_015, 500_016, 5_500_016));
      assertThat(farEnd.count()).isZero();
      index.put(-1, shape(500, 0, 510, 30));
      assertThat(farEnd.toList().get(0).area()).isEqualTo(4900);
      assertThat(farEnd.toList().get(0).neighbourFeatureIds()).hasSize(100).startsWith(-1L, 1L);
      assertThat(index.remove(-1)).isTrue();
      assertThat(index.remove(-1)).isFalse();
      assertThat(farEnd.count()).isZero();
    }
  }

  @Test
  void aResultCopiesTheEditedAttributesAndTheOthersAsStored() {
    Path file =
        SmallLayer.metric("owner", "day")
            .add(box(0, 0, 10, 10), "Ada", LocalDate.of(2020, 1, 1))
            .add(box(20, 0, 30, 10), "Bo", LocalDate.of(2021, 1, 1))
            .writeTo(folder.resolve("lots.gpkg"));
    try (Layer layer = Layer.open(file)) {
      EditableOverlapIndex index = EditableOverlapIndex.of(layer, OverlapOptions.defaults());
      index.put(2, shape(5, 0, 30, 10), Map.of("day", "2024-02-29"));
      index.put(7, shape(29, 0, 40, 10), Map.of("OWNER", "Cy"));
      index.find(Extent.everything()).writeTo(folder.resolve("out.gpkg"));
    }
    assertThat(SmallLayer.read(folder.resolve("out.gpkg"), "overlaps"))
        .map(row -> line(row.get("a_owner"), row.get("b_owner"), row.get("b_day")))
        .containsExactly("[Ada, Bo, 2024-02-29]", "[Bo, Cy, null]");
    assertThat(SmallLayer.read(folder.resolve("out.gpkg"), "overlapping"))
        .map(row -> ((Geometry) row.get("geometry")).getArea())
        .containsExactly(100.0, 250.0, 110.0);
  }

  @Test
  void anEditSpellsItsDatesAsTheLayerDoesOrChangesNothing() {
    Path file =
        SmallLayer.metric("start", "end", "floor")
            .add(box(0, 0, 10, 10), "25/01/2020", "01/03/2020", 1)
            .writeTo(folder.resolve("leases.gpkg"));
    try (Layer layer = Layer.open(file, LayerOptions.defaults().withSpan("start", "end"))) {
      EditableOverlapIndex index = EditableOverlapIndex.of(layer, OverlapOptions.defaults());
      Geometry lot = shape(0, 0, 5, 5);
      index.put(2, lot, Map.of("start", "05/02/2020"));
      Map<Map<String, ?>, String> refusals =
          Map.of(
              Map.of("end", "01/01/2019"), "feature 2 cannot be read: end (2019-01-01) is before",
              Map.of("floor", "attic"), "has attic in floor, but the field is of type integer",
              Map.of("storey", 2), "has no such field. Its fields are: start, end, floor.");
      refusals.forEach(
          (values, cause) -> {
            assertThatThrownBy(() -> index.check(2, lot, values)).hasMessageContaining(cause);
            assertThatThrownBy(() -> index.put(2, lot, values)).hasMessageContaining(cause);
          });
      index.check(2, shape(50, 0, 55, 5), Map.of());
      index.put(2, shape(0, 0, 2, 2));
      assertThat(index.find(Extent.everything()).toList())
          .map(pair -> line(pair.area(), pair.spans()))
          .containsExactly("[4.000000, [2020-02-05, 2020-03-01]]");
    }
  }

  @Test
  void pairsAndGapsAreAcceptedWithoutARebuild() throws IOException {
    Path file =
        SmallLayer.metric()
            .add(box(0, 0, 30, 10))
            .add(box(0, 20, 30, 30))
            .add(box(0, 5, 10, 20))
            .writeTo(folder.resolve("lots.gpkg"));
    try (Layer layer = Layer.open(file)) {
      EditableOverlapIndex overlaps = EditableOverlapIndex.of(layer, OverlapOptions.defaults());
      EditableGapIndex gaps = EditableGapIndex.of(layer, GapOptions.defaults());
      Stream.of(overlaps, gaps).forEach(index -> index.put(4, shape(20, 5, 30, 20)));
      overlaps.setAccepted(Files.writeString(folder.resolve("pairs.csv"), "id_a,id_b\n1,3\n"));
      assertThat(overlaps.find(Extent.everything()).toList()).map(Overlap::idB).containsExactly(4L);
      assertThat(gaps.find(Extent.everything()).count()).isOne();
      gaps.setAccepted(
          Files.writeString(folder.resolve("gaps.csv"), "gap,area_m2,x,y\n1,100,500015,5500015\n"));
      assertThat(gaps.find(Extent.everything()).summary().accepted()).isOne();
      gaps.put(4, shape(25, 5, 30, 20));
      assertThat(gaps.find(Extent.everything()).count()).isOne();
    }
  }

  private static Geometry shape(double left, double bottom, double right, double top) {
    try {
      return new WKTReader().read(box(left, bottom, right, top));
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
