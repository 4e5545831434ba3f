package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.io.WKTReader;

/** Inclusive ends, and the span from the Z of geometries. */
class SpanEndsTest {
  private static final String LOT = SmallLayer.box(0, 0, 10, 10);
  private static final LayerOptions Z = LayerOptions.defaults().withSpan("@z");
  private static final LayerOptions TERM =
      LayerOptions.defaults().withSpan("start", "end").withInclusiveEnd(true);

  @TempDir Path folder;

  /** A day, a month or a year as text, with the first and the last day that it covers. */
  private record Period(String text, LocalDate first, LocalDate last) {
    static Period random(Random random) {
      LocalDate day =
          LocalDate.of(2019, 12, 28).plusDays(random.nextInt(7)).plusMonths(random.nextInt(3));
      YearMonth month = YearMonth.from(day);
      return switch (random.nextInt(8)) {
        case 0 ->
            new Period(
                "" + day.getYear(), day.withDayOfYear(1), LocalDate.of(day.getYear(), 12, 31));
        case 1 -> new Period("" + month, month.atDay(1), month.atEndOfMonth());
        case 2 ->
            new Period(
                day.getDayOfMonth() + "." + day.getMonthValue() + "." + day.getYear(), day, day);
        default -> new Period("" + day, day, day);
      };
    }
  }

