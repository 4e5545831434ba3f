package org.lapwing.internal.crs.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.grid.InstalledGrids;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.testing.Proj;
import org.locationtech.jts.geom.Envelope;

class DatumShiftTest {
  private static final String BRITISH = Crs.parse("4277").esriWkt();
  private static final String UNKNOWN = BRITISH.replace("OSGB_1936", "Mine");

  @Test
  void agreesWithProjWithoutItsGrids() {
    String script =
        """
        import sys
        from pyproj import Transformer
        for case in sys.argv[1].split(";"):
            source, target, lon, lat = case.split()
            shift = Transformer.from_crs(int(source), int(target), always_xy=True, allow_ballpark=False)
            print(source, target, lon, lat, *shift.transform(float(lon), float(lat)), sep="\\t")
        """;
    String cases =
        "4277 4326 -1.5 52.5;4326 4289 5.1 52.1;4267 4326 -86.2 39.8;4150 4326 8.5 47.4;"
            + "4313 4326 4.4 50.8;4283 7844 145 -37.8;7844 4283 145 -37.8;4275 4326 2.3 48.8;"
            + "4314 4258 9 50;4123 4258 25 62;4121 4326 23.7 38;4230 4326 -3.7 40.4;"
            + "5681 4258 9 50;4230 4326 23 39";
    List<String[]> rows = Proj.rows(script, cases);
    assertThat(rows).hasSize(14);
    for (String[] row : rows) {
      double[] moved =
          shifted(row[0], row[1], Double.parseDouble(row[2]), Double.parseDouble(row[3]));
      assertThat(moved)
          .as(String.join(" ", row))
          .containsExactly(
              new double[] {Double.parseDouble(row[4]), Double.parseDouble(row[5])}, within(4e-6));
    }
  }

  /** Each pair is tried both ways, by its codes and by the text of its .prj files. */
  @Test
  void joinsTheCommonDatumsAsProjDoes() {
    String script =
        """
        import sys
        from pyproj import CRS, Transformer
        for case in sys.argv[1].splitlines():
            first, second, lon, lat = case.split()
            for a, b in (first, second), (second, first):
                source, target = CRS(int(a)), CRS(int(b))
                shift = Transformer.from_crs(source, target, always_xy=True)
                place = lon, lat, *shift.transform(float(lon), float(lat))
                print(a, b, *place, sep="\\t")
                print(source.to_wkt("WKT1_ESRI"), target.to_wkt("WKT1_ESRI"), *place, sep="\\t")
        """;
    String cases =
        """
        4326 4258 10 50
        4326 4258 -16.3 28.4
        4326 4258 15.6 78.2
        4326 4269 -77 39
        4326 4269 -157.8 21.3
        4326 4269 -176.6 51.9
        4326 4269 -66.1 18.4
        4326 4269 -114 62.5
        4326 6318 -105 40
        4326 4152 -122 47
        4326 4617 -75.7 45.4
        4269 6318 -105 40
        4269 4617 -75.7 45.4
        4326 4283 151.2 -33.9
        4326 4283 96.8 -12.2
        4326 7844 115.9 -32
        4283 7844 130.8 -12.5
        4326 4167 174.8 -41.3
        4326 4167 -176.5 -43.9
        4326 4674 -47.9 -15.8
        4326 4674 -99.1 19.4
        4326 4277 -0.1 51.5
        4326 4277 -1.1 60.2
        4326 4277 -8.6 57.8
        4326 4277 -6.3 49.9
        4258 4277 -3.2 55.9
        4326 4289 4.9 52.4
        4326 4289 5.7 50.8
        4258 4289 6.6 53.2
        4326 4150 7.4 46.9
        4326 4150 9.5 47.1
        4258 4150 6.1 46.2
        4149 4150 8.5 47.4
        """;
    List<String[]> rows = Proj.rows(script, cases);
    assertThat(rows).hasSize(4 * (int) cases.lines().count());
    SoftAssertions softly = new SoftAssertions();
    for (String[] row : rows) {
      double[] v = Arrays.stream(row, 2, 6).mapToDouble(Double::parseDouble).toArray();
      Crs from = Crs.parse(row[0]);
      Crs to = Crs.parse(row[1]);
      DatumLink.between(from, to)
          .require(new Envelope(v[0], v[0], v[1], v[1]), "It", Message.text(""));
      double[] moved = shifted(row[0], row[1], v[0], v[1]);
      softly
          .assertThat(Geodesic.WGS84.Inverse(moved[1], moved[0], v[3], v[2]).s12)
          .as("metres from %s to %s at %s, %s", from, to, v[0], v[1])
          .isLessThan(0.01);
      softly.assertThat(warnings(row[0], row[1])).contains("approximate");
    }
    softly.assertAll();
  }

