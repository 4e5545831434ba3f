package org.lapwing.internal.crs.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.internal.crs.Shapes.box;
import static org.lapwing.internal.crs.Shapes.shape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

class TransformTest {
  @Test
  void refusesWhatCannotBeTransformed() {
    assertThat(Transform.between(Crs.NONE, Crs.NONE).isIdentity()).isTrue();
    assertThatThrownBy(() -> Transform.between(Crs.NONE, Crs.WGS84))
        .isInstanceOf(LapwingException.class)
        .hasMessageContaining("withCrs");
    assertThatThrownBy(() -> between("4326", "25832").apply(point(500000, 5500000)))
        .hasMessageContaining("500000.0, 5500000.0 from EPSG:4326 to EPSG:25832");
    assertThatThrownBy(() -> between("4326", "25832").apply(point(99, 0)))
        .isInstanceOf(LapwingException.class);
  }

  @Test
  void keepsAGeometrysTypeAndLeavesItUnchanged() {
    Polygon polygon = (Polygon) Jts.geometry(box(9, 50, 10, 51));
    Geometry multi = Jts.FACTORY.createMultiPolygon(new Polygon[] {polygon});
    Geometry moved = between("4326", "25832").apply(multi);
    assertThat(moved.getGeometryType()).isEqualTo("MultiPolygon");
    assertThat(moved.getEnvelopeInternal().getMinX()).isCloseTo(500000, within(1e-6));
    assertThat(multi.getCoordinate().x).isEqualTo(9);
  }

  @Test
  void cutsAShapeThatCrossesTheTargetsAntimeridian() {
    PackedGeometry fiji = box(800000, 8100000, 850000, 8150000);
    for (String code : new String[] {"4326", "3857"}) {
      PackedGeometry cut = between("32760", code).apply(fiji);
      assertThat(cut.pathCount()).isEqualTo(2);
      assertThat(Crs.parse(code).metric().area(cut)).isCloseTo(25e8, withinPercentage(0.3));
    }
    PackedGeometry cap =
        between("3031", "4326").apply(shape("POLYGON((1e5 1,1 1e5,-1e5 1,1 -1e5,1e5 1))"));
    assertThat(cap.envelope().getWidth()).isEqualTo(360);
    assertThat(cap.envelope().getMinY()).isEqualTo(-90);
    assertThat(between("4326", "3857").apply(box(-100, 0, 100, 10)).pathCount()).isEqualTo(1);
  }

  @Test
  void cutsAShapeThatCrossesTheEdgeOfAWorldMap() {
    double area = Crs.WGS84.metric().area(box(0, 5, 2, 6));
    for (String code : new String[] {"ESRI:54009", "ESRI:54008"}) {
      for (PackedGeometry across :
          List.of(box(179, 5, 181, 6), box(180, 5, 182, 6), box(-182, 5, -180, 6))) {
        assertThat(Metric.PLANAR.area(between("4326", code).apply(across)))
            .isCloseTo(area, withinPercentage(1));
      }
      assertThat(Metric.PLANAR.area(between("32760", code).apply(box(8e5, 81e5, 8.5e5, 81.5e5))))
          .isCloseTo(25e8, withinPercentage(1));
    }
    assertThat(between("4326", "ESRI:54030").apply(box(179, 5, 181, 6)).pathCount()).isEqualTo(2);
    Crs pacific =
        Crs.ofWkt(Crs.parse("ESRI:54009").esriWkt().replace("Meridian\",0.0", "Meridian\",150.0"));
    for (String code : new String[] {"4326", "3857"}) {
      PackedGeometry atlantic = between("4326", code).apply(box(-31, 5, -29, 6));
      assertThat(Metric.PLANAR.area(Transform.between(Crs.parse(code), pacific).apply(atlantic)))
          .isCloseTo(area, withinPercentage(1));
    }
    assertThat(Metric.PLANAR.area(between("4326", "5070").apply(box(83, 5, 85, 6))))
        .isCloseTo(area, withinPercentage(1));
  }

  @Test
  void coversBulgingEdgesPolesAndTheAntimeridian() {
    Transform toUtm = between("4326", "25832");
    assertThat(toUtm.cover(new Envelope(5.3, 12, 50, 51), 500).get(0).getMinY())
        .isCloseTo(toUtm.apply(point(9, 50)).y(0) - 500, within(5.0));
    assertThat(toUtm.cover(new Envelope(-180, 180, -90, 90), 500)).isNull();
    Envelope polar = between("3031", "4326").cover(new Envelope(-1e6, 2e6, -1e6, 1e6), 500).get(0);
    assertThat(polar.covers(new Envelope(-180, 180, -90, -80))).isTrue();
    assertThat(between("32760", "4326").cover(new Envelope(8e5, 8.5e5, 8.1e6, 8.15e6), 500))
        .singleElement()
        .satisfies(box -> assertThat(box.getWidth()).isLessThan(1));
  }

