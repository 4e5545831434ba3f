package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.internal.io.geopackage.Fixtures.dropTriggers;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;
import static org.lapwing.testing.Lapwing.pairs;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.wkb.Arc;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Coordinate;

/** Features that share a stretch of a circle only touch. */
class ArcNodesTest {
  @TempDir Path folder;
  private final Random random = new Random(1);

  /**
   * A disk, and round it lots and straight-edged wedges, whose corners lie anywhere on its edge.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 30, 2000, 20_000})
  void neighboursAlongACircleShareNoArea(double radius) throws SQLException {
    List<byte[]> disk = List.of(polygon(arcs(radius, 1, 1 + 2 * Math.PI), List.of()));
    List<byte[]> around = new ArrayList<>();
    for (double from = 0; from < 5.5; from += 0.7) {
      double to = from + 0.1 + 0.4 * random.nextDouble();
      List<Coordinate> edge = arcs(radius, from, to);
      around.add(polygon(edge, List.of(at(2 * radius, (from + to) / 2))));
      Coordinate tip = at(radius, to + 0.05);
      around.add(
          polygon(List.of(tip), List.of(at(3 * radius, to + 0.04), at(3 * radius, to + 0.06))));
    }
    Path file = folder.resolve("arcs.gpkg");
    write(file, "all", Stream.concat(disk.stream(), around.stream()).toList());
    write(file, "disk", disk);
    write(file, "around", around);

    assertThat(pairs("overlaps", file, "--layer", "all", "--min-width", 0)).isEmpty();
    assertThat(pairs("overlaps", file, "--layer", "all", "--relation", "intersect"))
        .hasSize(around.size());
    assertThat(pairs("overlaps", file, file, "--layer", "disk", "--layer-b", "around")).isEmpty();
    assertThat(Lapwing.ok("overlaps", file, "--layer", "all").err()).doesNotContain("Repaired");
  }

  @Test
  void segmentsStayNearTheirArcAndCarryItsHeights() {
    Coordinate[] points = {at(2000, 0), at(2000, 1), at(2000, 5)};
    points[0].setZ(0);
    points[1].setZ(1);
    points[2].setZ(5);
    Coordinate last = points[0];
    for (Coordinate vertex : ArcNodes.NONE.between(Arc.through(points[0], points[1], points[2]))) {
      assertThat(vertex.distance(at(2000, vertex.getZ()))).isCloseTo(0, within(1e-6));
      Coordinate half = new Coordinate((last.x + vertex.x) / 2, (last.y + vertex.y) / 2);
      assertThat(2000 - half.distance(at(0, 0))).isBetween(0.0, ArcNodes.TOLERANCE + 1e-8);
      last = vertex;
    }
    assertThat(last.getZ()).isCloseTo(5, within(0.01));
  }

  /** The points of two arcs in a row, split at random and running either way. */
  private List<Coordinate> arcs(double radius, double from, double to) {
    List<Coordinate> points = new ArrayList<>(List.of(at(radius, from)));
    for (int i = 0; i < 3; i++) {
      points.add(at(radius, from + (to - from) * (i + 0.5 + 0.9 * random.nextDouble()) / 4));
    }
    points.add(to - from > 6 ? points.get(0) : at(radius, to));
    if (random.nextBoolean()) {
      Collections.reverse(points);
    }
    return points;
  }

  private static Coordinate at(double radius, double angle) {
    return new Coordinate(500_000 + radius * Math.cos(angle), 5e6 + radius * Math.sin(angle));
  }

  /** A CurvePolygon of arcs through some points, closed by straight lines through others. */
  private static byte[] polygon(List<Coordinate> curved, List<Coordinate> corners) {
    List<Coordinate> straight = new ArrayList<>(corners);
    straight.add(0, curved.get(curved.size() - 1));
    straight.add(curved.get(0));
    ByteBuffer blob = ByteBuffer.allocate(400).put(new byte[] {'G', 'P', 0, 0}).putInt(25832);
    blob.put((byte) 0).putInt(Wkb.CURVEPOLYGON).putInt(1);
    blob.put((byte) 0).putInt(Wkb.COMPOUNDCURVE).putInt(corners.isEmpty() ? 1 : 2);
    put(blob, Wkb.CIRCULARSTRING, curved);
    if (!corners.isEmpty()) {
      put(blob, Wkb.LINESTRING, straight);
    }
    return blob.array();
  }

  private static void put(ByteBuffer blob, int type, List<Coordinate> points) {
    blob.put((byte) 0).putInt(type).putInt(points.size());
    points.forEach(point -> blob.putDouble(point.x).putDouble(point.y));
  }

  private static void write(Path file, String layer, List<byte[]> blobs) throws SQLException {
    dropTriggers(squares(file, layer, 0));
    try (Database database = Database.open(file, "mode=rw")) {
      for (byte[] blob : blobs) {
        database.execute("INSERT INTO " + Database.quote(layer) + " (geom) VALUES (?)", blob);
      }
    }
  }
}
