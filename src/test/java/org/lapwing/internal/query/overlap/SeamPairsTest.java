package org.lapwing.internal.query.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Longitudes 360° apart are the same place, on the seam too. */
class SeamPairsTest {
  private static final String DEGREES = "EPSG:4326";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON ((170 0, 180 0, 180 9, 170 0)) | POLYGON ((-180 9, -170 9, -175 12, -180 9)) | touch
          POLYGON ((170 0, 180 0, 180 9, 170 0)) | POINT (180 5)                     | touch
          POLYGON ((170 0, 190 0, 180 9, 170 0)) | POINT (180 5)                     | contains
          POLYGON ((170 0, 190 0, 180 9, 170 0)) | POINT (180 9)                     | touch
          POLYGON ((170 0, 190 0, 180 9, 170 0)) | LINESTRING (180 1, 180 2)         | contains
          POLYGON ((170 0, 190 0, 180 9, 170 0), (180 2, 182 2, 182 3, 180 2)) | POINT (180 2) | touch
          LINESTRING (180 0, 180 9)              | LINESTRING (-180 5, -180 12)      | partial
          LINESTRING (180 0, 180 9)              | LINESTRING (-180 9, -180 12)      | touch
          LINESTRING (180 0, 180 9)              | POINT (180 5)                     | contains
          LINESTRING (170 0, 190 8)              | LINESTRING (170 8, 190 0)         | partial
          LINESTRING (170 0, 180 0)              | LINESTRING (-180 0, -170 0)       | touch
          POINT (180 5)                          | POINT (-180 5)                    | duplicate
          """)
  void aPairOnTheSeamHasItsKind(String a, String b, String kind) {
    Path layer = write(new SmallLayer(DEGREES).add(a).add(b).add("POINT (-179 80)"), "layer");
    assertThat(rows("overlaps", layer, "--relation", "intersect"))
        .singleElement()
        .asString()
        .startsWith("1,2," + kind + ",");
    assertThat(pairs("overlaps", layer)).hasSize(kind.equals("touch") ? 0 : 1);
    ok("index", layer);
    assertThat(pairs("overlaps", layer)).hasSize(kind.equals("touch") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"-180", "0"})
  void neighboursShareTheirBorderInTheExtentsThatReachIt(double west) {
    Path layer =
        write(
            new SmallLayer(DEGREES)
                .add(box(west + 350, -1, west + 360, 1))
                .add(box(west, 0, west + 10, 2)),
            "layer");
    double east = west + 360;
    assertThat(touches(layer, west + ",0,1,9")).hasSize(1);
    assertThat(touches(layer, (east - 1) + ",1.5," + east + ",9")).isEmpty();
    assertThat(touches(layer, (east - 9) + ",0," + (east - 1) + ",9")).isEmpty();
    String across = (east - 1) + ",0.5," + (west + 1) + ",9";
    assertThat(length(touches(layer, across))).isCloseTo(110_574, within(1.0));
    List<String> clipped =
        rows("overlaps", layer, "--relation", "intersect", "--extent=" + across, "--clip");
    assertThat(length(clipped)).isCloseTo(55_287, within(1.0));
  }

  @Test
  void fieldsAndSpansRuleOutPairsOnTheSeamToo() {
    Path layer =
        write(
            new SmallLayer(DEGREES, "owner", "low", "high")
                .add(box(170, 0, 180, 1), "x", 0, 2)
                .add(box(-180, 0, -170, 1), "x", 3, 4)
                .add(box(-180, 1, -170, 2), "y", 1, 2),
            "layer");
    assertThat(pairs("overlaps", layer, "--relation", "intersect", "--same", "owner"))
        .containsExactly("1,2");
    assertThat(pairs("overlaps", layer, "--relation", "intersect", "--span", "low,high"))
        .containsExactly("1,3");
  }

  @ParameterizedTest
  @CsvSource({"overlap, auto", "intersect, auto", "overlap, witness", "intersect, witness"})
  void aLayerHasTheSamePairsOnTheSeamAsAtGreenwich(String relation, String index) {
    List<Path> onSeam = List.of(scatter(1, 180), scatter(2, 180));
    List<Path> atHome = List.of(scatter(1, 0), scatter(2, 0));
    String[] call = {"--relation=" + relation, "--index=" + index};
    List<String> expected = pairs("overlaps", atHome.get(0), call[0]);
    assertThat(expected).hasSizeGreaterThan(100);
    assertThat(pairs("overlaps", onSeam.get(0), call[0], call[1]))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(ok("overlaps", onSeam.get(0), call[0], call[1], "--count").out().strip())
        .isEqualTo(String.valueOf(expected.size()));
    assertThat(pairs("overlaps", onSeam.get(0), onSeam.get(1), call[0], call[1]))
        .containsExactlyInAnyOrderElementsOf(
            pairs("overlaps", atHome.get(0), atHome.get(1), call[0]));
  }

  /** A far point decides whether the seam runs through the others. */
  @ParameterizedTest
  @CsvSource({"overlap, 8", "intersect, 8", "overlap, 10", "intersect, 10"})
  void aCutChangesNoPairAndNoMeasure(String relation, double grid) {
    Object[] options = {"--relation=" + relation, "--min-width=0"};
    List<String> expected = rows("overlaps", slanted(grid, -170), options[0], options[1]);
    List<String> cut = rows("overlaps", slanted(grid, 179.9), options[0], options[1]);
    assertThat(cut).hasSizeGreaterThan(100).hasSameSizeAs(expected);
    for (int row = 0; row < cut.size(); row++) {
      String[] found = cut.get(row).split(",", -1);
      String[] meant = expected.get(row).split(",", -1);
      assertThat(found).startsWith(meant[0], meant[1], meant[2]);
      for (int column = 3; column < 7; column++) {
        assertThat(Double.parseDouble("0" + found[column]))
            .as(cut.get(row))
            .isCloseTo(Double.parseDouble("0" + meant[column]), within(column == 3 ? 1 : 1e-3));
      }
    }
  }

  @Test
  void aContactAcrossTheSeamAddsToOneElsewhere() {
    Path layer =
        write(new SmallLayer(DEGREES).add(box(-180, 0, 0, 1)).add(box(0, 0, 180, 1)), "layer");
    assertThat(length(touches(layer, "-180,0,180,1"))).isCloseTo(2 * 110_574.4, within(1.0));
    assertThat(touches(layer, "179,0,180,1")).hasSize(1);
  }

  @Test
  void boxesMeetAcrossTheSeamAndNotRoundTheGlobe() {
    Path layer =
        write(
            new SmallLayer(DEGREES)
                .add(box(170, 0, 180, 1))
                .add(box(-180, 0, -170, 1))
                .add(box(175, 5, 185, 6))
                .add(box(0, 5, 1, 6))
                .add(box(-178, 5, -177, 6)),
            "layer");
    assertThat(pairs("overlaps", layer, "--unrefined")).containsExactlyInAnyOrder("1,2", "3,5");
  }

  private Path slanted(double grid, double farPoint) {
    Random random = new Random(7);
    SmallLayer layer = new SmallLayer(DEGREES);
    for (int feature = 0; feature < 150; feature++) {
      int row = random.nextInt(40);
      String[] corners = new String[3];
      for (int i = 0; i < 3; i++) {
        corners[i] =
            (-180 + (random.nextInt(8) - 4) / grid)
                + " "
                + (-32 + (row + random.nextInt(5)) / grid);
      }
      layer.add(
          switch (feature % 3) {
            case 0 -> "POINT (%s)".formatted(corners[0]);
            case 1 -> "LINESTRING (%s, %s)".formatted(corners[0], corners[1]);
            default -> "POLYGON ((%s, %s))".formatted(String.join(", ", corners), corners[0]);
          });
    }
    return write(layer.add("POINT (" + farPoint + " 10)"), "far" + farPoint);
  }

  /** Points, lines and boxes on a tiny grid round a meridian. Half are written a turn away. */
  private Path scatter(int seed, int meridian) {
    Random random = new Random(seed);
    SmallLayer layer = new SmallLayer(DEGREES);
    for (int feature = 0; feature < 200; feature++) {
      int x = (random.nextBoolean() ? meridian : -meridian) + random.nextInt(4) - 2;
      int y = random.nextInt(30);
      int right = x + 1 + random.nextInt(2);
      int top = y + 1 + random.nextInt(2);
      layer.add(
          switch (random.nextInt(4)) {
            case 0 -> "POINT (%d %d)".formatted(x, y);
            case 1 -> "LINESTRING (%d %d, %d %d)".formatted(x, y, x, top);
            case 2 -> "LINESTRING (%d %d, %d %d, %d %d)".formatted(x, y, right, y, right, top);
            default -> box(x, y, right, top);
          });
    }
    return write(layer, seed + "at" + meridian);
  }

  private static Geometry box(double left, double bottom, double right, double top) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, bottom, top));
  }

  private Path write(SmallLayer layer, String name) {
    return layer.writeTo(folder.resolve(name + ".gpkg"));
  }

  private static List<String> touches(Path layer, String extent) {
    return rows("overlaps", layer, "--relation", "intersect", "--extent=" + extent);
  }

  private static double length(List<String> rows) {
    assertThat(rows).hasSize(1);
    return Double.parseDouble(rows.get(0).split(",", -1)[4]);
  }
}
