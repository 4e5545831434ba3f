package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.model.LapwingException;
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
    return new DatumShift(
        requireNonNull(Crs.parse(from).definition()), requireNonNull(Crs.parse(to).definition()));
  }
}
