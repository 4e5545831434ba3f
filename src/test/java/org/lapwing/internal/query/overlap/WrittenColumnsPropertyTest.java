package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.internal.query.overlap.Cells.Amount;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Relation;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The whole engine, from a file to every column of every written layer, against fractions. */
class WrittenColumnsPropertyTest {
  private static final int FIRST = Integer.getInteger("lapwing.seed", 0);
  private static final int ROUNDS = 12 * Integer.getInteger("lapwing.rounds", 1);
  private static final double ROUNDING = 1e-6;

  @TempDir Path folder;
  private int files;

  @Test
  void randomLayers() {
    for (int seed = FIRST; seed < FIRST + ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      Sketch sketch = new Sketch(random);
      List<Geometry> features = new ArrayList<>();
      for (int count = 3 + random.nextInt(random.nextInt(8) == 0 ? 22 : 8); count > 0; count--) {
        int kind = features.isEmpty() ? 2 : random.nextInt(16);
        features.add(
            switch (kind) {
              case 0 -> null;
              case 1 -> features.get(random.nextInt(features.size()));
              default -> sketch.feature();
            });
      }
      int split = random.nextInt(3) == 0 ? features.size() / 2 : features.size();
      check(features, split, List.of(sketch.box(), sketch.validPolygon()), random);
    }
  }

  @Test
  void polygonDoesNotContainACollectionWithAPointOutsideIt() throws ParseException {
    assertThat(
            onlyPair(
                "overlaps_lines",
                "POLYGON((0 0,4 0,4 4,0 4,0 0))",
                "GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(1 1,2 2))"))
        .containsEntry("kind", "partial");
  }

  @Test
  void lineSharesAllOfAnEdgeThatAnotherPolygonOfTheCollectionCrosses() throws ParseException {
    Map<String, Object> pair =
        onlyPair(
            "overlaps_lines",
            "LINESTRING(2 5,4 6)",
            "GEOMETRYCOLLECTION(POLYGON((6 4,4 6,2 5,6 4)),POLYGON((5 2,3 6,5 5,5 2)))");
    assertThat(pair).containsEntry("length_m", Math.sqrt(5)).containsEntry("kind", "within");
  }

  @Test
  void lineOnTheAntimeridianIsCoveredByPartnersOnItsOtherSide() {
    SmallLayer layer =
        new SmallLayer("EPSG:4326")
            .add("LINESTRING (180 0, 180 1)")
            .add("LINESTRING (-170 0, -180 0, -180 0.3)")
            .add("LINESTRING (-170 1, -180 0.5, -180 0.2)")
            .add("POINT (0 0)");
    try (Layer open = Layer.open(layer.writeTo(folder.resolve("seam.gpkg")))) {
      Map<String, Object> row =
          written(Overlaps.of(open, OverlapOptions.defaults())).get("overlapping").get(0);
      assertThat(row).containsEntry("id", 1L).containsEntry("partners", 2L);
      assertThat((Double) row.get("pct")).isCloseTo(50, within(0.01));
    }
  }

  private Map<String, Object> onlyPair(String layer, String a, String b) throws ParseException {
    List<Geometry> features = List.of(new WKTReader().read(a), new WKTReader().read(b));
    try (Layer open = open(features, 0, 2, new AffineTransformation())) {
      OverlapOptions options = OverlapOptions.defaults().withRelation(Relation.INTERSECT);
      List<Map<String, Object>> rows = written(Overlaps.of(open, options)).get(layer);
      assertThat(rows).hasSize(1);
      return rows.get(0);
    }
  }

