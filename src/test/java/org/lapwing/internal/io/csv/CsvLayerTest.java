package org.lapwing.internal.io.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Lapwing;
import org.lapwing.text.csv.CsvCells;
import org.locationtech.jts.geom.Geometry;

/** Layers in CSV, as programs and spreadsheets save them. */
class CsvLayerTest {
  @TempDir Path folder;

  /** A slash stands for a line end. */
  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
  }

  private static List<String> shapes(Path file) {
    return Samples.read(file).stream()
        .map(row -> row.get(0) instanceof Geometry shape ? WktWriter.of(shape) : "none")
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y/1234.5,2",
        "Sites, 2024/\"by hand/;;/X;Y;/1.234,5;2;/;;/",
        "sep=|/Easting (m)|Northing (m)/1 234,5|2",
        "shape\tY_coord\tX_coord/round\t2\t1234,5",
        "\uFEFFname,x,y\r\"a/b\", \"1,234.5\" ,2\rname,x,y\r",
        "x,y,geometry/7,8,POINT(1234.5 2)",
        "n;the_geom/1;010100000000000000004A93400000000000000040",
        "WKT/Point (1.2345e3 2)"
      })
  void theGeometryIsFoundByTheUsualNames(String text) throws IOException {
    assertThat(shapes(file(text))).containsExactly("POINT (1234.5 2.0)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "multipoint(1 2,(3 4)) | MULTIPOINT ((1.0 2.0),(3.0 4.0))",
        "PointZ (1 2 3) | POINT Z (1.0 2.0 3.0)",
        "POINTM(1 2 3) | POINT M (1.0 2.0 3.0)",
        "LINESTRING(1 2 3 4, 5 6 7 8) | LINESTRING ZM (1.0 2.0 3.0 4.0,5.0 6.0 7.0 8.0)",
        "POLYGON((0 0,1 0,1 4.78E-8)) | POLYGON ((0.0 0.0,1.0 0.0,1.0 0.0000000478,0.0 0.0))",
        "MULTIPOLYGON EMPTY | MULTIPOLYGON EMPTY",
        "NULL | none"
      })
  void wellKnownTextIsReadInItsUsualSpellings(String cell, String read) throws IOException {
    assertThat(shapes(file("WKT/" + cell))).containsExactly(read);
  }

  @Test
  void aColumnTakesTheTypeOfItsValuesAndCodesStayText() throws IOException {
    Path file =
        file(
            "WKT;code;count;real;flag;day;long;note;note/"
                + ";007;1.007;1,5;TRUE;2020-01-02;12345678901234567890;'=1;n-a/"
                + ";12;NA;2;false;;1;NA;");

    assertThat(Samples.read(file))
        .containsExactly(
            Samples.row(
                null,
                "007",
                1007L,
                1.5,
                true,
                LocalDate.of(2020, 1, 2),
                "12345678901234567890",
                "=1",
                "n-a"),
            Samples.row(null, "12", null, 2.0, false, null, "1", "NA", null));
  }

  @Test
  void aFailedFormulaLeavesTheOtherCellsNumbers() throws IOException {
    assertThat(
            Samples.read(file("x;y;n/1;1;#VALUE!/1;1;2,5/1;1;-inf")).stream()
                .map(row -> row.get(3)))
        .containsExactly("#VALUE!", 2.5, Double.NEGATIVE_INFINITY);
  }

  @Test
  void aNumberWithTwoReadingsIsNeverGuessed() throws IOException {
    assertThat(Lapwing.refusal("overlaps", file("x;y/1.234;5")))
        .contains("a.csv", "may mean 1234 or 1.234");
    assertThat(Samples.read(file("x;y;n/1;5;1,234")).get(0)).endsWith("1,234");
  }

  @Test
  void idsCountRowsFromOneAndTotalsAreLeftOut() throws IOException {
    assertThat(
            Lapwing.rows("select", file("n,x,y/a,1,1//,,/b,2,1/Total,3,2/"), "--extent", "0,0,9,9"))
        .containsExactly("1", "3");
    assertThat(
            Lapwing.rows(
                "select", file("n,x,y/a,1,1/b,2,1/Total,3,2/Total,4,4"), "--extent", "0,0,9,9"))
        .containsExactly("1", "2", "3", "4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,2 | none",
        "Lat,Lon/1,2 | EPSG:4326",
        "geom/SRID=25832;POINT(1 2) | EPSG:25832",
        "geom/0101000020E8640000000000000000F03F0000000000000040 | EPSG:25832"
      })
  void theRowsMayStateTheCrs(String text, String name) throws IOException {
    try (Table table = Samples.open(file(text))) {
      assertThat(table.schema().crs().name()).isEqualTo(name);
      assertThat(table.bounds().isNull()).isFalse();
    }
  }

  @Test
  void theOptionNamesOtherColumns() throws IOException {
    Path file = file("Title/Ost;Nord;x;y;lon;lat/1;2;3;4;5;6/1;2;7;8;9;9");

    assertThat(Lapwing.refusal("overlaps", file)).contains("lon,lat or in x,y", "--geometry");
    assertThat(Lapwing.pairs("overlaps", file, "--geometry", "ost,nord")).containsExactly("1,2");
    assertThat(Lapwing.refusal("overlaps", file, "--geometry", "e,n")).contains("Ost, Nord");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void otherEncodingsAreRecognised(String encoding) throws IOException {
    String name = "Große \"Straße\" für Fußgänger";
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "x\ty\tn\r\n1\t2\t" + CsvCells.cell(name) + "\r\n",
            Charset.forName(encoding));

    assertThat(Samples.read(file)).containsExactly(Samples.row("POINT (1 2)", 1L, 2L, name));
  }

  @Test
  void faultsAreRefusedWithTheirPlace() throws IOException {
    Map<String, String> causes =
        Map.of(
            "n,WKT/1,POINT(1 2)/2,\"LINESTRING(1 2,3",
            "line 3: a quote is not closed",
            "n,WKT\r/1,LINESTRING(1 2,3 4)",
            "line 2: 3 values stand under 2",
            "n,x,y/1,2,3/2,4",
            "line 3: the file ends in the middle",
            "n,WKT/1,POINT(1 2",
            "feature 1 cannot be read: its geometry is cut short",
            "n;WKT/1;POINT(1,5 2,5)",
            "is not well-known text",
            "x,y/1,north",
            "\"north\" for y",
            "WKT/" + "GEOMETRYCOLLECTION(".repeat(10_000),
            "more than 32 deep",
            "x,y/" + ",".repeat(40_000),
            "32,768 columns",
            "a,b/1,2",
            "--geometry",
            "WKT/SRID=4326;POINT(1 2)/SRID=3857;POINT(1 2)",
            "line 3: the geometry has SRID 3857");
    for (Map.Entry<String, String> one : causes.entrySet()) {
      assertThat(Lapwing.refusal("overlaps", file(one.getKey()))).contains("a.csv", one.getValue());
    }
  }

  @Test
  void ourOwnFileReadsBack() {
    Path file = folder.resolve("main.csv");
    List<List<Object>> rows =
        List.of(
            Samples.row(
                "POINT (0.0000000478 2)",
                " 12 ",
                1.234,
                true,
                Instant.parse("2020-01-02T03:04:05Z")),
            Samples.row(null, null, null, null, null),
            Samples.row("POINT (1 2)", "=1+1", 4.78e-8, false, null),
            Samples.row(null, "Total", Double.POSITIVE_INFINITY, null, null));
    Samples.write(
        file,
        Samples.schema(
            GeometryType.POINT,
            Crs.parse("EPSG:25832"),
            "t:TEXT",
            "r:REAL",
            "b:BOOLEAN",
            "s:TIMESTAMP"),
        rows);

    assertThat(file).content().doesNotContain("E-8");
    assertThat(Samples.read(file)).isEqualTo(rows);
    assertThat(Lapwing.rows("info", file).get(0)).contains("EPSG:25832");
  }

  @Test
  void extentsAreAListOrALayer() throws IOException {
    Path points = file("x,y/1,1/1,1/5,5");
    Path sheets = folder.resolve("sheets.csv");
    for (String text :
        List.of(
            "name,xmin,ymin,xmax,ymax,x,y\nwest,0,0,2,2,5,5",
            "name;WKT\nwest;POLYGON((0 0,2 0,2 2,0 2,0 0))")) {
      Files.writeString(sheets, text);
      assertThat(Lapwing.rows("overlaps", points, "--extents", sheets, "--count"))
          .containsExactly("west,1");
    }
  }
}
