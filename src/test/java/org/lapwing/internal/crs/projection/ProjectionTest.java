package org.lapwing.internal.crs.projection;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.testing.Proj;

/** Holds each projection to PROJ's, forward and back, on its own datum. */
class ProjectionTest {
  /** Half a metre is promised. */
  private static final double METRES = 0.25;

  /**
   * Defines {@code show}, which prints a row for each text of a CRS: a label, the text, and for
   * some places their degrees from the prime meridian and their coordinates. The first is the
   * origin.
   */
  private static final String SHOW =
      """
      import math, re, sqlite3, sys
      from pyproj import CRS, Transformer, datadir
      from pyproj.exceptions import ProjError

      def show(label, crs, area, texts, stand_in=None, mirror=None):
          base = (stand_in or crs).geodetic_crs
          project = Transformer.from_crs(base, stand_in or crs, always_xy=True)
          degrees = math.degrees(base.axis_info[0].unit_conversion_factor)
          prime = math.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)
          def origin(word):
              angles = [p for p in crs.coordinate_operation.params if p.name.startswith(word)]
              return math.degrees(angles[0].value * angles[0].unit_conversion_factor) if angles else 0
          west, south, east, north = area
          places = [(origin("Longitude"), origin("Latitude of"))] + [
              (west + ((east - west) % 360 or 360) * i - prime, south + (north - south) * j)
              for i in (0.03, 0.4, 0.97) for j in (0.03, 0.6, 0.97)]
          numbers = []
          for lon, lat in places:
              x, y = project.transform(math.remainder(lon, 360) / degrees, lat / degrees)
              if math.isfinite(x):
                  numbers += [lon, lat, x if mirror is None else 2 * mirror - x, y]
          for text in texts:
              print(label, text, " ".join(map(str, numbers)), sep="\\t")

      def nameless(crs):
          text = re.sub(r',ID\\["(EPSG|ESRI)",\\d+\\]\\]$', "]", crs.to_wkt())
          return re.sub(r'^PROJCRS\\["[^"]*"', 'PROJCRS["mine"', text)

      def dialects(crs):
          for form in "WKT1_GDAL", "WKT1_ESRI":
              try:
                  yield crs.to_wkt(form)
              except ProjError:
                  pass
      """;

  @Test
  void agreesInEveryMethodThatThreeCodesUse() {
    String script =
        """
        rows = sqlite3.connect(datadir.get_data_dir() + "/proj.db").execute('''
            with systems as (select p.*, c.method_name from projected_crs p join conversion c
                on c.auth_name = p.conversion_auth_name and c.code = p.conversion_code
              where p.auth_name = 'EPSG')
            select method_name, min(s.code) from systems s
              join geodetic_crs g on g.auth_name = 'EPSG' and g.code = s.geodetic_crs_code
              join geodetic_datum d on d.auth_name = 'EPSG' and d.code = g.datum_code
            where method_name in (select method_name from systems group by 1 having count(*) > 2)
              and (not s.deprecated or method_name like '%(Spherical)') and s.code <> 32662
            group by method_name, s.coordinate_system_code, d.prime_meridian_code, s.code % 3''')
        for method, code in rows:
            crs = CRS.from_epsg(code).to_2d()
            texts = [f"EPSG:{code}", nameless(crs), *dialects(crs)]
            if "West Orientated" in method:
                # PROJ lacks this method, which is the mirror image of one that it has.
                twin = crs.to_json_dict()
                twin["conversion"]["method"] = {"name": "Lambert Conic Conformal (1SP)"}
                twin["coordinate_system"] = CRS.from_epsg(32631).to_json_dict()["coordinate_system"]
                del twin["id"]
                easting = crs.coordinate_operation.params[3].value
                show(method, crs, crs.area_of_use.bounds, texts, CRS.from_json_dict(twin), easting)
            elif "variant C" not in method:
                show(method, crs, crs.area_of_use.bounds, texts)
        """;
    List<String[]> rows = Proj.rows(SHOW + script);
    assertThat(rows.stream().map(row -> row[0]).distinct()).hasSizeGreaterThanOrEqualTo(25);
    assertThat(disagreements(rows)).isEmpty();
  }