  /** ED50 has direct shifts to ETRS89 in many countries, but none in Greece. */
  @Test
  void goesByWayOfWgs84WhereNoDirectShiftHolds() {
    assertThat(shifted("4230", "4258", 23, 39))
        .containsExactly(shifted("4230", "4326", 23, 39), within(1e-8));
  }

  @Test
  void shiftsACustomDatumByItsOwnParameters() {
    String stated =
        UNKNOWN.replace(
            "]],PRIMEM", "],TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]],PRIMEM");
    assertThat(shifted(stated, "4326", -1.5, 52.5))
        .containsExactly(shifted("4277", "4326", -1.5, 52.5), within(1e-10));
    assertThat(DatumLink.between(Crs.parse(stated), Crs.WGS84).holdsEverywhere()).isTrue();
  }

  @Test
  void keepsTheLatitudesOfAFigureThatIsNoSurveyedDatum() {
    for (String code : List.of("3410", "3411", "ESRI:53008", "ESRI:103700")) {
      assertThat(shifted(code, "4326", -93, 45))
          .containsExactly(new double[] {-93, 45}, within(2e-5));
    }
  }

  @Test
  void saysHowGoodAShiftIs() {
    assertThat(warnings("27700", "4326")).contains("1936", "approximate", "2 m");
    assertThat(warnings("25832", "32632")).endsWith("about 1 m.");
    assertThat(warnings("2056", "21781")).contains("CH1903+", "approximate");
    assertThat(warnings("25832", "25833") + warnings("3857", "4326")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4277, -1.5, 52.5, true",
    "4277, 2.2, 52.5, true",
    "4277, 20, 52.5, false",
    "4230, 150, -30, false",
    "4272, 178.4, -38, true",
    "4267, -176, 52, true",
    "4258, 55, -21, true",
    "4490, 116, 40, true",
    "4747, -50, 65, true",
    "6318, -100, 40, true",
    "4030, 0, 0, true",
    "8999, 0, 0, true",
    "6990, 35, 32, true",
    "6990, 0, 0, false",
    "4019, 23, 38, false",
    "4259, 12, -5, true",
    "4264, 12, -5, false"
  })
  void knowsWhereAShiftIsKnown(String code, double x, double y, boolean known) {
    Envelope place = new Envelope(x, x, y, y);
    for (DatumLink link :
        List.of(
            DatumLink.between(Crs.parse(code), Crs.WGS84),
            DatumLink.between(Crs.WGS84, Crs.parse(code)))) {
      assertThat(link.holdsThroughout(place)).isEqualTo(known);
      if (known) {
        link.require(place, "The extent", OptionKey.CRS.with("EPSG:4326"));
      } else {
        assertThatThrownBy(() -> link.require(place, "The extent", OptionKey.CRS.with("EPSG:4326")))
            .isInstanceOf(LapwingException.class)
            .hasMessageContainingAll("The extent", "datum", "withCrs");
      }
    }
  }

  private static String warnings(String from, String to) {
    return String.join("", shift(from, to).warnings());
  }

  private static double[] shifted(String from, String to, double x, double y) {
    double[] point = {Math.toRadians(x), Math.toRadians(y), 0};
    shift(from, to).apply(point);
    return new double[] {Math.toDegrees(point[0]), Math.toDegrees(point[1])};
  }

  private static DatumShift shift(String from, String to) {
    return new DatumShift(Crs.parse(from), Crs.parse(to), new InstalledGrids(List.of()));
  }
}
