package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Selected;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** Every structure against JTS, on points, lines and polygons that share a small grid. */
class SelectionTest {
  private static final int SIDE = 12;
  private static final int YEARS = 5;
  private static final SelectOptions PLAIN = SelectOptions.defaults();
  private static final List<Geometry> FEATURES = new ArrayList<>();

  private static final Map<String, Function<Random, Range>> RANGES =
      Map.of(
          "sector", r -> Range.sector(6, 6, 45 * r.nextInt(8), 45 * r.nextInt(4), at(r)),
          "polygon", r -> Range.polygon(6, 6, hull(6, 6, 7, 6, 6, 8, at(r), at(r), at(r), at(r))),
          "triangle", r -> Range.triangle(at(r), at(r), at(r), at(r), at(r), at(r)),
          "rotated", r -> Range.rotated(at(r), at(r), at(r), at(r), 15 * r.nextInt(24)),
          "ray", r -> Range.ray(at(r), at(r), 45 * r.nextInt(8)),
          "lines", r -> Range.rayAmongLines(at(r), at(r), 45 * r.nextInt(8)),
          "at", r -> Range.at(at(r), at(r)),
          "transect", r -> Range.transect(at(r) / 2 + 3, at(r), at(r)),
          "extent", r -> Range.of(Extent.everything()));

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void writeLayer() {
    Random random = new Random(1);
    SmallLayer layer = SmallLayer.metric("start", "end");
    for (int i = 0; i < 700; i++) {
      double x = at(random);
      double y = at(random);
      double[] near = {x, y, x + 1 + random.nextInt(3), y + random.nextInt(5) - 2, x, y + 3};
      FEATURES.add(
          switch (i % 7) {
            case 0 -> hull(near);
            case 1 -> Jts.FACTORY.createLineString(coordinates(near));
            case 2 -> hull(Arrays.copyOfRange(near, i % 2 * 2, i % 2 * 2 + 4));
            case 3 -> Jts.FACTORY.createMultiPointFromCoords(coordinates(near));
            default -> hull(x, y);
          });
      layer.add(FEATURES.get(i), i % YEARS, i % YEARS + 2);
    }
    file = layer.writeTo(folder.resolve("grid.gpkg"));
  }

  @ParameterizedTest
  @CsvSource({
    "sector, scan boxes layers breakpoints cascade",
    "polygon, boxes layers breakpoints cascade",
    "triangle, boxes origins",
    "rotated, boxes right-triangles",
    "ray, scan boxes",
    "lines, scan dual dual-layers",
    "at, boxes stabbing sweep",
    "transect, boxes slabs",
    "extent, boxes stabbing"
  })
  void everyStructureAgreesWithJts(String kind, String structures) {
    Random random = new Random(2);
    List<Range> ranges =
        IntStream.range(0, 48)
            .mapToObj(i -> RANGES.get(kind).apply(random).within(extent(i, random)))
            .toList();
    List<List<Long>> expected = ranges.stream().map(SelectionTest::meeting).toList();
    assertThat(expected.stream().filter(ids -> !ids.isEmpty())).hasSizeGreaterThan(20);
    try (Layer layer = Layer.open(file, LayerOptions.defaults().withSpan("start", "end"))) {
      for (String structure : structures.split(" ")) {
        Selection question =
            Selection.of(layer, PLAIN).in(ranges).with(RunOptions.defaults().withIndex(structure));
        List<List<Long>> found = new ArrayList<>();
        SelectSummary summary = question.forEach(selected -> found.add(ids(selected)));
        assertThat(summary.stats().index()).isEqualTo(structure);
        assertThat(found).as(structure).isEqualTo(expected);
        List<Boolean> any = new ArrayList<>();
        question.firstOnly().forEach(selected -> any.add(selected.size() == 1));
        assertThat(any).isEqualTo(expected.stream().map(ids -> !ids.isEmpty()).toList());
      }
    }
  }

  @Test
  void oneIndexAnswersRangesThatItDidNotExpectFromManyThreads() {
    Random random = new Random(3);
    List<Range> ranges =
        RANGES.keySet().stream()
            .sorted()
            .flatMap(kind -> Stream.generate(() -> RANGES.get(kind).apply(random)).limit(6))
            .toList();
    try (Layer layer = Layer.open(file)) {
      SelectIndex index = SelectIndex.of(layer, PLAIN, RunOptions.defaults().withIndex("origins"));
      assertThat(
              ranges.parallelStream().map(range -> ids(index.find(range).toList().get(0))).toList())
          .isEqualTo(ranges.stream().map(SelectionTest::meeting).toList());
      assertThat(index.find(ranges.get(0)).in(ranges).summary().fallbackShare()).isLessThan(1);
      assertThat(index.find(Range.at(-1, -9)).any()).isFalse();
      assertThat(index.find(Range.of(Extent.everything())).toList().get(0).geometry(1).toText())
          .isEqualTo(FEATURES.get(1).toText());
    }
  }

  @Test
  void oneQuestionIsAnsweredInEachForm() {
    SmallLayer points =
        SmallLayer.metric().add("POINT (1 1)").add("POINT (2 2)").add("POINT (9 0)");
    Path out = folder.resolve("selected.gpkg");
    try (Layer layer = Layer.open(points.writeTo(folder.resolve("three.gpkg")))) {
      Selection all = Selection.of(layer, SelectOptions.defaults());
      assertThat(all.in(Range.ray(0, 0, 45)).any()).isTrue();
      assertThat(all.in(Range.ray(0, 0, 0)).any()).isFalse();
      assertThat(all.in(Range.ray(0, 0, 45)).writeTo(out).rows()).isEqualTo(2);
    }
    assertThat(SmallLayer.read(out, "selected")).extracting("id").containsExactly(1L, 2L);
  }

