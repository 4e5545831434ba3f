package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.ClassNamesSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.ShareSummary;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.SmallLayer;

/**
 * Groups, shares of features and names of classes: their cost, their layers, and what they refuse.
 */
class OverlapViewsTest {
  private static final OverlapOptions PLAIN = OverlapOptions.defaults();

  @TempDir Path folder;

  @Test
  void aStackCostsItsFeaturesAndNotItsPairs() {
    int count = 4000;
    SmallLayer stack = SmallLayer.metric("use", "lot");
    for (int i = 0; i < count; i++) {
      // Half are copies, and half are near copies.
      stack.add(box(0, 0, 1 + (i % 2) * i * 1e-7, 1), "use " + i % 5, i / 4);
    }
    try (Layer layer = open(stack)) {
      List<GroupSummary> groups =
          Stream.of(
                  PLAIN,
                  PLAIN.withKinds(Set.of(Kind.DUPLICATE)),
                  PLAIN.withDistance(1),
                  PLAIN.withDifferent("use"),
                  PLAIN.withEarlier("lot"),
                  PLAIN.withSame("lot"))
              .map(options -> Overlaps.of(layer, options).groups().summary())
              .toList();
      ClassNamesSummary names = Overlaps.of(layer, PLAIN.withBy("use")).classNames().summary();

      assertThat(groups)
          .extracting(GroupSummary::groups)
          .containsExactly(1L, 1L, 1L, 1L, 1L, count / 4L);
      assertThat(groups)
          .allSatisfy(
              found -> {
                assertThat(found.members()).isEqualTo(count);
                assertThat(found.stats().steps()).isLessThan(200L * count);
              });
      assertThat(names.pairs()).isEqualTo(15);
      assertThat(names.stats().steps()).isLessThan(100L * count);
    }
  }

  @Test
  void twoStacksWhoseBoxesMeetAreToldApartWithoutTheirPairs() {
    int count = 4000;
    Random random = new Random(1);
    SmallLayer stacks = new SmallLayer(null);
    for (int i = 0; i < count; i++) {
      double x = (i % 2 == 0 ? 0 : 3) + random.nextDouble() / 100;
      stacks.add("POLYGON ((%s 0, %s 9, %s 9, %1$s 0))".formatted(x, x + 10, x + 9));
    }
    try (Layer layer = open(stacks)) {
      for (OverlapOptions options : List.of(PLAIN, PLAIN.withDistance(1))) {
        GroupSummary groups = Overlaps.of(layer, options).groups().summary();

        assertThat(groups.groups()).isEqualTo(2);
        assertThat(groups.stats().steps()).isLessThan(150L * count);
      }
      // Only the outermost few of each stack come this near.
      assertThat(Overlaps.of(layer, PLAIN.withDistance(1.408)).groups().summary().groups())
          .isEqualTo(1);
    }
  }

  @Test
  void everyFeatureIsWrittenWithItsBestPartner() {
    Path out = folder.resolve("out.gpkg");
    try (Layer lots =
            open(
                SmallLayer.metric("name")
                    .add(box(0, 0, 10, 10), "wet")
                    .add(null, "lost")
                    .add(box(50, 0, 60, 10), "dry"));
        Layer zones =
            open(
                SmallLayer.metric("risk")
                    .add(box(0, 0, 3, 10), "low")
                    .add(box(2, 0, 8, 10), "high")
                    .add(box(1, 0, 4, 10), "low"))) {
      Overlaps pairs = Overlaps.of(lots, zones, PLAIN).keeping(List.of("name", "risk"));
      List<FeatureShare> rows = new ArrayList<>();
      ShareSummary totals = pairs.perFeature().writeTo(out, WriteOptions.defaults(), rows::add);

      assertThat(
              values(
                  out,
                  "per_feature",
                  "id",
                  "partners",
                  "pct",
                  "best_id",
                  "best_pct",
                  "second_pct",
                  "a_name",
                  "b_risk"))
          .containsExactly(
              "1,3,80.0,2,60.0,30.0,wet,high",
              "2,0,0.0,null,0.0,0.0,lost,null",
              "3,0,0.0,null,0.0,0.0,dry,null");
      assertThat(rows)
          .extracting(row -> row.attributes().toString())
          .containsExactly(
              "{a_name=wet, b_risk=high}",
              "{a_name=lost, b_risk=null}",
              "{a_name=dry, b_risk=null}");
      assertThat(List.of(totals.rows(), totals.paired(), totals.area()))
          .isEqualTo(List.of(3L, 1L, 80.0));

      pairs.perFeature("risk").writeTo(out, WriteOptions.defaults().withOverwrite(true));

      assertThat(values(out, "per_feature", "id", "class", "area_m2"))
          .containsExactly("1,high,60.0", "1,low,40.0");
      assertThat(pairs.keptColumns()).containsExactly("a_name", "b_risk");
      assertThat(pairs.toList())
          .extracting(pair -> pair.attributes().get("b_risk"))
          .containsExactly("low", "high", "low");
    }
  }

