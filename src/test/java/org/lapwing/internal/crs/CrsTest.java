package org.lapwing.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.axes.AxisOrder;
import org.lapwing.internal.crs.definition.Registry;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.Command;
import org.lapwing.testing.Gdal;
import org.locationtech.jts.geom.Envelope;

class CrsTest {
  private static final String USUAL =
      "4326 4258 4269 4267 4807 27700 2263 28992 25832 2154 3857 3395 32633 26713 31467 2056 5514"
          + " 3035 5070 3031 3413 27572 2193 7855 2053 4087";
  private static final String BRITISH = Crs.parse("27700").esriWkt();

  @Test
  void identifiesEveryDialectThatGdalWrites() {
    String script =
        """
        import sys
        from osgeo import osr
        for code in sys.argv[1].split():
            crs = osr.SpatialReference()
            crs.ImportFromEPSG(int(code))
            for form in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2015", "WKT2_2019"):
                print(code, crs.ExportToWkt(["FORMAT=" + form]))
        """;
    assertThat(Gdal.python(script, USUAL).lines())
        .hasSize(104)
        .allSatisfy(
            line -> {
              String[] parts = line.split(" ", 2);
              assertThat(Crs.ofWkt(parts[1]).name()).isEqualTo("EPSG:" + parts[0]);
            });
  }

