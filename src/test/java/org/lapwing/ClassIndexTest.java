package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.ClassRow;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.ClassSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Problem;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

class ClassIndexTest {
  private static final int GRID = 30;

  @TempDir Path folder;

  /** A point, a segment or a triangle on a small grid. */
  private record Feature(Geometry shape, long value, int start, int end) {
    static Feature random(Random random, int classes) {
      int x = random.nextInt(GRID);
      int y = random.nextInt(GRID);
      Coordinate[] corners = new Coordinate[1 + random.nextInt(3)];
      for (int i = 0; i < corners.length; i++) {
        corners[i] = new Coordinate(x + random.nextInt(9), y + random.nextInt(9));
      }
      Geometry shape = Jts.FACTORY.createMultiPointFromCoords(corners).convexHull();
      int start = random.nextInt(10);
      return new Feature(shape, random.nextInt(classes), start, start + random.nextInt(3));
    }
  }

  private Layer open(List<Feature> features, LayerOptions options) {
    SmallLayer layer = SmallLayer.metric("value", "start", "end");
    features.forEach(
        feature -> layer.add(feature.shape, feature.value, feature.start, feature.end));
    return Layer.open(layer.writeTo(folder.resolve("layer.gpkg")), options);
  }

  private static List<Feature> features(int count, int classes) {
    Random random = new Random(classes);
    return IntStream.range(0, count).mapToObj(i -> Feature.random(random, classes)).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12, 5_000})
  void manyThreadsFindWhatJtsFinds(int classes) {
    List<Feature> features = features(300, classes);
    try (Layer layer = open(features, LayerOptions.defaults().withSpan("start", "end"))) {
      ClassIndex index = ClassIndex.of(layer, "value");
      IntStream.range(0, 60)
          .parallel()
          .forEach(
              seed -> check(index.find(Extent.everything()), features, new Random(seed), seed));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void editableIndexFollowsRandomEdits(boolean instants) {
    Random random = new Random(7);
    List<Feature> first = features(100, 6).stream().map(f -> instant(f, instants)).toList();
    LayerOptions plain = LayerOptions.defaults();
    try (Layer layer =
        open(first, instants ? plain.withSpan("start") : plain.withSpan("start", "end"))) {
      EditableClassIndex index = EditableClassIndex.of(layer, "value");
      Map<Integer, Feature> live = new HashMap<>();
      IntStream.range(0, first.size()).forEach(i -> live.put(i + 1, first.get(i)));
      for (int edit = 0; edit < 600; edit++) {
        int id = random.nextInt(250);
        assertThat(index.remove(id)).isEqualTo(live.remove(id) != null);
        if (random.nextInt(3) > 0) {
          Feature feature = instant(Feature.random(random, 20), instants);
          Object[] span =
              instants ? new Object[] {feature.start} : new Object[] {feature.start, feature.end};
          index.add(id, (int) feature.value, feature.shape, span);
          live.put(id, feature);
        }
        if (edit % 11 == 0) {
          check(index.find(Extent.everything()), List.copyOf(live.values()), random, edit);
        }
      }
      ClassSummary summary = index.find(Extent.everything()).summary();
      assertThat(summary.features()).isEqualTo(live.size());
      assertThat(summary.stats().index()).isEqualTo(instants ? "span" : "tree");
    }
  }

  @Test
  void editableIndexChecksWhatIsAdded() throws ParseException {
    Geometry point = new WKTReader().read("POINT (1 1)");
    Geometry bowTie = new WKTReader().read("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
    LayerOptions trees = LayerOptions.defaults().withName("trees");
    try (Layer layer = Layer.open(Path.of(Lapwing.DISTRICT), trees.withSpan("planted"))) {
      EditableClassIndex index = EditableClassIndex.of(layer, "species");
      LocalDate day = LocalDate.of(1800, 5, 1);
      assertThatThrownBy(() -> index.add(1, "oak", point, day)).hasMessageContaining("already");
      assertThatThrownBy(() -> index.add("a", "oak", point)).hasMessageContaining("planted");
      assertThatThrownBy(() -> index.add("a", "oak", Jts.FACTORY.createPoint(), day))
          .isInstanceOf(LapwingException.class);
      assertThatThrownBy(() -> index.find(Extent.everything()).inHalfSpace("height <= 1").count())
          .hasMessageContaining("only x and y");
      index.add("a", "yew", bowTie, day);
      index.add("b", "alder", point, (Object) null);
      Classes early = index.find(Extent.everything().withSpanRange(0, null, "1800"));
      assertThat(early.names()).containsExactly("alder", "yew");
      assertThat(early.withDetail(Detail.AREAS).toList().get(1).netArea()).isEqualTo(2);
      assertThat(early.summary().problems()).extracting(Problem::id).containsExactly("a");
    }
    try (Layer layer = Layer.open(Path.of(Lapwing.DISTRICT), trees)) {
      RunOptions forced = RunOptions.defaults().withIndex("rectangle");
      EditableClassIndex index = EditableClassIndex.of(layer, "species", forced);
      index.add("a", "yew", point);
      assertThat(index.find(Extent.of(0, 0, 1, 1)).names()).containsExactly("yew");
      assertThatThrownBy(() -> index.add("b", "yew", bowTie)).hasMessageContaining("single point");
      assertThatThrownBy(() -> index.remove("a")).hasMessageContaining("no removals");
    }
  }

  @Test
  void writesTheLayerThatItGivesInMemory() {
    SmallLayer trees =
        SmallLayer.metric("kind").add("POINT (0 0)", "oak").add("POINT (1 1)", "ash");
    Path out = folder.resolve("classes.gpkg");
    WriteOptions options = WriteOptions.defaults().withPrefix("park");
    try (Layer layer = Layer.open(trees.writeTo(folder.resolve("trees.gpkg")))) {
      Classes kinds = Classes.of(layer, "kind");
      kinds.withDetail(Detail.NAMES).writeTo(out, options);
      assertThat(
              kinds
                  .withDetail(Detail.NAMES)
                  .toFeatureCollections(WriteOptions.defaults())
                  .get("classes")
                  .size())
          .isEqualTo(2);
    }
    assertThat(SmallLayer.read(out, "park_classes"))
        .map(row -> row.get("class"))
        .containsExactly("ash", "oak");
  }

  @Test
  void editableIndexMayStartEmpty() {
    LayerOptions none =
        LayerOptions.defaults().withName("trees").withWhere("height < 0").withSpan("planted");
    try (Layer layer = Layer.open(Path.of(Lapwing.DISTRICT), none)) {
      EditableClassIndex index = EditableClassIndex.of(layer, "species");
      Classes in2020 = index.find(Extent.of(0, 0, 2, 2).withSpanRange(0, "2020", "2020"));
      assertThat(in2020.toList()).isEmpty();
      index.add(1, "yew", Jts.FACTORY.createPoint(new Coordinate(1, 1)), LocalDate.of(2020, 6, 1));
      assertThat(in2020.names()).containsExactly("yew");
      assertThat(in2020.summary().warnings()).isEmpty();
    }
  }

  @Test
  void findsTheSpeciesOfRealRangeMapsThatAScanFinds() {
    Path file = Needs.shared("real/tree_ranges.zip");
    Envelope window = new Envelope(-84, -82.5, 35, 36);
    RelateNG box = RelateNG.prepare(Jts.FACTORY.toGeometry(window));
    Map<Object, Long> expected = new TreeMap<>();
    try (Table table = Formats.open(file, null).open("tree_ranges");
        Rows rows = table.scan(null, new int[] {1})) {
      while (rows.next()) {
        if (rows.shape().envelope().intersects(window)) {
          Geometry shape = rows.geometry();
          if (box.evaluate(
              shape.isValid() ? shape : GeometryFixer.fix(shape), RelatePredicate.intersects())) {
            expected.merge(rows.value(0), 1L, Long::sum);
          }
        }
      }
    }
    try (Layer layer = Layer.open(file)) {
      assertThat(expected).hasSizeBetween(100, 300);
      assertThat(counts(Classes.of(layer, "species").in(Extent.of(window)).toList()))
          .isEqualTo(List.copyOf(expected.entrySet()));
    }
  }

  private static Feature instant(Feature feature, boolean instant) {
    return instant
        ? new Feature(feature.shape, feature.value, feature.start, feature.start)
        : feature;
  }

  /** Asks about a span alone, or with an extent, a half-plane or a rule, by turns. */
  private static void check(Classes all, List<Feature> features, Random random, int turn) {
    int from = random.nextInt(10);
    int to = from + random.nextInt(6);
    int x = random.nextInt(GRID);
    int y = random.nextInt(GRID);
    Envelope window = new Envelope(x, x + random.nextInt(12), y, y + random.nextInt(12));
    Geometry box = Jts.FACTORY.toGeometry(window);
    Extent extent = turn % 4 == 0 ? Extent.of(window) : Extent.everything();
    Classes classes = all.in(extent.withSpanRange(0, from, to));
    Predicate<Geometry> meets = shape -> turn % 4 != 0 || shape.intersects(box);
    if (turn % 4 >= 2) {
      classes =
          turn % 4 == 2
              ? classes.leftOf(x, y, x + 2, y + 1)
              : classes.inHalfSpace("0.2*(y - %d) >= 0.1*(x - %d)".formatted(y, x));
      meets =
          shape -> List.of(shape.getCoordinates()).stream().anyMatch(c -> 2 * (c.y - y) >= c.x - x);
    }
    Map<Object, List<Geometry>> members = new TreeMap<>();
    for (Feature feature : features) {
      if (feature.start <= to
          && (feature.end > from || feature.start >= from)
          && meets.test(feature.shape)) {
        members.computeIfAbsent(feature.value, value -> new ArrayList<>()).add(feature.shape);
      }
    }
    assertThat(classes.count()).isEqualTo(members.size());
    assertThat(classes.names()).isEqualTo(List.copyOf(members.keySet()));
    assertThat(classes.toList())
        .allMatch(row -> row.count() == members.get(row.value()).size())
        .hasSize(members.size());
    for (ClassRow row :
        turn % 4 == 0 ? classes.withDetail(Detail.AREAS).toList() : List.<ClassRow>of()) {
      List<Geometry> clipped = members.get(row.value()).stream().map(box::intersection).toList();
      assertThat(row.area())
          .isCloseTo(clipped.stream().mapToDouble(Geometry::getArea).sum(), within(1e-9));
      assertThat(row.netArea()).isCloseTo(OverlayNGRobust.union(clipped).getArea(), within(1e-9));
    }
  }

  private static List<Map.Entry<Object, Long>> counts(List<ClassRow> rows) {
    return rows.stream().map(row -> Map.entry(row.value(), row.count())).toList();
  }
}