  @Test
  void inclusiveEndsCoverTheirDayMonthOrYear() {
    Random random = new Random(17);
    SmallLayer leases = SmallLayer.metric("start", "end");
    List<Period[]> terms = new ArrayList<>();
    while (terms.size() < 70) {
      Period[] term = {Period.random(random), Period.random(random)};
      if (!term[0].first.isAfter(term[1].last)) {
        terms.add(term);
        leases.add(LOT, term[0].text, term[1].text);
      }
    }
    List<String> expected = new ArrayList<>();
    for (int a = 0; a < terms.size(); a++) {
      for (int b = a + 1; b < terms.size(); b++) {
        if (!terms.get(a)[0].first.isAfter(terms.get(b)[1].last)
            && !terms.get(b)[0].first.isAfter(terms.get(a)[1].last)) {
          expected.add((a + 1) + "," + (b + 1));
        }
      }
    }
    assertThat(pairs(leases.writeTo(folder.resolve("a.gpkg")), TERM))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aLastDayIsSharedAndHoldsItsEvening() {
    LocalDate last = LocalDate.of(2020, 12, 31);
    Path file =
        SmallLayer.metric("start", "end")
            .add(LOT, last.minusDays(9), last)
            .add(LOT, last, last.plusDays(9))
            .writeTo(folder.resolve("a.gpkg"));
    try (Layer layer = Layer.open(file, TERM);
        Layer plain = Layer.open(file, TERM.withInclusiveEnd(false))) {
      Overlap pair = Overlaps.of(layer, OverlapOptions.defaults()).toList().get(0);
      assertThat(pair.kind()).isEqualTo(Overlap.Kind.DUPLICATE);
      assertThat(pair.spans()).containsExactly(last, last);
      Extent evening = Extent.everything().withSpanRange(0, "2020-12-31T20:00", "2020-12-31T21:00");
      assertThat(Selection.of(layer, SelectOptions.defaults()).in(evening).ids())
          .containsExactly(1L, 2L);
      assertThat(Selection.of(plain, SelectOptions.defaults()).in(evening).ids())
          .containsExactly(2L);
    }
  }

  @Test
  void numbersAndTimesHoldTheirEndsAndNoMore() {
    Path floors =
        SmallLayer.metric("start", "end")
            .add(LOT, 0.0, 3.0)
            .add(LOT, 3.0, 6.0)
            .add(LOT, 6.5, 9.0)
            .writeTo(folder.resolve("a.gpkg"));
    Path times =
        SmallLayer.metric("start", "end")
            .add(LOT, "2020-01-01 08:00", "2020-01-01 09:00")
            .add(LOT, "2020-01-01 09:00", "2020-01-01 10:00")
            .add(LOT, "2020-01-01 10:01", "2020-01-01")
            .writeTo(folder.resolve("b.gpkg"));
    assertThat(pairs(floors, TERM)).containsExactly("1,2");
    assertThat(pairs(times, TERM)).containsExactly("1,2");
  }

  @Test
  void oneFieldCoversItsPeriodAndNoFieldIsRefused() {
    Path file =
        SmallLayer.metric("day")
            .add(LOT, "2020-05")
            .add(LOT, "2020-05-31")
            .add(LOT, "2020-06-01")
            .writeTo(folder.resolve("a.gpkg"));
    LayerOptions inclusive = LayerOptions.defaults().withInclusiveEnd(true);
    assertThat(pairs(file, inclusive.withSpan("day"))).containsExactly("1,2");
    assertThatThrownBy(() -> pairs(file, inclusive))
        .hasMessageContaining("no effect without withSpan");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.gpkg", "a.shp", "a.geojson", "a.csv", "a.fgb", "a.parquet"})
  void heightsAreASpan(String name) {
    Random random = new Random(5);
    SmallLayer roofs = SmallLayer.metric("n");
    int[][] heights = new int[40][];
    for (int i = 0; i < heights.length; i++) {
      int low = random.nextInt(8) - 2;
      heights[i] = new int[] {low, low + random.nextInt(3)};
      roofs.add(
          "POLYGON Z ((1000 0 %1$d, 1009 0 %2$d, 1009 9 %1$d, 1000 0 %1$d))"
              .formatted(low, heights[i][1]),
          i);
    }
    Path file = roofs.writeTo(folder.resolve(name));

    for (boolean inclusive : List.of(false, true)) {
      List<String> expected = new ArrayList<>();
      for (int a = 0; a < heights.length; a++) {
        for (int b = a + 1; b < heights.length; b++) {
          int z = Math.max(heights[a][0], heights[b][0]);
          if (Stream.of(heights[a], heights[b])
              .allMatch(span -> z < span[1] || (z == span[1] && (inclusive || z == span[0])))) {
            expected.add(a + "," + b);
          }
        }
      }
      List<String> found = pairs(file, Z.withIdField("n").withInclusiveEnd(inclusive));
      // A format may store its features in another order.
      assertThat(
              found.stream()
                  .map(
                      pair ->
                          Stream.of(pair.split(","))
                              .sorted(Comparator.comparing(Integer::valueOf))
                              .collect(Collectors.joining(","))))
          .containsExactlyInAnyOrderElementsOf(expected);
      // The second round runs beside a saved index.
      Lapwing.ok("index", file);
    }
  }

  @Test
  void aGeoToolsFeatureWithoutZIsAtEveryHeight() throws Exception {
    SimpleFeatureType type = DataUtilities.createType("ways", "geom:LineString:srid=25832");
    ListFeatureCollection ways = new ListFeatureCollection(type);
    for (String wkt :
        List.of("Z (1000 0 3, 1010 10 3)", "Z (1000 10 9, 1010 0 9)", "(1002 0, 1002 9)")) {
      ways.add(
          SimpleFeatureBuilder.build(
              type,
              List.of(new WKTReader().read("LINESTRING " + wkt)),
              "ways." + (ways.size() + 1)));
    }
    try (Layer layer = Layer.of(ways, Z)) {
      Overlaps overlaps = Overlaps.of(layer, OverlapOptions.defaults());
      assertThat(overlaps.count()).isEqualTo(2);
      assertThat(overlaps.summary().warnings())
          .singleElement()
          .asString()
          .contains("1 feature has no Z");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.gpkg", "a.shp", "a.geojson", "a.csv", "a.fgb", "a.parquet"})
  void aLayerWithoutZIsRefusedInAnyExtent(String name) {
    Path file = SmallLayer.metric("n").add(LOT, 1).writeTo(folder.resolve(name));
    try (Layer layer = Layer.open(file, Z)) {
      assertThatThrownBy(
              () -> Overlaps.of(layer, OverlapOptions.defaults()).in(Extent.of(0, 0, 1, 1)).count())
          .hasMessageContainingAll(name, "has no Z");
    }
  }

  private static List<String> pairs(Path file, LayerOptions options) {
    try (Layer layer = Layer.open(file, options)) {
      return Overlaps.of(layer, OverlapOptions.defaults()).toList().stream()
          .map(pair -> pair.idA() + "," + pair.idB())
          .toList();
    }
  }
}
