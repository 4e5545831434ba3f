package org.lapwing.internal.geom.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.locationtech.jts.geom.Coordinate;

class GeometryRepairerTest {
  private final GeometryRepairer repairer = new GeometryRepairer();

  @Test
  void findsTheFaultsThatJtsFindsAndLeavesNone() {
    Drawn drawn = new Drawn(1);
    for (int round = 0; round < 3000 * Drawn.ROUNDS; round++) {
      PackedGeometry raw = round % 4 == 0 ? nudged(drawn.ofDimension(2), drawn) : drawn.rings();
      PackedGeometry shape = round % 3 == 0 ? Drawn.moved(raw, drawn.random.nextDouble(), 0) : raw;
      GeometryRepairer.Repaired outcome = repairer.repair(shape);
      assertThat(outcome.fault() == null)
          .as(() -> Drawn.text(shape))
          .isEqualTo(Drawn.isValid(shape));
      if (outcome.geometry() == null) {
        assertThat(outcome.fault())
            .as(() -> Drawn.text(shape))
            .endsWith("nothing is left after repair");
      } else {
        assertThat(outcome.geometry().toJts().isValid()).as(() -> Drawn.text(shape)).isTrue();
      }
    }
  }

  @Test
  void keepsAllGroundThatARingWindsRound() {
    Drawn drawn = new Drawn(2);
    for (int round = 0; round < 500 * Drawn.ROUNDS; round++) {
      PackedGeometry rings = drawn.rings();
      PackedGeometry raw = GeometryParts.filter(rings, path -> rings.role(path) == PathRole.SHELL);
      PackedGeometry shape = round % 2 == 0 ? raw : Drawn.moved(raw, 0.3, 0);
      ValidGeometry repaired = repairer.repair(shape).geometry();
      for (int probe = 0; probe < 40; probe++) {
        double x = drawn.random.nextDouble(-2, Drawn.SIDE);
        double y = drawn.random.nextDouble(0, Drawn.SIDE + 2);
        assertThat(repaired != null && Location.of(repaired, x, y) == Location.INSIDE)
            .as(() -> Drawn.text(shape) + x + " " + y)
            .isEqualTo(windsRound(shape, x, y));
      }
    }
  }

  @Test
  void bowtieKeepsBothLobesAndNamesTheCrossing() {
    GeometryRepairer.Repaired outcome =
        repairer.repair(Drawn.read("POLYGON((0 0,40 20,40 0,0 20,0 0))"));
    assertThat(Metric.PLANAR.area(outcome.geometry())).isEqualTo(400);
    assertThat(outcome.fault()).isEqualTo("self-intersection");
    assertThat(outcome.place()).isEqualTo(new Coordinate(20, 10));
  }

  @Test
  void holesAreCutAndStrayOnesAreGround() {
    String shell = "POLYGON((0 0,10 0,10 10,0 10,0 0),";
    assertThat(area(shell + "(8 2,12 2,12 4,8 4,8 2))")).isEqualTo(96);
    assertThat(area(shell + "(20 2,22 2,22 4,20 4,20 2))")).isEqualTo(104);
    assertThat(area(shell + "(1 1,3 1,3 3,1 3,1 1),(2 2,4 2,4 4,2 4,2 2))")).isEqualTo(93);
    assertThat(area("MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((1 1,1 3,3 3,3 1,1 1)))")).isEqualTo(7);
  }

  @Test
  void saysWhatIsWrongWithTheRest() {
    PackedGeometry open =
        new GeometryBuilder().begin(PathRole.SHELL).add(0, 0).add(2, 0).add(0, 2).build();
    assertThat(repairer.repair(open).fault()).isEqualTo("ring not closed");
    assertThat(Metric.PLANAR.area(repairer.repair(open).geometry())).isCloseTo(2, within(0.0));
    assertThat(repairer.repair(null).fault()).isEqualTo("no geometry");
    assertThat(repairer.repair(PackedGeometry.EMPTY).fault()).isEqualTo("empty geometry");
    assertThat(repairer.repair(Drawn.read("LINESTRING(1 1,1 1)")).geometry()).isNull();
    assertThat(repairer.repair(Drawn.read("LINESTRING(1 1,1 1,2 2)")).fault()).isNull();
    assertThat(repairer.repair(Drawn.read("MULTIPOINT(1 1,2 2,1 1)")).geometry().pathCount())
        .isEqualTo(2);
  }

  @Test
  void featureWithAnUnusableVertexIsUnreadableUnlessItHasNoPlaceAtAll() {
    for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, -1.7e308}) {
      for (PathRole role : List.of(PathRole.SHELL, PathRole.LINE)) {
        GeometryBuilder path = new GeometryBuilder().begin(role).add(0, 0).add(2, 0);
        GeometryRepairer.Repaired outcome =
            repairer.repair(path.add(bad, bad).add(0, 2).add(0, 0).build());
        assertThat(outcome.unreadable()).isTrue();
        assertThat(outcome.geometry()).isNull();
        assertThat(outcome.fault()).contains(String.valueOf(bad));
        assertThat(outcome.place()).isEqualTo(new Coordinate(2, 0));
      }
      GeometryBuilder points = new GeometryBuilder();
      assertThat(repairer.repair(points.begin(PathRole.POINT).add(5, bad).build()).unreadable())
          .isTrue();
      assertThat(repairer.repair(points.begin(PathRole.POINT).add(bad, bad).build()))
          .isEqualTo(new GeometryRepairer.Repaired(null, "no coordinate is a usable number", null));
      points.begin(PathRole.POINT).add(bad, bad).begin(PathRole.POINT).add(1, 1);
      assertThat(repairer.repair(points.build()))
          .isEqualTo(new GeometryRepairer.Repaired(Drawn.geometry("POINT(1 1)"), null, null));
    }
    assertThat(repairer.repair(Drawn.read("POLYGON((0 0,1 1,2 2,0 0))")).unreadable()).isFalse();
  }

  private double area(String wkt) {
    return Metric.PLANAR.area(repairer.repair(Drawn.read(wkt)).geometry());
  }

  /** With one ring moved by a step, which may or may not break it. */
  private static PackedGeometry nudged(PackedGeometry shape, Drawn drawn) {
    double[] xy = shape.coordinates().clone();
    int path = drawn.random.nextInt(shape.pathCount());
    int axis = drawn.random.nextInt(2);
    int step = drawn.random.nextInt(-2, 3);
    for (int v = shape.start(path); v < shape.end(path); v++) {
      xy[2 * v + axis] += step;
    }
    return shape.withCoordinates(xy);
  }

  private static boolean windsRound(PackedGeometry shape, double x, double y) {
    for (int path = 0; path < shape.pathCount(); path++) {
      double angle = 0;
      for (int v = shape.start(path) + 1; v < shape.end(path); v++) {
        double from = Math.atan2(shape.y(v - 1) - y, shape.x(v - 1) - x);
        angle += Math.IEEEremainder(Math.atan2(shape.y(v) - y, shape.x(v) - x) - from, 2 * Math.PI);
      }
      if (Math.abs(angle) > 1) {
        return true;
      }
    }
    return false;
  }
}
