package org.lapwing.internal.crs.antimeridian;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lapwing.internal.crs.Shapes.box;
import static org.lapwing.internal.crs.Shapes.shape;
import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.Shapes;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Needs;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class LongitudeRangeTest {
  private static final LongitudeRange WORLD = range(-180, 180);

  @ParameterizedTest
  @CsvSource({
    "10, 20, -180",
    "-180, 180.0000004, -180",
    "100, 200, 0",
    "-190, -170, -190",
    "-180, 181, -180"
  })
  void choosesTheRangeFromTheBounds(double xmin, double xmax, double west) {
    assertThat(range(xmin, xmax).west()).isEqualTo(west);
  }

  @Test
  void leavesOtherLayersAlone() {
    PackedGeometry wide = box(-170, 0, 5000, 1);
    for (Crs crs : List.of(Crs.parse("25832"), Crs.NONE, Crs.WGS84)) {
      LongitudeRange none = LongitudeRange.of(crs, wide.envelope());
      assertThat(none.wrap(unwrap(none, wide))).isSameAs(wide);
      assertThat(none.boxes(0, 0, 900, 1)).containsExactly(new Envelope(0, 900, 0, 1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON((-180 -90,180 -90,180 90,-180 90,-180 -90))",
        "POLYGON((-180 10,180 10,180 20,0 20,-180 20,-180 10))",
        "POLYGON((-180 -90,-180 -80,-60 -70,60 -70,180 -80,180 -90,-180 -90))",
        "POLYGON((-180 -85,-60 -70,60 -70,180 -85,-180 -85))",
        "POLYGON((-150 -90,-150 -60,0 -60,150 -60,150 -90,-150 -90))",
        "POLYGON((-90 0,90 0,90 1,-90 1,-90 0))",
        "LINESTRING(-180 0,180 0)",
        "MULTIPOINT(-179 0,179 0)"
      })
  void seesNoJumpInRealEdges(String wkt) {
    PackedGeometry shape = shape(wkt);
    assertThat(WORLD.wrap(unwrap(WORLD, shape))).isSameAs(shape);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON((179 0,-179 0,-179 1,179 1,179 0))|MULTIPOLYGON(((179 0,180 0,180 1,179 1,179 0)),((-180 0,-179 0,-179 1,-180 1,-180 0)))|short way
          POLYGON((179 0,180 0,-180 0,-179 0,-179 1,-180 1,180 1,179 1,179 0))|MULTIPOLYGON(((179 0,180 0,180 1,179 1,179 0)),((-180 0,-179 0,-179 1,-180 1,-180 0)))|short way
          POLYGON((170 0,-180 0,-180 1,170 1,170 0))|POLYGON((170 0,180 0,180 1,170 1,170 0))|short way
          POLYGON((179 0,-170 0,-170 9,179 9,179 0),(-175 1,-174 1,-174 2,-175 1))|MULTIPOLYGON(((179 0,180 0,180 9,179 9,179 0)),((-180 0,-170 0,-170 9,-180 9,-180 0),(-175 1,-174 1,-174 2,-175 1)))|short way
          LINESTRING(-170 0,170 2)|MULTILINESTRING((-170 0,-180 1),(180 1,170 2))|short way
          POLYGON((160 -90,160 -60,-150 -60,-150 -90,160 -90))|MULTIPOLYGON(((160 -90,160 -60,180 -60,180 -90,160 -90)),((-180 -90,-180 -60,-150 -60,-150 -90,-180 -90)))|short way
          POLYGON((0.1 80,90 80,170 80,-170 80,-90 80,0.1 80))|POLYGON((-180 80,180 80,180 90,-180 90,-180 80))|over that pole
          POLYGON((0 -80,-140 -80,140 -80,0 -80))|POLYGON((-180 -80,180 -80,180 -90,-180 -90,-180 -80))|over that pole
          POLYGON((0 70,170 70,-170 70,0 70),(10 80,160 80,-160 80,10 80))|POLYGON((-180 70,180 70,180 80,-180 80,-180 70))|over that pole
          POLYGON((-100 0,100 0,100 1,-100 1,-100 0))|POLYGON((-100 0,100 0,100 1,-100 1,-100 0))|as drawn
          POLYGON((-100 0,100 0,0 9,-100 0))|POLYGON((-100 0,100 0,0 9,-100 0))|as drawn
          POLYGON((-180 0,180 0,180 9,-170 9,-180 0))|POLYGON((-180 0,180 0,180 9,-170 9,-180 0))|as drawn
          """)
  void readsAndListsEveryLongEdge(String drawn, String meant, String reason) {
    PackedGeometry raw = shape(drawn);
    PackedGeometry unwrapped = unwrap(WORLD, raw);
    assertThat(unwrapped).isNotSameAs(raw);
    assertThat(requireNonNull(LongEdgeReader.read(WORLD, raw)).reason()).contains(reason);
    Geometry result = Jts.geometry(WORLD.wrap(makeValid(unwrapped)));
    assertThat(result.isValid()).isTrue();
    assertThat(result.equalsTopo(Jts.geometry(shape(meant)))).as(result.toString()).isTrue();
  }

  @Test
  void findsNoJumpInAntarcticClaims() {
    String script =
        """
        import sys
        from osgeo import ogr
        source = ogr.Open(sys.argv[1])
        for feature in source.GetLayer():
            print(feature.geometry().ExportToWkt())
        """;
    assertThat(
            Gdal.python(script, Needs.shared("real/ne_antarctic_claims"))
                .lines()
                .map(Shapes::shape))
        .isNotEmpty()
        .allSatisfy(shape -> assertThat(WORLD.wrap(unwrap(WORLD, shape))).isSameAs(shape));
  }

  @Test
  void cutNeighboursStayNeighboursAndKeepTheirArea() {
    Random random = new Random(3);
    for (int round = 0; round < 300; round++) {
      double[] west = {170 + 9 * random.nextDouble(), random.nextDouble()};
      double[] east = {181 + 9 * random.nextDouble(), random.nextDouble()};
      PackedGeometry above = triangle(west, east, 175 + 10 * random.nextDouble(), 5);
      PackedGeometry below = triangle(east, west, 175 + 10 * random.nextDouble(), -5);
      Geometry a = Jts.geometry(WORLD.wrap(above));
      Geometry b = Jts.geometry(WORLD.wrap(below));
      assertThat(a.isValid() && a.touches(b)).isTrue();
      assertThat(a.intersection(b).getLength())
          .isCloseTo(Math.hypot(east[0] - west[0], east[1] - west[1]), within(1e-9));
      assertThat(a.getArea()).isCloseTo(Metric.PLANAR.area(above), within(1e-9));
      assertThat(a.getEnvelopeInternal().getWidth()).isEqualTo(360);
    }
  }

  @Test
  void bringsAnyTangleIntoTheRangeAsAValidShape() {
    Random random = new Random(5);
    for (int round = 0; round < 3000; round++) {
      GeometryBuilder builder = new GeometryBuilder();
      PathRole role = round % 4 == 0 ? PathRole.LINE : PathRole.SHELL;
      for (int path = random.nextInt(2); path < 2; path++) {
        builder.begin(role);
        for (int vertex = random.nextInt(7); vertex < 7; vertex++) {
          double jitter = round % 2 * random.nextDouble();
          builder.add(30 * (random.nextInt(15) - 7) + jitter, 45 * (random.nextInt(5) - 2));
        }
        role = role == PathRole.LINE ? role : PathRole.HOLE;
      }
      PackedGeometry raw = builder.build();
      PackedGeometry wrapped = WORLD.wrap(makeValid(unwrap(WORLD, raw)));
      assertThat(WORLD.holds(wrapped.envelope()) && Jts.geometry(wrapped).isValid())
          .as("%s", Jts.geometry(raw))
          .isTrue();
    }
  }

  @Test
  void shiftsIntoTheRangeAndMergesWhatMeetsThere() {
    LongitudeRange pacific = range(0, 360);
    assertThat(pacific.wrap(box(-20, 0, -10, 1))).isEqualTo(makeValid(box(340, 0, 350, 1)));
    PackedGeometry split =
        shape(
            "MULTIPOLYGON(((179 0,180 0,180 1,179 1,179 0)),((-180 0,-179 0,-179 1,-180 1,-180 0)))");
    assertThat(Jts.geometry(pacific.wrap(split)).equalsTopo(Jts.geometry(box(179, 0, 181, 1))))
        .isTrue();
    assertThat(Metric.PLANAR.area(WORLD.wrap(box(-190, 0, 190, 1)))).isEqualTo(360);
    assertThat(WORLD.wrap(shape("MULTIPOINT(180 1,190 2)")))
        .isEqualTo(shape("MULTIPOINT(-180 1,-170 2)"));
  }

  @Test
  void boxesHoldExactlyThePlacesOfTheExtent() {
    Random random = new Random(4);
    for (int round = 0; round < 2000; round++) {
      int west = random.nextBoolean() ? -180 : 0;
      int xmin = 30 * (random.nextInt(30) - 15);
      int xmax = 30 * (random.nextInt(30) - 15);
      int width = xmin <= xmax ? xmax - xmin : Math.floorMod(xmax - xmin, 360);
      List<Envelope> boxes = range(west, west + 360).boxes(xmin, 0, xmax, 1);
      assertThat(boxes).hasSizeBetween(1, 2);
      for (int x = west; x <= west + 360; x += 15) {
        double at = x;
        assertThat(boxes.stream().filter(box -> box.covers(at, 0)).count())
            .isEqualTo(Math.floorMod(x - xmin, 360) <= width ? 1 : 0);
      }
    }
  }

  private static LongitudeRange range(double xmin, double xmax) {
    return LongitudeRange.of(Crs.WGS84, new Envelope(xmin, xmax, 0, 1));
  }

  private static PackedGeometry triangle(double[] a, double[] b, double x, double y) {
    return new GeometryBuilder()
        .begin(PathRole.SHELL)
        .add(a[0], a[1])
        .add(b[0], b[1])
        .add(x, y)
        .add(a[0], a[1])
        .build();
  }

  private static PackedGeometry unwrap(LongitudeRange range, PackedGeometry raw) {
    LongEdgeReader edges = LongEdgeReader.read(range, raw);
    return edges == null ? raw : edges.result();
  }
}
