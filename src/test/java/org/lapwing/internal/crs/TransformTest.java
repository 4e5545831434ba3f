package org.lapwing.internal.crs;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lapwing.internal.crs.Shapes.box;
import static org.lapwing.internal.crs.Shapes.shape;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.Gdal;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

class TransformTest {
  /** A code, and a place in it: each method that is taken, and datums that PROJ has no grid for. */
  private static final String PLACES =
      """
      EPSG:27700 -1.5 52.5;EPSG:2263 -73.9 40.7;EPSG:28992 5.1 52.1;EPSG:25832 10.9 48.3;\
      EPSG:2154 4.8 45.7;EPSG:26713 -106.6 35.1;EPSG:4267 -86.2 39.8;EPSG:3857 -70 -50;\
      EPSG:3395 100 70;EPSG:3994 170 -45;EPSG:4087 20 30;EPSG:32733 40 -20;EPSG:2053 29.3 -26;\
      EPSG:3031 100 -75;EPSG:3413 -20 75;EPSG:32661 30 87;EPSG:3112 140 -30;EPSG:31370 4.4 50.8;\
      EPSG:5070 -100 40;EPSG:3035 20 60;EPSG:2056 8.5 47.4;EPSG:5514 14.4 50.1;EPSG:3375 102 4;\
      EPSG:3377 103.5 2;EPSG:5880 -50 -10;ESRI:54009 60 40;ESRI:54008 60 40;ESRI:102035 20 60;\
      ESRI:102005 -100 40;ESRI:54032 20 30;ESRI:54026 20 30;EPSG:4807 2.3 48.8\
      """;

  @Test
  void agreesWithProjFromEsriText() {
    String script =
        """
        import sys
        from osgeo import osr
        def system(name):
            crs = osr.SpatialReference()
            crs.SetFromUserInput(name)
            crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return crs
        for place in sys.argv[1].split(";"):
            name, lon, lat = place.split()
            to = osr.CoordinateTransformation(system("EPSG:4326"), system(name))
            x, y, _ = to.TransformPoint(float(lon), float(lat))
            print(lon, lat, x, y, system(name).ExportToWkt(["FORMAT=WKT1_ESRI"]))
        """;
    assertThat(Gdal.python(script, PLACES).lines())
        .hasSize(32)
        .allSatisfy(
            line -> {
              String[] parts = line.split(" ", 5);
              double[] v = Arrays.stream(parts, 0, 4).mapToDouble(Double::parseDouble).toArray();
              Crs crs = Crs.ofWkt(parts[4]);
              Shape there = Transform.between(Crs.WGS84, crs).apply(point(v[0], v[1]));
              Shape back = Transform.between(crs, Crs.WGS84).apply(point(v[2], v[3]));
              // France's own shift is a grid, which PROJ may have.
              double metres = crs.name().equals("EPSG:4807") ? 3 : 0.02;
              assertThat(Math.hypot(there.x(0) - v[2], there.y(0) - v[3]))
                  .isLessThan(crs.isGeographic() ? metres / 1e5 : metres);
              assertThat(Math.hypot(back.x(0) - v[0], back.y(0) - v[1])).isLessThan(metres / 2e4);
            });
  }

  @Test
  void takesADirectShiftInBothDirections() {
    Shape moved = between("28355", "7855").apply(point(320000, 5812000));
    assertThat(Math.hypot(moved.x(0) - 320000, moved.y(0) - 5812000)).isBetween(1.4, 1.7);
    assertThat(between("7855", "28355").apply(moved).y(0)).isCloseTo(5812000, within(1e-3));
    assertThat(between("7855", "28355").warnings().get(0)).contains("about 0.1 m");
  }

  @Test
  void saysWhenADatumShiftIsApproximateOrUnknown() {
    assertThat(between("27700", "4326").warnings().get(0))
        .contains("1936", "approximate", "2 m", "Outside the area");
    assertThat(between("25832", "32632").warnings().get(0)).endsWith("about 1 m.");
    assertThat(between("25832", "25833").warnings()).isEmpty();
    assertThat(between("3857", "4326").warnings()).isEmpty();
    Crs unknown = Crs.ofWkt(Crs.parse("27700").esriWkt().replace("OSGB_1936", "Mine"));
    assertThat(Transform.between(unknown, Crs.WGS84).warnings().get(0)).contains("No shift");
  }

  @Test
  void shiftsACustomProjectionByItsKnownDatumOrItsOwnParameters() {
    String british = Crs.parse("27700").esriWkt();
    Crs moved = Crs.ofWkt(british.replace("400000.0", "400100.0"));
    Crs stated =
        Crs.ofWkt(
            british
                .replace("OSGB_1936", "Mine")
                .replace(
                    "]],PRIMEM",
                    "],TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]],PRIMEM"));
    Shape place = point(-1.5, 52.5);
    double x = between("4326", "27700").apply(place).x(0);
    assertThat(Transform.between(Crs.WGS84, moved).apply(place).x(0))
        .isCloseTo(x + 100, within(1e-6));
    assertThat(Transform.between(Crs.WGS84, stated).apply(place).x(0)).isCloseTo(x, within(1e-6));
  }

