package org.lapwing.internal.geom.predicate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryBlock;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.operation.relateng.RelateNG;

class CommonBorderTest {
  private final Random random = new Random(8);
  private final SmallRing one = new SmallRing();
  private final SmallRing other = new SmallRing();

  @Test
  void neverSeparatesWhatOverlaps() {
    int separated = 0;
    int overlapping = 0;
    for (int round = 0; round < 20_000 * Drawn.ROUNDS; round++) {
      List<Coordinate> chain = points(round % 4);
      ValidGeometry a = ringThrough(chain);
      ValidGeometry b = ringThrough(chain);
      if (a == null || b == null) {
        continue;
      }
      boolean overlap = RelateNG.relate(a.toJts(), b.toJts(), "T********");
      boolean separates = separates(a, b);
      assertThat(separates && overlap).as(() -> Drawn.text(a, b)).isFalse();
      separated += separates ? 1 : 0;
      overlapping += overlap ? 1 : 0;
    }
    assertThat(separated).isGreaterThan(1000);
    assertThat(overlapping).isGreaterThan(1000);
  }

  @Test
  void separatesNeighboursBySideAndByCorner() {
    ValidGeometry lot = Drawn.geometry("POLYGON((0 0,4 0,5 2,4 4,0 4,0 0))");
    for (String other :
        List.of(
            "POLYGON((5 2,4 0,8 0,8 4,4 4,5 2))",
            "POLYGON((4 4,8 4,8 8,4 8,4 4))",
            "POLYGON((0 4,4 4,4 8,0 8,0 4))",
            "POLYGON((4.5 0,8 0,8 2,4.5 0))")) {
      assertThat(separates(lot, Drawn.geometry(other))).as(other).isTrue();
      assertThat(separates(Drawn.geometry(other), lot)).as(other).isTrue();
    }
  }

  @Test
  void seesTheLastEdgeOfTheLargestRing() {
    for (int corners = 61; corners <= 66; corners++) {
      ValidGeometry ring = new Drawn(corners).blob(0, 0, 10, corners);
      double x = (ring.x(0) + ring.x(corners - 1)) / 2;
      double y = (ring.y(0) + ring.y(corners - 1)) / 2;
      PackedGeometry needle =
          new GeometryBuilder()
              .begin(PathRole.SHELL)
              .add(x - 0.01, y)
              .add(99, y)
              .add(99, y + 0.01)
              .add(x - 0.01, y)
              .build();
      assertThat(separates(ring, Drawn.clean(needle))).isFalse();
    }
  }

  /** As objects, or as rows of a block that packs neither, one or both. */
  private boolean separates(ValidGeometry a, ValidGeometry b) {
    GeometryBlock block = new GeometryBlock(2, 2 * random.nextInt(10));
    block.put(1, b);
    block.put(0, a);
    return (one.load(a) && other.load(b) && CommonBorder.separates(one, other))
        || (one.load(block, 0) && other.load(block, 1) && CommonBorder.separates(one, other));
  }

  /** A valid ring through the chain and a few more points, from any start; null if none came up. */
  private ValidGeometry ringThrough(List<Coordinate> chain) {
    for (int tries = 0; tries < 10; tries++) {
      List<Coordinate> ring = new ArrayList<>(chain);
      ring.addAll(points(Math.max(1, 3 - chain.size()) + random.nextInt(3)));
      Collections.rotate(ring, random.nextInt(ring.size()));
      GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
      ring.forEach(point -> builder.add(point.x, point.y));
      PackedGeometry shape = builder.add(ring.get(0).x, ring.get(0).y).build();
      if (Jts.geometry(shape).isValid()) {
        return Drawn.clean(shape);
      }
    }
    return null;
  }

  /** Around the origin, where zeros come with either sign. */
  private List<Coordinate> points(int count) {
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      points.add(new Coordinate(grid(), grid()));
    }
    return points;
  }

  private double grid() {
    return Math.copySign(random.nextInt(4), random.nextBoolean() ? 1 : -1);
  }
}
