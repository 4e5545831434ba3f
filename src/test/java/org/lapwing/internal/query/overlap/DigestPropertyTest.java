package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.internal.query.overlap.ChosenPairs.Pair;
import org.lapwing.model.Extent;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Near pairs, groups, shares and names, from a file to their rows, against JTS on all pairs. */
class DigestPropertyTest {
  private static final int ROUNDS = Integer.getInteger("lapwing.rounds", 60);

  @TempDir Path folder;

  @Test
  void everyWayOfAskingGivesWhatAllPairsGive() throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      check(new Random(round * 7919L + 1), "round " + round);
    }
  }

  private void check(Random random, String round) throws IOException {
    int grid = 2 + random.nextInt(14);
    TiedLayer first = TiedLayer.random(random, 1 + random.nextInt(70), grid);
    TiedLayer second =
        random.nextInt(3) == 0 ? TiedLayer.random(random, 1 + random.nextInt(70), grid) : null;
    boolean spans = random.nextInt(4) == 0;
    OverlapOptions plain = options(random);
    double[] ends = random.ints(4, 0, 2 * grid).mapToDouble(end -> end / 2.0).toArray();
    Envelope box =
        random.nextBoolean()
            ? new Envelope(-99, 99, -99, 99)
            : new Envelope(ends[0], ends[0] + ends[1], ends[2], ends[2] + ends[3]);
    Extent extent = box.getMinX() < 0 ? Extent.everything() : Extent.of(box);
    Geometry window = TiedLayer.FACTORY.toGeometry(box);
    List<Pair> pairs = new ChosenPairs(first, second, plain, spans, window).pairs;
    OverlapOptions options =
        random.nextInt(4) == 0 ? acceptSome(pairs, plain, random, round) : plain;
    LayerOptions reading =
        spans ? LayerOptions.defaults().withSpan("start", "end") : LayerOptions.defaults();
    try (Layer a = Layer.open(first.toLayer().writeTo(folder.resolve(round + "a.gpkg")), reading);
        Layer b =
            second == null
                ? null
                : Layer.open(second.toLayer().writeTo(folder.resolve(round + "b.gpkg")), reading)) {
      if (random.nextInt(3) == 0) {
        OverlapIndex.save(a, RunOptions.defaults());
      }
      Function<OverlapOptions, Overlaps> once =
          chosen -> (b == null ? Overlaps.of(a, chosen) : Overlaps.of(a, b, chosen)).in(extent);
      List<Function<OverlapOptions, Overlaps>> ways =
          List.of(
              chosen ->
                  (b == null ? OverlapIndex.of(a, chosen) : OverlapIndex.of(a, b, chosen))
                      .find(extent),
              chosen -> once.apply(chosen.withApproximation(OverlapOptions.Approximation.FAT)),
              chosen -> once.apply(chosen).with(RunOptions.defaults().withIndex("tree")));
      for (Function<OverlapOptions, Overlaps> way : List.of(once, ways.get(random.nextInt(3)))) {
        Overlaps found = way.apply(options);
        checkPairs(found, pairs, round);
        assertThat(
                found.groups().toList().stream()
                    .map(m -> row(m.group(), m.size(), m.source(), m.id())))
            .as(round)
            .containsExactlyElementsOf(groups(pairs));
        assertThat(
                way.apply(options.withBy("use")).classNames().toList().stream()
                    .map(n -> row(n.classA(), n.classB())))
            .as(round)
            .containsExactlyElementsOf(names(pairs));
        assertThat(found.perFeature().toList().stream().map(DigestPropertyTest::rowOf))
            .as(round)
            .containsExactlyElementsOf(shares(first, pairs, window, false));
        assertThat(found.perFeature("use").toList().stream().map(DigestPropertyTest::rowOf))
            .as(round)
            .containsExactlyElementsOf(shares(first, pairs, window, true));
      }
    }
  }

  private static void checkPairs(Overlaps found, List<Pair> pairs, String round) {
    assertThat(
            found.toList().stream()
                .map(
                    p ->
                        row(
                            p.idA(),
                            p.idB(),
                            p.kind(),
                            p.area(),
                            p.percentA(),
                            p.percentB(),
                            p.distance(),
                            p.apart(),
                            p.geometry().isEmpty()))
                .sorted())
        .as(round)
        .containsExactlyElementsOf(
            pairs.stream()
                .map(
                    p ->
                        row(
                            p.a().id(),
                            p.b().id(),
                            p.kind(),
                            p.a().shared().getArea(),
                            p.a().percent(),
                            p.b().percent(),
                            p.distance(),
                            p.apart(),
                            false))
                .sorted()
                .toList());
    assertThat(found.count()).as(round).isEqualTo(pairs.size());
  }

  private static OverlapOptions options(Random random) {
    OverlapOptions options =
        OverlapOptions.defaults()
            .withRelation(
                random.nextInt(5) == 0
                    ? OverlapOptions.Relation.INTERSECT
                    : OverlapOptions.Relation.OVERLAP);
    options = random.nextInt(3) > 0 ? options.withDistance(random.nextInt(5) / 2.0) : options;
    options = random.nextInt(4) == 0 ? options.withEarlier("start") : options;
    options =
        random.nextInt(6) == 0 ? options.withMinPercent(25 * (1 + random.nextInt(4))) : options;
    if (random.nextInt(3) == 0) {
      options =
          options.withKinds(
              EnumSet.of(Kind.values()[random.nextInt(4)], Kind.values()[random.nextInt(6)]));
    }
    return switch (random.nextInt(6)) {
      case 0 -> options.withSame("use");
      case 1 -> options.withDifferent("use");
      default -> options;
    };
  }

  /** Moves most of the pairs from the list to a file, so that the rest fall into many groups. */
  private OverlapOptions acceptSome(
      List<Pair> pairs, OverlapOptions options, Random random, String round) throws IOException {
    StringBuilder text = new StringBuilder("id_a,id_b\n");
    for (int at = pairs.size() - 1; at >= 0; at--) {
      if (random.nextInt(12) > 0) {
        Pair pair = pairs.remove(at);
        text.append(pair.a().id()).append(',').append(pair.b().id()).append('\n');
      }
    }
    return options.withAccepted(Files.writeString(folder.resolve(round + ".csv"), text));
  }

  private static List<String> groups(List<Pair> pairs) {
    Map<Long, Long> labels = new TreeMap<>();
    for (Pair pair : pairs) {
      long one = labels.computeIfAbsent(1000L * pair.a().layer() + pair.a().id(), key -> key);
      long other = labels.computeIfAbsent(1000L * pair.b().layer() + pair.b().id(), key -> key);
      labels.replaceAll(
          (key, label) -> label == one || label == other ? Math.min(one, other) : label);
    }
    List<String> rows = new ArrayList<>();
    long group = 0;
    for (Long label : new TreeSet<>(labels.values())) {
      group++;
      List<Long> members =
          labels.keySet().stream().filter(key -> labels.get(key).equals(label)).toList();
      for (long key : members) {
        rows.add(row(group, members.size(), key < 1000 ? "a" : "b", key % 1000));
      }
    }
    return rows;
  }

  private static List<String> names(List<Pair> pairs) {
    return pairs.stream()
        .map(
            pair -> {
              String a = String.valueOf(pair.a().feature().use());
              String b = String.valueOf(pair.b().feature().use());
              return pair.b().layer() == 0 && a.compareTo(b) > 0 ? row(b, a) : row(a, b);
            })
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> shares(
      TiedLayer layer, List<Pair> pairs, Geometry window, boolean byClass) {
    List<String> rows = new ArrayList<>();
    for (int at = 0; at < layer.features().size(); at++) {
      long id = at + 1;
      Map<String, List<Pair>> own =
          new TreeMap<>(byClass ? Map.of() : Map.of("null", new ArrayList<>()));
      for (Pair pair : pairs) {
        boolean isSecond =
            pair.b().layer() == 0 && pair.b().id() == id && Double.isNaN(pair.apart());
        if (pair.a().id() == id || isSecond) {
          Pair turned =
              isSecond
                  ? new Pair(pair.b(), pair.a(), pair.kind(), pair.distance(), pair.apart())
                  : pair;
          own.computeIfAbsent(
                  byClass ? String.valueOf(turned.b().feature().use()) : "null",
                  key -> new ArrayList<>())
              .add(turned);
        }
      }
      Geometry geometry = layer.features().get(at).geometry();
      if (geometry.intersects(window)) {
        own.forEach((use, some) -> rows.add(share(id, use, geometry, some)));
      }
    }
    return rows;
  }

  private static String share(long id, String use, Geometry geometry, List<Pair> pairs) {
    pairs.sort(
        Comparator.<Pair>comparingInt(
                pair -> pair.a().shared().isEmpty() ? 1 : -pair.a().shared().getDimension())
            .thenComparingLong(pair -> -Math.round(1e6 * ChosenPairs.amount(pair.a().shared())))
            .thenComparingLong(pair -> pair.b().id()));
    List<Geometry> parts =
        pairs.stream()
            .filter(pair -> pair.a().percent() > 0)
            .map(pair -> pair.a().shared())
            .toList();
    Geometry covered =
        parts.isEmpty()
            ? TiedLayer.FACTORY.createPoint()
            : geometry.getDimension() == 1
                ? ChosenPairs.united(parts)
                : OverlayNGRobust.union(parts);
    return row(
        id,
        use,
        pairs.size(),
        covered.getArea(),
        ChosenPairs.percent(covered, geometry),
        pairs.isEmpty() ? null : pairs.get(0).b().id(),
        pairs.isEmpty() ? 0.0 : pairs.get(0).a().percent(),
        pairs.size() < 2 ? 0.0 : pairs.get(1).a().percent(),
        pairs.stream().mapToDouble(Pair::distance).min().orElse(Double.NaN),
        pairs.stream().mapToDouble(Pair::apart).min().orElse(Double.NaN));
  }

  private static String rowOf(FeatureShare s) {
    return row(
        s.id(),
        s.classValue(),
        s.partners(),
        s.area(),
        s.percent(),
        s.bestId(),
        s.bestPercent(),
        s.secondPercent(),
        s.distance(),
        s.apart());
  }

  /** Reals are cut to hundredths, at a place where no value of the grid lies. */
  private static String row(Object... values) {
    return Arrays.stream(values)
        .map(
            value ->
                String.valueOf(
                    value instanceof Double real
                        ? (Object) Math.floor(100 * real + 0.3719)
                        : value))
        .collect(Collectors.joining(","));
  }
}