  @Test
  void autoBuildsOnlyWhatTheNumberOfQueriesRepays() {
    Random random = new Random(4);
    SmallLayer points = SmallLayer.metric();
    for (int i = 0; i < 8000; i++) {
      points.add(hull(random.nextDouble(), random.nextDouble()));
    }
    List<Range> thin = List.of(Range.sector(0, 0, 40, 0.001, 2));
    try (Layer layer = Layer.open(points.writeTo(folder.resolve("points.gpkg")))) {
      assertThat(Selection.of(layer, PLAIN).in(thin).forEach(selected -> {}).stats().index())
          .isEqualTo("scan");
      assertThat(chosen(layer, thin, 100)).isEqualTo("boxes");
      assertThat(chosen(layer, thin, 10_000)).isEqualTo("cascade");
      assertThat(chosen(layer, List.of(Range.sector(0, 0, 40, 0.1, 2)), 1L << 40))
          .isEqualTo("breakpoints");
      assertThat(chosen(layer, List.of(Range.at(0.5, 0.5)), 1_000_000)).isEqualTo("boxes");
    }
  }

  @Test
  void aForcedStructureThatCannotFitIsRefusedWithItsSize() {
    List<Range> observers =
        IntStream.range(0, 50_000).mapToObj(x -> Range.sector(x, 0, 0, 10, 1)).toList();
    SmallLayer points = SmallLayer.metric();
    points.add(
        Jts.FACTORY.createMultiPointFromCoords(
            coordinates(new Random(5).doubles(200_000).toArray())));
    try (Layer layer = Layer.open(points.writeTo(folder.resolve("cloud.gpkg")))) {
      Selection question =
          Selection.of(layer, PLAIN)
              .in(observers)
              .with(RunOptions.defaults().withIndex("breakpoints"));
      assertThatThrownBy(question::ids)
          .hasMessageMatching("withIndex..breakpoints.. would take about .* GB.*");
    }
  }

  private static String chosen(Layer layer, List<Range> like, long count) {
    SelectIndex index = SelectIndex.of(layer, PLAIN.withExpected(like, count));
    return index.find(like.get(0)).in(like).summary().stats().index();
  }

  /** Every third has a box, which lies off the grid, and every second a year. */
  private static Extent extent(int number, Random random) {
    double x = at(random) / 2 + 0.1;
    double y = at(random) / 2 + 0.23;
    Extent box = number % 3 == 0 ? Extent.of(x, y, x + 5.3, y + 4.1) : Extent.everything();
    return number % 2 == 0 ? box.withSpanRange(0, number % 6, number % 6) : box;
  }

  private static List<Long> meeting(Range range) {
    Extent extent = range.extent();
    Envelope grid = new Envelope(-99, 99, -99, 99);
    Geometry box =
        Jts.FACTORY.toGeometry(
            grid.intersection(
                new Envelope(extent.minX(), extent.maxX(), extent.minY(), extent.maxY())));
    Geometry shape = range.kind() == Range.Kind.EXTENT ? box : shape(range);
    int year =
        extent.spanRanges().isEmpty() ? -1 : Integer.parseInt(extent.spanRanges().get(0).from());
    List<Long> ids = new ArrayList<>();
    for (int i = 0; i < FEATURES.size(); i++) {
      Geometry feature = FEATURES.get(i);
      boolean meets =
          range.kind() == Range.Kind.RAY_AMONG_LINES && i % 7 == 2
              ? shape.intersects(extended((LineString) feature)) && feature.intersects(box)
              : feature.intersects(shape)
                  && (extent.isEverywhere() || feature.intersection(shape).intersects(box));
      if (meets && (year < 0 || (i % YEARS <= year && year < i % YEARS + 2))) {
        ids.add(i + 1L);
      }
    }
    return ids;
  }

  private static Geometry shape(Range range) {
    double[] v = range.coordinates();
    return range.kind() == Range.Kind.RAY || range.kind() == Range.Kind.RAY_AMONG_LINES
        ? hull(v[0], v[1], v[0] + 999 * Math.signum(v[2]), v[1] + 999 * Math.signum(v[3]))
        : hull(v);
  }

  private static Geometry extended(LineString line) {
    Coordinate a = line.getCoordinateN(0);
    double dx = 999 * (line.getCoordinateN(1).x - a.x);
    double dy = 999 * (line.getCoordinateN(1).y - a.y);
    return hull(a.x - dx, a.y - dy, a.x + dx, a.y + dy);
  }

  private static List<Long> ids(Selected selected) {
    Stream<Long> ids = selected.ids().stream().map(Long.class::cast);
    return (selected.range().kind() == Range.Kind.TRANSECT ? ids.distinct().sorted() : ids)
        .toList();
  }

  private static double at(Random random) {
    return random.nextInt(SIDE);
  }

  private static Geometry hull(double... xy) {
    return Jts.FACTORY.createMultiPointFromCoords(coordinates(xy)).convexHull();
  }

  private static Coordinate[] coordinates(double[] xy) {
    Coordinate[] points = new Coordinate[xy.length / 2];
    Arrays.setAll(points, i -> new Coordinate(xy[2 * i], xy[2 * i + 1]));
    return points;
  }
}