  /** Each vertex of the one lies on the true image, and so shows how far the other strays. */
  @ParameterizedTest
  @CsvSource({
    "4326, 5070, -120, 30, -75, 30",
    "4326, 32631, 1, -9, 5, 9",
    "4326, 3031, -170, -89.99, 170, -89.9",
    "3031, 4326, -300000, 2, 200000, 1",
    "3857, 4326, 0, 1e6, 1e6, 9e6",
    "4326, 3857, 0, 80, 10, 89.9",
    "4326, ESRI:54009, 170, -20, 170, 20",
    "25832, 25833, 3e5, 52e5, 9e5, 61e5"
  })
  void followsAnEdgeToWithinHalfAHairline(
      String from, String to, double x0, double y0, double x1, double y1) {
    Transform transform = between(from, to);
    Geometry image = Jts.geometry(transform.apply(line(x0, y0, x1, y1)));
    assertThat(image.getNumPoints()).isLessThan(70_000);
    assertThat(transform.apply(line(x1, y1, x0, y0))).isEqualTo(Jts.packed(image.reverse()));
    IndexedFacetDistance chords = new IndexedFacetDistance(image);
    Metric metric = Crs.parse(to).metric();
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      double t = i < 20 ? 0.6 + i * 1e-6 : random.nextDouble();
      PackedGeometry exact = transform.apply(point(x0 + t * (x1 - x0), y0 + t * (y1 - y0)));
      LocalScale scale = metric.scaleAt(exact.x(0), exact.y(0));
      assertThat(chords.distance(Jts.geometry(exact)) * scale.least()).isLessThan(0.0006);
    }
  }

  @Test
  void addsNoVertexToAnEdgeThatStaysStraight() {
    assertThat(between("4326", "3857").apply(box(-170, -80, 170, 80)).vertexCount()).isEqualTo(5);
    assertThat(between("4326", "25832").apply(box(9, 50, 9.0005, 50.0005)).vertexCount())
        .isEqualTo(5);
    assertThat(between("4326", "3031").apply(line(40, -90, 40, -60)).vertexCount()).isEqualTo(2);
  }

  /**
   * The reader sizes its batches by this estimate, so that a grid of degrees cannot fill the heap.
   */
  @Test
  void foreseesTheVerticesThatALongEdgeGains() {
    for (String code : List.of("ESRI:54009", "8857", "3035")) {
      Transform transform = between("4326", code);
      for (PackedGeometry cell : List.of(box(10, 50, 11, 51), box(40, 20, 45, 25))) {
        long added = transform.apply(cell).vertexCount();
        assertThat(transform.expectedNewVertices(cell)).isBetween(added, 10 * added);
      }
    }
  }

  @Test
  void anAbruptDatumShiftCostsFewVertices() {
    for (double latitude : new double[] {40, 49, 49.38}) {
      assertThat(between("4267", "4326").apply(line(-170, latitude, -50, latitude)).vertexCount())
          .isLessThan(5000);
    }
  }

  @Test
  void givesNewVerticesTheirHeight() throws ParseException {
    Geometry climb = new WKTReader().read("LINESTRING Z (0 0 0, 0 0 5, 1e5 0 105)");
    Coordinate[] image = between("3035", "4326").apply(climb).getCoordinates();
    assertThat(image).hasSizeGreaterThan(10);
    assertThat(Arrays.stream(image).mapToDouble(Coordinate::getZ).toArray())
        .isSorted()
        .startsWith(0.0, 5.0)
        .contains(55.0)
        .endsWith(105.0);
  }

  @Test
  void keepsZAndMWhetherItCutsOrNot() throws ParseException {
    for (String crs : List.of("32760", "32660")) {
      Geometry climb =
          new WKTReader().read("LINESTRING ZM (819400 8118000 0 7, 819500 8118000 100 9)");
      Coordinate[] image = between(crs, "4326").apply(climb).getCoordinates();
      assertThat(Arrays.stream(image).mapToDouble(Coordinate::getZ).toArray())
          .isSorted()
          .startsWith(0.0)
          .endsWith(100.0);
      assertThat(Arrays.stream(image).mapToDouble(Coordinate::getM).toArray())
          .isSorted()
          .startsWith(7.0)
          .endsWith(9.0);
    }
  }

  /** The repair turns this ring round, so its heights cannot be copied by position. */
  @Test
  void keepsEachHeightWithItsVertexInAShiftedRing() throws ParseException {
    Geometry ring =
        new WKTReader().read("POLYGON Z ((200 50 50, 200 51 51, 201 51 51, 201 50 50, 200 50 50))");
    assertThat(between("4258", "4326").apply(ring).getCoordinates())
        .hasSize(5)
        .allSatisfy(vertex -> assertThat(vertex.getZ()).isCloseTo(vertex.y, within(1e-6)));
  }

  /** PROJ 9.9 puts latitude 50° at 5,540,847 m in these, and PROJ 9.1 at 5,565,975 m. */
  @ParameterizedTest
  @ValueSource(strings = {"EPSG:32662", "ESRI:54001", "ESRI:54002"})
  void refusesAPlateCarreeOnWhichProgramsDisagree(String code) {
    for (String text : List.of(code, Crs.parse(code).wkt(), Crs.parse(code).esriWkt())) {
      assertThatThrownBy(() -> between(text, "4326")).hasMessageContainingAll("25 km", "withCrs");
      assertThatThrownBy(() -> between("4326", text)).hasMessageContaining("25 km");
      assertThat(between(text, code).isIdentity()).isTrue();
    }
  }

  @Test
  void takesEitherFormOfPlateCarreeWhereItIsNamed() throws IOException {
    String spherical =
        Files.readAllLines(Path.of("docs/coordinates.md")).stream()
            .filter(line -> line.startsWith("PROJCS["))
            .findFirst()
            .orElseThrow();
    assertThat(between("4326", spherical).apply(point(10, 50)).y(0))
        .isCloseTo(5565974.540, within(1e-3));
    assertThat(between("4326", "4087").apply(point(10, 50)).y(0))
        .isCloseTo(5540847.042, within(1e-3));
  }

  private static PackedGeometry line(double x0, double y0, double x1, double y1) {
    return new GeometryBuilder().begin(PathRole.LINE).add(x0, y0).add(x1, y1).build();
  }

  private static Transform between(String from, String to) {
    return Transform.between(Crs.parse(from), Crs.parse(to));
  }

  private static PackedGeometry point(double x, double y) {
    return new GeometryBuilder().add(x, y).build();
  }
}