  @Test
  void gdalReadsCustomSystemsBackAsTheSame() {
    String script =
        """
        import sys
        from osgeo import osr
        crs = osr.SpatialReference()
        crs.ImportFromProj4(sys.argv[1])
        if len(sys.argv) == 2:
            print(crs.ExportToWkt(["FORMAT=WKT2_2019"]))
        else:
            print(osr.SpatialReference(sys.argv[2]).ExportToProj4() == crs.ExportToProj4())
        """;
    String proj =
        "+proj=lcc +lat_0=40 +lon_0=7 +lat_1=42 +lat_2=47 +x_0=1000 +ellps=intl +units=ft"
            + " +towgs84=-87,-98,-121,0.1,0.2,0.3,2";
    Crs crs = Crs.ofWkt(Gdal.python(script, proj));
    assertThat(crs.epsg()).isEmpty();
    assertThat(Crs.ofWkt(crs.esriWkt()).isSameAs(crs)).isTrue();
    assertThat(Objects.requireNonNull(crs.definition()).toWgs84.get(6)).isBetween(1.999, 2.001);
    assertThat(Gdal.python(script, proj, crs.wkt()).strip()).isEqualTo("True");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "400000.0|400100.0",
        "\"Meter\",1.0|\"Foot\",0.3048",
        "0.9996012717|0.9996",
        "D_OSGB_1936|D_OSGB_1970_SN",
        "6377563.396|6378137.0",
        "Transverse_Mercator|Cassini"
      })
  void takesNoCustomSystemForTheOneWhoseNameOrCodeItBorrows(String from, String to) {
    assertThat(BRITISH).contains(from);
    Crs custom = Crs.ofWkt(BRITISH.replace(from, to), 27700);
    assertThat(custom.epsg()).isEmpty();
    assertThat(custom.name()).isEqualTo("British_National_Grid");
    assertThat(custom.isSameAs(Crs.parse("27700"))).isFalse();
  }

  @Test
  void believesTheTextOverTheCode() {
    assertThat(Crs.ofWkt(BRITISH, 25832).epsg()).hasValue(27700);
    assertThat(Crs.ofWkt(BRITISH, 100001).epsg()).hasValue(27700);
    assertThat(Crs.ofWkt("undefined", 25832).epsg()).hasValue(25832);
    Crs edited = Crs.ofWkt(Crs.parse("25832").wkt().replace("500000", "400000"), 25832);
    assertThat(edited.wkt()).contains("400000").doesNotContain("25832");
  }

  @Test
  void knowsTheSameSystemUnderAnotherName() {
    Crs renamed = Crs.ofWkt(BRITISH.replace("British_National_Grid", "my grid"));
    assertThat(renamed.isSameAs(Crs.parse("27700"))).isTrue();
    assertThat(Crs.parse("25832").isSameAs(Crs.parse("32632"))).isFalse();
    assertThat(Crs.ofWkt(Crs.WGS84.esriWkt().replace("GCS_WGS_1984", "unknown")))
        .isEqualTo(Crs.WGS84);
    assertThat(Crs.parse("4326").esriWkt()).isEqualTo(Crs.WGS84.esriWkt());
  }

  @ParameterizedTest
  @CsvSource({
    "epsg:25832, 25832",
    "EPSG 25832, 25832",
    "25832, 25832",
    "urn:ogc:def:crs:EPSG::25832, 25832",
    "urn:ogc:def:crs:EPSG:6.6:25832, 25832",
    "http://www.opengis.net/def/crs/EPSG/0/25832, 25832",
    "urn:ogc:def:crs:OGC:1.3:CRS84, 4326",
    "WGS 84, 4326",
    "ESRI:102100, 3857",
    "EPSG:7415, 28992",
    "EPSG:4979, 4326",
    "EPSG:8857, 8857"
  })
  void parsesWhatUsersType(String text, int code) {
    assertThat(Crs.parse(text).epsg()).hasValue(code);
  }

  @Test
  void parsesEsriCodesTextAndFiles(@TempDir Path folder) throws IOException {
    assertThat(Crs.parse("ESRI:54009").name()).isEqualTo("World_Mollweide");
    assertThat(Crs.parse(BRITISH).epsg()).hasValue(27700);
    Path prj = Files.writeString(folder.resolve("grid (1).prj"), "\uFEFF" + BRITISH + "\r\n");
    assertThat(Crs.parse(prj.toString()).epsg()).hasValue(27700);
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:99999", "EPSG:4978", "utm", "", "PROJCS[\"x\""})
  void refusesWhatIsNoCrs(String text) {
    assertThatThrownBy(() -> Crs.parse(text)).isInstanceOf(LapwingException.class);
  }

  @Test
  void survivesDamagedText() {
    Random random = new Random(2);
    String wkt = Crs.parse("2263").wkt();
    int undefined = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text = new StringBuilder(wkt);
      int at = random.nextInt(wkt.length());
      text.replace(
          at, at + random.nextInt(12), String.valueOf("[],\"0-e ".charAt(random.nextInt(8))));
      Crs crs = Crs.ofWkt(text.toString());
      assertThat(crs.fault().isEmpty()).isEqualTo(crs.isDefined());
      crs.canHold(new Envelope(1e6, 1.1e6, 2e5, 3e5));
      assertThat(Crs.ofWkt(crs.wkt()).name()).isEqualTo(crs.name());
      undefined += crs.isDefined() ? 0 : 1;
    }
    assertThat(undefined).isBetween(1, 1499);
    assertThat(Crs.ofWkt("A[".repeat(100_000)).fault()).isEqualTo("it is not well-known text");
  }

  @ParameterizedTest
  @CsvSource({
    "25832, 400000, 5500000, true",
    "25832, 1900000, 5500000, true",
    "3857, 1000000, 9000000, true",
    "4326, 190, 10, true",
    "25832, 32500000, 5500000, false",
    "4087, 500000, 15500000, false",
    "3035, 32500000, 5500000, false",
    "6933, 500000, 9500000, false",
    "4326, 500000, 5500000, false",
    "4326, 35, 139, false"
  })
  void tellsWhetherABoxCanBeInASystem(String code, double x, double y, boolean possible) {
    assertThat(Crs.parse(code).canHold(new Envelope(x, x + 1, y, y + 1))).isEqualTo(possible);
  }

  @Test
  void takesAnUndefinedSystemForNone() {
    assertThat(Crs.ofWkt("LOCAL_CS[\"Undefined Cartesian SRS\",UNIT[\"m\",1]]")).isSameAs(Crs.NONE);
  }

  @Test
  void takesAWithdrawnCodeWithAWrongMeridianForItsReplacement() {
    Registry.CORRECTED.forEach(
        (withdrawn, current) -> {
          String text = Objects.requireNonNull(Registry.find(withdrawn)).wkt();
          assertThat(Crs.ofWkt(text, withdrawn).epsg()).hasValue(current);
        });
  }

  @Test
  void goesToGeoToolsAndBack() {
    for (String code : USUAL.split(" ", -1)) {
      Crs crs = Crs.parse(code);
      assertThat(Crs.of(crs.toGeoTools()).name()).isEqualTo(crs.name());
    }
    assertThat(CRS.getAxisOrder(Crs.WGS84.toGeoTools())).isEqualTo(CRS.AxisOrder.EAST_NORTH);
    Crs custom = Crs.ofWkt(BRITISH.replace("400000.0", "1.0"));
    assertThat(Crs.of(custom.toGeoTools()).isSameAs(custom)).isTrue();
    assertThat(Crs.of(DefaultGeographicCRS.WGS84)).isEqualTo(Crs.WGS84);
  }

  @Test
  void takesTheHorizontalPartOfAGeoToolsSystem() throws FactoryException {
    for (boolean xFirst : new boolean[] {false, true}) {
      for (String pair : "7415 28992,4979 4326,5498 4269,31467 31467,7405 27700".split(",", -1)) {
        String[] codes = pair.split(" ", -1);
        assertThat(Crs.of(CRS.decode("EPSG:" + codes[0], xFirst))).isEqualTo(Crs.parse(codes[1]));
      }
    }
    assertThat(Crs.of(DefaultGeographicCRS.WGS84_3D)).isEqualTo(Crs.WGS84);
    for (int code : new int[] {4326, 4979, 5498, 31467, 3035, 32661}) {
      assertThat(AxisOrder.hasYFirst(CRS.decode("EPSG:" + code))).as("EPSG:%d", code).isTrue();
    }
    for (int code : new int[] {7415, 25832, 3031, 3413, 2053, 2065}) {
      assertThat(AxisOrder.hasYFirst(CRS.decode("EPSG:" + code))).as("EPSG:%d", code).isFalse();
    }
    assertThat(AxisOrder.hasYFirst(CRS.decode("EPSG:4326", true))).isFalse();
  }

  @Test
  void honoursTheShiftOfABoundSystemInAnyWrapping() {
    String script =
        """
        from osgeo import osr
        bound = osr.SpatialReference()
        bound.ImportFromEPSG(31467)
        bound.SetTOWGS84(500, 70, 400, 0.2, 0.05, -2.4, 6.7)
        height = osr.SpatialReference()
        height.ImportFromEPSG(5783)
        compound = osr.SpatialReference()
        compound.SetCompoundCS("both", bound, height)
        for crs in bound, compound:
            for form in "WKT1_GDAL", "WKT2_2015", "WKT2_2019":
                print(crs.ExportToWkt(["FORMAT=" + form]))
        print("COORDINATEMETADATA[%s,EPOCH[2020]]" % bound.ExportToWkt(["FORMAT=WKT2_2019"]))
        """;
    assertThat(Gdal.python(script).lines())
        .hasSize(7)
        .allSatisfy(
            text -> {
              Crs crs = Crs.parse(text);
              assertThat(crs.epsg()).hasValue(31467);
              assertThat(Objects.requireNonNull(crs.definition()).toWgs84)
                  .containsExactly(500.0, 70.0, 400.0, 0.2, 0.05, -2.4, 6.7);
              assertThat(Crs.ofWkt(crs.esriWkt())).isEqualTo(crs);
              assertThat(Crs.of(crs.toGeoTools())).isEqualTo(crs);
            });
  }

  @Test
  void leavesGeoToolsUnloadedOnTheCommonPath() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    Command run = Command.run(java, "-verbose:class", "-cp", classPath, CommonPath.class.getName());
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("EPSG:27700").doesNotContain("org.geotools.referencing");
  }

  /** What a run on one layer asks. */
  static final class CommonPath {
    private CommonPath() {}

    public static void main(String[] arguments) {
      Crs british = Crs.ofWkt(Crs.parse("27700").esriWkt());
      System.out.println(
          british.name()
              + british.metric(new Envelope(0, 7e5, 0, 13e5))
              + british.isSameAs(Crs.WGS84));
      System.out.println(Transform.between(british, Crs.WGS84).apply(new Envelope(0, 1, 0, 1)));
      System.out.println(Crs.parse("28992").metric(new Envelope(1e5, 2e5, 4e5, 5e5)));
      System.out.println(Crs.parse("2056").metric(new Envelope(2.5e6, 2.8e6, 1.1e6, 1.2e6)));
      System.out.println(Crs.parse("5514").metric(new Envelope(-8e5, -5e5, -1.2e6, -1e6)));
    }
  }
}