  private void check(List<Geometry> features, int split, List<Geometry> extents, Random random) {
    ExpectedLayers expected = new ExpectedLayers(features, split, extents);
    double far = random.nextInt(2);
    AffineTransformation move = AffineTransformation.translationInstance(far * 5e5, far * 5e6);
    AffineTransformation back = AffineTransformation.translationInstance(far * -5e5, far * -5e6);
    try (Layer a = open(features, 0, split, move);
        Layer b = split == features.size() ? null : open(features, split, features.size(), move)) {
      for (int question = 0; question < 6; question++) {
        boolean touches = question % 2 == 1;
        boolean clip = question >= 4;
        int extent = question < 2 ? -1 : random.nextInt(extents.size());
        OverlapOptions options =
            OverlapOptions.defaults()
                .withRelation(touches ? Relation.INTERSECT : Relation.OVERLAP)
                .withClip(clip)
                .withBy("use");
        Extent in = extent < 0 ? Extent.everything() : extent(move.transform(extents.get(extent)));
        Overlaps overlaps =
            random.nextBoolean()
                ? (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options)).in(in)
                : (b == null ? OverlapIndex.of(a, options) : OverlapIndex.of(a, b, options))
                    .find(in);
        try {
          Map<String, List<Map<String, Object>>> layers = written(overlaps);
          layers.values().stream()
              .flatMap(List::stream)
              .forEach(row -> row.computeIfPresent("geometry", (k, g) -> moved(g, back)));
          checkProblems(layers.remove("problems"), features, expected, extent);
          checkLayers(layers, expected.of(extent, touches, clip));
        } catch (AssertionError | RuntimeException e) {
          String window = extent < 0 ? "everything" : extents.get(extent).toText();
          throw new AssertionError(
              "%s%ntouches %s, clip %s, split %d, in %s, of %s"
                  .formatted(e.getMessage(), touches, clip, split, window, features),
              e);
        }
      }
    }
  }

  private static Extent extent(Geometry shape) {
    boolean isBox = shape.getDimension() < 2 || shape.isRectangle();
    return isBox ? Extent.of(shape.getEnvelopeInternal()) : Extent.of(shape);
  }

  private static Geometry moved(Object geometry, AffineTransformation move) {
    return geometry == null ? null : move.transform((Geometry) geometry);
  }

  private static void checkLayers(
      Map<String, List<Map<String, Object>>> layers,
      Map<String, List<Map<String, Object>>> expected) {
    assertThat(layers.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (name, rows) -> {
          List<Map<String, Object>> actual = layers.get(name);
          actual.sort(Comparator.comparing(WrittenColumnsPropertyTest::key));
          rows.sort(Comparator.comparing(WrittenColumnsPropertyTest::key));
          assertThat(actual.stream().map(WrittenColumnsPropertyTest::key))
              .as(name)
              .isEqualTo(rows.stream().map(WrittenColumnsPropertyTest::key).toList());
          for (int i = 0; i < rows.size(); i++) {
            assertThat(actual.get(i).keySet()).as(name).isEqualTo(rows.get(i).keySet());
            for (String column : rows.get(i).keySet()) {
              String where = name + " " + key(rows.get(i)) + " " + column;
              checkValue(actual.get(i).get(column), rows.get(i).get(column), where);
            }
          }
        });
  }

  private static void checkValue(Object actual, Object expected, String where) {
    if (expected instanceof Amount amount && actual instanceof Geometry geometry) {
      String shape = where + " " + geometry;
      assertThat(geometry.getDimension()).as(shape).isEqualTo(amount.dimension());
      assertThat(geometry.isValid()).as(shape).isTrue();
      double size =
          switch (amount.dimension()) {
            case 2 -> geometry.getArea();
            case 1 -> geometry.getLength();
            default -> geometry.getNumGeometries();
          };
      Amount found = new Amount(amount.dimension(), size, geometry.getCentroid().getCoordinate());
      if (where.startsWith("overlapping") && amount.dimension() < 2) {
        // A feature is written as it was drawn, with any stretch or point that it has twice.
        found = new Cells(List.of(geometry)).amount(amount.dimension(), cell -> true);
      }
      assertThat(found.size()).as(shape).isCloseTo(amount.size(), within(ROUNDING));
      double weight = Math.min(1, amount.size());
      assertThat(weight * found.centroid().distance(amount.centroid()))
          .as(shape)
          .isLessThan(ROUNDING);
    } else if (expected instanceof Double number && actual instanceof Double value) {
      assertThat(value).as(where).isCloseTo(number, within(ROUNDING));
    } else {
      assertThat(actual).as(where).isEqualTo(expected);
    }
  }

  /** A faulty feature that meets the extent is listed, with a place in its box. No sound one is. */
  private static void checkProblems(
      List<Map<String, Object>> rows, List<Geometry> features, ExpectedLayers expected, int in) {
    List<Map<String, Object>> left = new ArrayList<>(rows == null ? List.of() : rows);
    for (int i = 0; i < features.size(); i++) {
      Geometry feature = features.get(i);
      String key = key(Map.of("id", expected.id(i), "source", expected.source(i)));
      Map<String, Object> row =
          left.stream().filter(each -> key(each).equals(key)).findFirst().orElse(null);
      if (row == null) {
        boolean due = feature == null ? in < 0 : expected.isRepaired(i) && expected.meets(i, in);
        assertThat(due).as("problems lacks " + key).isFalse();
        continue;
      }
      assertThat(row).containsOnlyKeys("id", "source", "action", "reason", "geometry");
      assertThat(row).containsEntry("action", feature == null ? "skipped" : "repaired");
      if (feature == null) {
        assertThat(row).containsEntry("reason", "no geometry").containsEntry("geometry", null);
      } else {
        assertThat(expected.isRepaired(i)).as("problems has " + key).isTrue();
        assertThat((String) row.get("reason")).containsPattern("intersection|hole|nested|interior");
        assertThat(
                feature
                    .getEnvelopeInternal()
                    .covers(((Geometry) row.get("geometry")).getCoordinate()))
            .isTrue();
      }
      left.remove(row);
    }
    assertThat(left).isEmpty();
  }

  private static String key(Map<String, Object> row) {
    return Arrays.toString(
        Stream.of("source", "id", "id_a", "id_b", "class_a", "class_b")
            .filter(row::containsKey)
            .map(row::get)
            .toArray());
  }

  private Layer open(List<Geometry> features, int from, int to, AffineTransformation move) {
    SmallLayer layer = new SmallLayer(null, "use");
    for (int i = from; i < to; i++) {
      layer.add(moved(features.get(i), move), ExpectedLayers.use(i));
    }
    return Layer.open(layer.writeTo(folder.resolve(files++ + ".gpkg")));
  }

  /** The layers that have rows. */
  private Map<String, List<Map<String, Object>>> written(Overlaps overlaps) {
    Path file = folder.resolve(files++ + ".gpkg");
    Map<String, List<Map<String, Object>>> layers = new TreeMap<>();
    overlaps
        .writeTo(file)
        .written()
        .forEach(l -> layers.put(l.name(), SmallLayer.read(file, l.name())));
    layers.values().removeIf(List::isEmpty);
    return layers;
  }
}
