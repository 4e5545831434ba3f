package org.lapwing.internal.crs.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.grid.InstalledGrids;
import org.lapwing.internal.crs.grid.ShiftGrid;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Needs;
import org.lapwing.testing.Ntv2File;
import org.lapwing.testing.Proj;

/** Datum shifts by grids, against PROJ. */
class GridShiftTest {
  private static final Path DEBIAN = Path.of("/usr/share/proj");
  private static final InstalledGrids NONE = new InstalledGrids(List.of());

  /** Grids with a sub-grid, in each layout that PROJ's own have, and in some more that it reads. */
  private static final String WRITE_TIFFS =
      """
      import sys, numpy
      from osgeo import gdal, osr
      gdal.UseExceptions()
      random = numpy.random.default_rng(1)
      crs = osr.SpatialReference()
      crs.ImportFromEPSG(4277)
      tiles = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"
      for name, kind, options in (
          ("strips", gdal.GDT_Float32, "COMPRESS=DEFLATE PREDICTOR=3 INTERLEAVE=BAND BLOCKYSIZE=7"),
          ("tiles", gdal.GDT_Float32, "COMPRESS=DEFLATE PREDICTOR=3 " + tiles),
          ("biquadratic", gdal.GDT_Float32, "COMPRESS=DEFLATE PREDICTOR=2"),
          ("scaled", gdal.GDT_Int16, "COMPRESS=DEFLATE PREDICTOR=2 ENDIANNESS=BIG"),
          ("plain", gdal.GDT_Float64, "INTERLEAVE=BAND " + tiles),
      ):
          for west, north, step in (-2.1, 54.1, 0.1), (-1, 53, 0.02):
              grid = gdal.GetDriverByName("GTiff").Create(
                  f"{sys.argv[1]}/{name}.tif", 42, 42, 2, kind,
                  options.split() + ["APPEND_SUBDATASET=YES"] * (step < 0.1))
              grid.SetSpatialRef(crs)
              grid.SetGeoTransform((west, step, 0, north, 0, -step))
              grid.SetMetadata({"TYPE": "HORIZONTAL_OFFSET", "target_crs_epsg_code": "4258",
                  "AREA_OR_POINT": "Area" if name == "plain" else "Point",
                  "interpolation_method": name if name == "biquadratic" else "bilinear"})
              for n, axis in enumerate(["latitude", "longitude"][::-1 if name == "tiles" else 1]):
                  band = grid.GetRasterBand(n + 1)
                  band.SetDescription(axis + "_offset")
                  band.SetUnitType("arc-second")
                  values = random.uniform(-1.05, -0.95, (42, 42))
                  if name == "scaled":
                      band.SetScale(0.001)
                      band.SetOffset(2)
                      band.SetMetadataItem("positive_value", "west")
                  band.WriteArray(values * (1000 if name == "scaled" else 3))
              band = grid = None
      """;

  @TempDir static Path folder;
  private static final List<Path> FILES = new ArrayList<>();