  @Test
  void refusesWhatCannotBeTransformed() {
    assertThat(Transform.between(Crs.NONE, Crs.NONE).isIdentity()).isTrue();
    assertThatThrownBy(() -> Transform.between(Crs.NONE, Crs.WGS84))
        .isInstanceOf(LapwingException.class)
        .hasMessageContaining("--crs");
    assertThatThrownBy(() -> between("4326", "25832").apply(point(500000, 5500000)))
        .hasMessageContaining("500000.0, 5500000.0 from EPSG:4326 to EPSG:25832");
    assertThatThrownBy(() -> between("4326", "25832").apply(point(99, 0)))
        .isInstanceOf(LapwingException.class);
    assertThatThrownBy(() -> between("4326", "6933")).hasMessageContaining("Reproject");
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
    Shape fiji = box(800000, 8100000, 850000, 8150000);
    for (String code : new String[] {"4326", "3857"}) {
      Shape cut = between("32760", code).apply(fiji);
      assertThat(cut.pathCount()).isEqualTo(2);
      assertThat(Crs.parse(code).metric().area(cut)).isCloseTo(25e8, withinPercentage(0.3));
    }
    Shape cap = between("3031", "4326").apply(shape("POLYGON((1e5 1,1 1e5,-1e5 1,1 -1e5,1e5 1))"));
    assertThat(cap.envelope().getWidth()).isEqualTo(360);
    assertThat(cap.envelope().getMinY()).isEqualTo(-90);
    assertThat(between("4326", "3857").apply(box(-100, 0, 100, 10)).pathCount()).isEqualTo(1);
  }

  @Test
  void cutsAShapeThatCrossesTheEdgeOfAWorldMap() {
    Shape jump = shape("POLYGON((179 5,-179 5,-179 6,179 6,179 5))");
    double area = Crs.WGS84.metric().area(box(0, 5, 2, 6));
    for (String code : new String[] {"ESRI:54009", "ESRI:54008"}) {
      for (Shape across :
          List.of(jump, box(179, 5, 181, 6), box(180, 5, 182, 6), box(-182, 5, -180, 6))) {
        assertThat(Metric.PLANAR.area(between("4326", code).apply(across)))
            .isCloseTo(area, withinPercentage(1));
      }
      assertThat(Metric.PLANAR.area(between("32760", code).apply(box(8e5, 81e5, 8.5e5, 81.5e5))))
          .isCloseTo(25e8, withinPercentage(1));
    }
    assertThat(between("4326", "ESRI:54030").apply(jump).pathCount()).isEqualTo(2);
    Crs pacific =
        Crs.ofWkt(Crs.parse("ESRI:54009").esriWkt().replace("Meridian\",0.0", "Meridian\",150.0"));
    for (String code : new String[] {"4326", "3857"}) {
      Shape atlantic = between("4326", code).apply(box(-31, 5, -29, 6));
      assertThat(Metric.PLANAR.area(Transform.between(Crs.parse(code), pacific).apply(atlantic)))
          .isCloseTo(area, withinPercentage(1));
    }
    assertThat(Metric.PLANAR.area(between("4326", "5070").apply(box(83, 5, 85, 6))))
        .isCloseTo(area, withinPercentage(1));
  }

  @Test
  void aPoleDrawnAsALineIsNoMeasureOfDistortion() {
    Envelope world = between("4326", "ESRI:54030").apply(new Envelope(-180, 180, -90, 90));
    assertThat(Crs.parse("ESRI:54030").warnings(world).get(0)).containsPattern("up to \\d{1,3}\\.");
  }

  @Test
  void aBorrowedProjectionGivesNoPlaceForWhatIsNoNumber() {
    Projection robinson = Projection.of(Crs.parse("ESRI:54030").definition());
    for (double y : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e30}) {
      double[] place = {0, y};
      robinson.forward(place);
      double[] image = {0, y};
      robinson.inverse(image);
      assertThat(new double[] {place[0], image[0]}).containsOnly(Double.NaN);
    }
  }

  @Test
  void takesAWithdrawnCodeWithAWrongMeridianForItsReplacement() {
    // PROJ's answer.
    assertThat(between("26591", "4326").apply(point(1500000, 5000000)).x(0))
        .isCloseTo(8.999649274, within(1e-7));
    Registry.CORRECTED.forEach(
        (withdrawn, current) -> {
          String text = requireNonNull(Registry.find(withdrawn)).wkt();
          assertThat(Crs.ofWkt(text, withdrawn).epsg()).hasValue(current);
        });
  }

  @Test
  void neverStretchesAJumpOverAMercator() {
    Shape jump = shape("POLYGON((179 0,-179 0,-179 1,179 1,179 0))");
    assertThat(Crs.parse("3857").metric().area(between("4326", "3857").apply(jump)))
        .isCloseTo(Crs.WGS84.metric().area(box(0, 0, 2, 1)), withinPercentage(1e-6));
    assertThat(between("4258", "4326").apply(box(350, 0, 351, 1)).x(0))
        .isCloseTo(350, within(1e-6));
  }

  @Test
  void enclosesBulgingEdgesPolesAndTheAntimeridian() {
    Transform toUtm = between("4326", "25832");
    assertThat(toUtm.apply(new Envelope(5.3, 12, 50, 51)).getMinY())
        .isCloseTo(toUtm.apply(point(9, 50)).y(0), within(0.1));
    assertThat(toUtm.apply(new Envelope(-180, 180, -90, 90)).covers(new Envelope(0, 1e6, 0, 9e6)))
        .isTrue();
    Envelope polar = between("3031", "4326").apply(new Envelope(-1e6, 2e6, -1e6, 1e6));
    assertThat(polar.covers(new Envelope(-180, 180, -90, -80))).isTrue();
    assertThat(between("32760", "4326").apply(new Envelope(8e5, 8.5e5, 8.1e6, 8.15e6)).getWidth())
        .isLessThan(1);
  }

  private static Transform between(String from, String to) {
    return Transform.between(Crs.parse(from), Crs.parse(to));
  }

  private static Shape point(double x, double y) {
    return new ShapeBuilder().add(x, y).build();
  }
}