  @Test
  void agreesInEsrisMapsAndInRareMethods() {
    String script =
        """
        for code in sys.argv[1].split():
            crs = CRS(code)
            show(code, crs, crs.area_of_use.bounds, [code, nameless(crs), *dialects(crs)])
        """;
    String codes =
        "EPSG:4087 EPSG:6933 EPSG:3410 EPSG:3975 EPSG:27200 EPSG:3295 EPSG:10622 EPSG:3857"
            + " ESRI:53001 ESRI:53008 ESRI:53028 ESRI:54003 ESRI:54008 ESRI:54009 ESRI:54010 ESRI:54011 ESRI:54012"
            + " ESRI:54014 ESRI:54015 ESRI:54016 ESRI:54017 ESRI:54022 ESRI:54026 ESRI:54027"
            + " ESRI:54029 ESRI:54030 ESRI:54032 ESRI:54034 ESRI:54042 ESRI:54046 ESRI:54074"
            + " ESRI:54075 ESRI:102005 ESRI:102016 ESRI:102035 ESRI:102037";
    List<String[]> rows = Proj.rows(SHOW + script, codes);
    assertThat(rows).hasSizeGreaterThan(100);
    assertThat(disagreements(rows)).isEmpty();
  }

  @Test
  void agreesInCustomSystemsWithAnyUnitAxesAndMeridian() {
    String script =
        """
        for method in sys.argv[1].split(","):
            for more in ("", "+units=us-ft +pm=paris", "+axis=wnu", "+axis=esu +units=ft", "+axis=swu"):
                centre = "+lon_0=10 +lat_0=45" if " " not in method else ""
                text = f"+proj={method} {centre} +x_0=1000 +y_0=2000 +ellps=intl {more}"
                crs = CRS(text)
                forms = [] if "axis" in more else dialects(crs)
                show(text, crs, (8, 43, 14, 47), [crs.to_wkt(), *forms])
        """;
    String methods =
        "tmerc,ortho,laea,aeqd,cass,poly,sterea,stere,sinu,moll,robin,eqearth,"
            + "cea +lat_ts=20 +lon_0=10,eqc +lat_ts=20 +lon_0=10,merc +lat_ts=20 +lon_0=10,"
            + "aea +lat_1=40 +lat_2=50 +lon_0=10 +lat_0=45,eqdc +lat_1=40 +lat_2=50 +lat_0=45,"
            + "lcc +lat_1=44 +lat_0=45 +lon_0=10 +k_0=0.999,"
            + "omerc +lat_0=45 +lonc=10 +alpha=30 +gamma=20,omerc +lat_0=45 +lonc=10 +alpha=-30 +no_uoff";
    List<String[]> rows = Proj.rows(SHOW + script, methods);
    assertThat(rows).hasSizeGreaterThan(150);
    assertThat(disagreements(rows)).isEmpty();
  }