  @BeforeAll
  static void writeGrids() throws IOException {
    Random random = new Random(2);
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      DoubleSupplier seconds = () -> 3 + random.nextDouble() / 10;
      FILES.add(
          new Ntv2File(order)
              .add(-2, 50, 4, seconds)
              .add(-1, 52, 1, seconds)
              .writeTo(folder.resolve(order + ".gsb")));
    }
    Gdal.python(WRITE_TIFFS, folder);
    Stream.of("strips", "tiles", "biquadratic", "scaled", "plain")
        .forEach(name -> FILES.add(folder.resolve(name + ".tif")));
  }

  @Test
  void namedGridsAgreeWithProjBothWays() {
    String script =
        """
        import random, sys
        from pyproj import Transformer
        random.seed(3)
        for file in sys.argv[1:]:
            method = "gridshift" if "biquadratic" in file else "hgridshift"
            shift = Transformer.from_pipeline(f"+proj={method} +grids={file}")
            for way in ["FORWARD", "INVERSE"] * 30:
                place = random.uniform(-1.5, 0.5), random.uniform(51.7, 53.3)
                print(file, way, *place, *shift.transform(*place, direction=way), sep="\\t")
        """;
    List<String[]> rows = Proj.rows(script, FILES.toArray());
    assertThat(rows).hasSize(60 * FILES.size());
    Crs old = Crs.parse("4277");
    Crs modern = Crs.parse("4258");
    for (String[] row : rows) {
      // The grid may be named for either layer.
      Path file = Path.of(row[0]);
      DatumShift shift =
          row[1].equals("FORWARD")
              ? new DatumShift(old, modern.withGrid(file), NONE)
              : new DatumShift(modern, old.withGrid(file), NONE);
      assertThat(metresFromProj(shift, row)).as(String.join(" ", row)).isLessThan(0.001);
    }
  }

  @Test
  void installedGridsAreChosenAsProjChoosesThem() {
    Needs.require(Files.exists(DEBIAN.resolve("BETA2007.gsb")), "Debian's proj-data");
    String script =
        """
        import sys
        from pyproj import Transformer, datadir
        datadir.append_data_dir(sys.argv[1])
        for first, second, *place in (
            (4314, 4258, 9, 50), (4314, 4326, 13.4, 52.5), (4272, 4167, 174.8, -41.3),
            (4272, 4326, 168.4, -46.4), (4314, 4258, 10, 47.6), (4277, 4326, -1, 52),
        ):
            for a, b in (first, second), (second, first):
                print(a, b, *place, *Transformer.from_crs(a, b, always_xy=True).transform(*place), sep="\\t")
        """;
    InstalledGrids grids = new InstalledGrids(List.of(folder.resolve("absent"), DEBIAN));
    List<String[]> rows = Proj.rows(script, DEBIAN);
    assertThat(rows).hasSize(12);
    for (String[] row : rows) {
      DatumShift shift = new DatumShift(Crs.parse(row[0]), Crs.parse(row[1]), grids);
      assertThat(metresFromProj(shift, row)).as(String.join(" ", row)).isLessThan(0.01);
      boolean british = List.of(row).contains("4277");
      assertThat(shift.warnings())
          .singleElement()
          .asString()
          .contains(british ? "approximate" : ".gsb, good to about");
    }
  }

  @Test
  void aPlaceOutsideTheGridTakesTheHelmertShiftAndItsError() {
    Crs old = Crs.parse("4277");
    DatumShift shift = new DatumShift(old.withGrid(FILES.get(0)), Crs.WGS84, NONE);
    double[] point = {Math.toRadians(-4), Math.toRadians(56), 0};
    double[] expected = point.clone();
    shift.apply(point);
    new DatumShift(old, Crs.WGS84, NONE).apply(expected);
    assertThat(point).isEqualTo(expected);
    assertThat(shift.errorAt(point[0], point[1])).isEqualTo(2);
    assertThat(shift.errorAt(0, Math.toRadians(52))).isZero();
    assertThat(String.join(" ", shift.warnings()))
        .contains("outside the grid", "approximate")
        .doesNotContain("uses");
  }

  /** Canada's grid claims a box that reaches far into the United States, where it has no nodes. */
  @Test
  void aGridIsRankedOnlyWhereItHasNodes() throws IOException {
    Path installed = Files.createDirectory(folder.resolve("proj"));
    for (String name : List.of("ntv2_0.gsb", "us_noaa_conus.tif", "wyhpgn.gsb")) {
      new Ntv2File(ByteOrder.LITTLE_ENDIAN)
          .add(-110, name.startsWith("ntv2") ? 50 : 41, 4, () -> 1)
          .writeTo(installed.resolve(name));
    }
    DatumShift shift =
        new DatumShift(Crs.parse("4267"), Crs.WGS84, new InstalledGrids(List.of(installed)));
    double[] point = {Math.toRadians(-108), Math.toRadians(43), 0};
    shift.apply(point);
    assertThat(Math.toDegrees(point[1])).isCloseTo(43 + 2 / 3600.0, within(1e-10));
    assertThat(shift.warnings()).singleElement().asString().contains("conus", "wyhpgn");
  }

  @Test
  void theStatedErrorIsThatOfThePlace() {
    DatumShift shift = new DatumShift(Crs.parse("4267"), Crs.WGS84, NONE);
    assertThat(shift.errorAt(Math.toRadians(-110), Math.toRadians(40))).isEqualTo(7);
    assertThat(shift.errorAt(Math.toRadians(-100), Math.toRadians(20))).isEqualTo(12);
  }

  @Test
  void aDamagedGridIsReadOrRefusedByName() throws IOException {
    Random random = new Random(4);
    int refused = 0;
    for (int round = 0; round < 700; round++) {
      byte[] bytes = Files.readAllBytes(FILES.get(round % FILES.size()));
      for (int i = 0; i < 3; i++) {
        bytes[random.nextInt(round % 2 == 0 ? 500 : bytes.length)] = (byte) random.nextInt();
      }
      Path file =
          Files.write(
              folder.resolve(round + ".bad"),
              round % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      try {
        double[] point = {Math.toRadians(-0.5), Math.toRadians(52.5), 0};
        ShiftGrid.open(file).apply(point, round % 3 == 0);
        assertThat(Math.toDegrees(point[1])).isCloseTo(52.5, within(1.0));
      } catch (LapwingException e) {
        assertThat(e).hasMessageContaining(file.toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(140);
  }

  private static double metresFromProj(DatumShift shift, String[] row) {
    double[] v = Arrays.stream(row, 2, 6).mapToDouble(Double::parseDouble).toArray();
    double[] point = {Math.toRadians(v[0]), Math.toRadians(v[1]), 0};
    shift.apply(point);
    return Geodesic.WGS84.Inverse(Math.toDegrees(point[1]), Math.toDegrees(point[0]), v[3], v[2])
        .s12;
  }
}
