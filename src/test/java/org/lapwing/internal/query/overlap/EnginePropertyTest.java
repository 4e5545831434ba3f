package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.OverlapOptions.Relation;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The whole engine, from a file to its rows, against JTS on all pairs. */
class EnginePropertyTest {
  private static final int ROUNDS = Integer.getInteger("lapwing.rounds", 60);

  @TempDir Path folder;

  @Test
  void everyWayOfAskingGivesThePairsThatRelateGives() {
    for (int round = 0; round < ROUNDS; round++) {
      check(new Random(round * 7919L), "round " + round);
    }
  }

  @Test
  void overlappedGroundCountsOnce() {
    for (int round = 0; round < ROUNDS / 4; round++) {
      TiedLayer layer = TiedLayer.random(new Random(round * 104_729L), 40, 12);
      Path file = layer.toLayer().writeTo(folder.resolve(round + ".gpkg"));
      Map<Long, List<Geometry>> shares = new HashMap<>();
      for (AllPairs.Pair pair : new AllPairs(layer, null, OverlapOptions.defaults(), false).all()) {
        for (long id : List.of(pair.a(), pair.b())) {
          shares
              .computeIfAbsent(id, key -> new ArrayList<>())
              .add(AllPairs.polygons(pair.shared()));
        }
      }
      try (Layer open = Layer.open(file)) {
        Overlaps.of(open, OverlapOptions.defaults()).writeTo(file);
      }
      for (String name : Layer.namesIn(file)) {
        for (var row :
            name.startsWith("overlapping")
                ? SmallLayer.read(file, name)
                : List.<Map<String, Object>>of()) {
          List<Geometry> parts = shares.remove((Long) row.get("id"));
          assertThat(row).containsEntry("partners", (long) parts.size());
          assertThat((Double) row.get("area_m2"))
              .isCloseTo(OverlayNGRobust.union(parts).getArea(), within(1e-9));
        }
      }
      assertThat(shares).isEmpty();
    }
  }

  private void check(Random random, String round) {
    int grid = 2 + random.nextInt(14);
    TiedLayer first = TiedLayer.random(random, 1 + random.nextInt(90), grid);
    TiedLayer second =
        random.nextInt(3) == 0 ? TiedLayer.random(random, 1 + random.nextInt(90), grid) : null;
    boolean spans = random.nextInt(3) == 0;
    OverlapOptions options = options(random);
    AllPairs expected = new AllPairs(first, second, options, spans);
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
      List<OverlapIndex> indexes = new ArrayList<>();
      indexes.add(b == null ? OverlapIndex.of(a, options) : OverlapIndex.of(a, b, options));
      indexes.add(index(a, b, options.withApproximation(Approximation.FAT), "auto"));
      for (PairStructure structure : PairStructure.values()) {
        if (structure.serves(spans ? 3 : 2) && random.nextBoolean()) {
          indexes.add(index(a, b, options, structure.label()));
        }
      }
      for (int query = 0; query < 5; query++) {
        Extent extent = query == 0 ? Extent.everything() : extent(random, grid);
        double from = spans && query > 2 ? random.nextInt(12) / 2.0 : -50;
        double to = from < 0 ? 50 : from + random.nextInt(3) / 2.0;
        Extent asked = spans ? extent.withSpanRange(0, from, to) : extent;
        Overlaps once =
            (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options)).in(asked);
        List<String> rows = rows(once);
        String where = round + ", extent " + extent;
        assertThat(rows.stream().sorted().toList())
            .as(where)
            .isEqualTo(expected.in(extent, from, to));
        assertThat(once.count()).as(where).isEqualTo(rows.size());
        for (OverlapIndex index : indexes) {
          assertThat(rows(index.find(asked))).as(where).isEqualTo(rows);
          assertThat(index.find(asked).count()).as(where).isEqualTo(rows.size());
        }
      }
    }
  }

  private static OverlapOptions options(Random random) {
    OverlapOptions options =
        OverlapOptions.defaults()
            .withRelation(random.nextInt(4) == 0 ? Relation.INTERSECT : Relation.OVERLAP)
            .withClip(random.nextInt(4) == 0);
    return switch (random.nextInt(6)) {
      case 0 -> options.withSame("use");
      case 1 -> options.withDifferent("use");
      // On this grid no overlap is a hairline, but each must be shown not to be.
      case 2 -> options.withMinWidth(0.001);
      default -> options;
    };
  }

  /** On and between the grid lines; a third are lines or points. */
  private static Extent extent(Random random, int grid) {
    double[] ends =
        IntStream.range(0, 4).mapToDouble(i -> random.nextInt(2 * grid + 4) / 2.0).toArray();
    double width = random.nextInt(5) == 0 ? 0 : ends[2];
    double height = random.nextInt(5) == 0 ? 0 : ends[3];
    return Extent.of(ends[0], ends[1], ends[0] + width, ends[1] + height);
  }

  private static OverlapIndex index(Layer a, Layer b, OverlapOptions options, String name) {
    RunOptions run = RunOptions.defaults().withIndex(name).withThreads(3);
    return b == null ? OverlapIndex.of(a, options, run) : OverlapIndex.of(a, b, options, run);
  }

  private static List<String> rows(Overlaps overlaps) {
    return overlaps.toList().stream().map(p -> AllPairs.row(p.idA(), p.idB(), p.area())).toList();
  }
}