  @Test
  void groupsAndNamesAreWrittenForEachExtent() {
    Path out = folder.resolve("out.gpkg");
    List<Extent> extents =
        List.of(
            Extent.everything().withName("all"),
            Extent.of(500_005, 0, 600_000, 6e6).withName("east"));
    try (Layer lots =
        open(
            SmallLayer.metric("use")
                .add(box(0, 0, 2, 1), "a")
                .add(box(9, 0, 10, 1), "b")
                .add(box(1, 0, 3, 1), "c")
                .add(box(9, 0, 10, 1), "b")
                .add(box(20, 0, 21, 1), "d"))) {
      GroupSummary groups = Overlaps.of(lots, PLAIN).in(extents).groups().writeTo(out);
      Overlaps.of(lots, PLAIN.withBy("use")).in(extents).classNames().writeTo(out);

      assertThat(groups.groupsByExtent()).containsExactly(2L, 1L);
      assertThat(values(out, "groups", "extent", "group", "id", "size", "a_use"))
          .containsExactly(
              "all,1,1,2,a",
              "all,2,2,2,b",
              "east,1,2,2,b",
              "all,1,3,2,c",
              "all,2,4,2,b",
              "east,1,4,2,b");
      assertThat(values(out, "overlaps_by_class", "extent", "class_a", "class_b"))
          .containsExactly("all,a,c", "all,b,b", "east,b,b");
    }
  }

  @Test
  void datesInTextAreSettledByTheWholeColumnAndAreDaysApart() {
    try (Layer fires =
        open(
            SmallLayer.metric("day")
                .add(box(0, 0, 2, 1), "01/02/2024")
                .add(box(1, 0, 3, 1), "01/03/2024")
                .add(box(0, 0, 3, 1), "")
                .add(box(90, 0, 91, 1), "25/12/2024"))) {
      Overlaps pairs =
          Overlaps.of(fires, PLAIN.withEarlier("day")).in(Extent.of(500_000, 0, 500_009, 6e6));

      assertThat(pairs.toList())
          .extracting(Overlap::idA, Overlap::idB, Overlap::apart)
          .containsExactly(tuple(2L, 1L, 29.0));
      assertThat(pairs.summary().warnings())
          .singleElement()
          .asString()
          .contains("day", "such as 3");
    }
  }

  @Test
  void whatMeansNothingIsRefused() {
    try (Layer lots =
        open(
            SmallLayer.metric("year", "note", "day")
                .add(box(0, 0, 2, 1), 2020, "2020", LocalDate.of(2020, 1, 1))
                .add(box(1, 0, 3, 1), 2021, "soon", null))) {
      Map<String, ThrowingCallable> calls = new LinkedHashMap<>();
      calls.put("withDistance must be 0 or more", () -> PLAIN.withDistance(-1));
      calls.put("from 0 to 100", () -> PLAIN.withMinPercent(101));
      calls.put("at least one kind", () -> PLAIN.withKinds(Set.of()));
      calls.put(
          "Near pairs are found under withDistance",
          Overlaps.of(lots, PLAIN.withKinds(Set.of(Kind.NEAR)))::count);
      calls.put(
          "only touch are found under",
          Overlaps.of(lots, PLAIN.withKinds(Set.of(Kind.TOUCH)))::count);
      calls.put(
          "cannot go with withDistance",
          Overlaps.of(lots, PLAIN.withDistance(1).withUnrefined(true))::count);
      calls.put(
          "withSame and withEarlier",
          Overlaps.of(lots, PLAIN.withSame("year").withEarlier("year"))::count);
      calls.put(
          "needs two layers",
          Overlaps.of(lots, PLAIN.withEarlier("year").withEarlierB("year"))::count);
      calls.put(
          "feature 2 cannot be read: note is \"soon\"",
          Overlaps.of(lots, PLAIN.withEarlier("note"))::count);
      calls.put(
          "holds dates, but year",
          Overlaps.of(lots, lots, PLAIN.withEarlier("year").withEarlierB("day"))::count);
      calls.put("Name their field with withBy", Overlaps.of(lots, PLAIN)::classNames);
      calls.put("gives rows of features", Overlaps.of(lots, PLAIN.withBy("year"))::perFeature);
      calls.put("withClip has no effect", Overlaps.of(lots, PLAIN.withClip(true))::groups);

      calls.forEach(
          (words, call) ->
              assertThatThrownBy(call)
                  .isInstanceOf(LapwingException.class)
                  .hasMessageContaining(words));
    }
  }

  private Layer open(SmallLayer layer) {
    return Layer.open(layer.writeTo(folder.resolve(folder.toFile().list().length + ".gpkg")));
  }

  private static List<String> values(Path file, String layer, String... columns) {
    return SmallLayer.read(file, layer).stream()
        .map(
            row ->
                Arrays.stream(columns)
                    .map(column -> String.valueOf(row.get(column)))
                    .collect(Collectors.joining(",")))
        .toList();
  }
}