  private static List<String> disagreements(List<String[]> rows) {
    List<String> found = new ArrayList<>();
    for (String[] row : rows) {
      Definition crs = definition(row[1]);
      Projection projection = Projection.find(crs);
      double[] v = Arrays.stream(row[2].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      for (int i = 0; i < v.length; i += 4) {
        double[] image = {Math.toRadians(v[i]), Math.toRadians(v[i + 1])};
        double[] place = {v[i + 2], v[i + 3]};
        if (projection != null) {
          projection.forward(image);
          projection.inverse(place);
        }
        double forward = Math.hypot(image[0] - v[i + 2], image[1] - v[i + 3]) * crs.unit;
        double back = metres(place, Math.toRadians(v[i]), Math.toRadians(v[i + 1]));
        if (!(forward < METRES && back < METRES)) {
          found.add(
              "%s, %.30s, at %.2f %.2f: %.2f m forward, %.2f m back%n"
                  .formatted(row[0], row[1], v[i], v[i + 1], forward, back));
          break;
        }
      }
    }
    return found;
  }

  /** PROJ lacks the method. This is the example in EPSG's Guidance Note 7-2. */
  @Test
  void givesEpsgsExampleOfPolarStereographicVariantC() {
    double[] point = {
      Math.toRadians(140 + 4 / 60.0 + 17.04 / 3600), -Math.toRadians(66.6 + 18.82 / 3600)
    };
    Projection.of(definition("2985")).forward(point);
    assertThat(point).containsExactly(new double[] {303169.52, 244055.72}, within(0.01));
  }

  @Test
  void keepsPlateCarreeSphericalWhereItsDefinitionSaysSo() {
    for (String code : List.of("32662", "ESRI:54001")) {
      double[] pole = {0, Math.PI / 2};
      Projection.of(definition(Crs.parse(code).esriWkt())).forward(pole);
      assertThat(pole[1]).isCloseTo(6378137 * Math.PI / 2, within(1e-6));
    }
    assertThat(Crs.parse("32662").isSameAs(Crs.parse("4087"))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        8857, 6933, 4087, 53008, 54003, 54008, 54009, 54010, 54011, 54012, 54014, 54015, 54016,
        54022, 54027, 54030, 54042, 54046, 54074, 54075, 5070
      })
  void mapsTheWholeWorldWithItsPolesAndEdges(int code) {
    Definition crs = definition(Integer.toString(code));
    Projection projection = Projection.of(crs);
    for (double east : new double[] {-180 + 1e-11, -100, 0, 1e-7, 33, 180 - 1e-11}) {
      for (double north : new double[] {-90, -89.999, -89.9, -85, -40, 0, 5, 72, 89.99, 90}) {
        double longitude = crs.radians(Definition.LONGITUDE) + Math.toRadians(east);
        double[] point = {longitude, Math.toRadians(north)};
        projection.forward(point);
        double[] image = point.clone();
        projection.inverse(point);
        // These maps squeeze the last kilometre before a pole to nothing, and Robinson's table of
        // parallels has small steps.
        assertThat(metres(point, longitude, Math.toRadians(north)))
            .as("%s, %s by way of %s", east, north, Arrays.toString(image))
            .isLessThan(Math.abs(north) > 89 ? 1500 : code == 54030 ? 5 : 0.001);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8857, 6933, 3035, 54009, 54012, 54030, 54032, 102035, 6247, 25832})
  void givesNoPlaceForWhatIsOffTheMap(int code) {
    Projection projection = Projection.of(definition(Integer.toString(code)));
    for (double y : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e30, 3e7}) {
      double[] image = {1e6, y};
      projection.inverse(image);
      assertThat(image[0] + image[1]).as("y = %s", y).isNaN();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4326, 3857, 25832, 2046, 2065, 5514, 3031, 3173, 2218, 2056})
  void knowsWhetherAMapIsMirrored(int code) {
    Definition crs = definition(Integer.toString(code));
    Projection projection = Projection.of(crs);
    double longitude = crs.radians(Definition.LONGITUDE);
    double latitude = code == 3031 ? -1.2 : 0.99 * crs.radians(Definition.LATITUDE);
    double[] at = projection.image(longitude, latitude);
    double[] east = projection.image(longitude + 1e-4, latitude);
    double[] north = projection.image(longitude, latitude + 1e-4);
    double turn = (east[0] - at[0]) * (north[1] - at[1]) - (east[1] - at[1]) * (north[0] - at[0]);
    assertThat(Math.signum(turn)).isEqualTo(crs.isMirrored() ? -1 : 1);
  }

  @Test
  void refusesAMethodThatItLacks() {
    assertThatThrownBy(() -> Projection.of(definition("ESRI:54050")))
        .hasMessageContainingAll("Fuller", "Reproject");
  }

  private static Definition definition(String text) {
    return requireNonNull(Crs.parse(text).definition());
  }

  private static double metres(double[] place, double longitude, double latitude) {
    double east = Math.IEEEremainder(place[0] - longitude, 2 * Math.PI) * Math.cos(latitude);
    return 6.4e6 * Math.hypot(east, place[1] - latitude);
  }
}
