package org.lapwing.internal.io.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Needs;
import org.locationtech.jts.geom.Geometry;

/** Other projects' test files, against GDAL's reading of them. */
class PublicShapefilesTest {
  private static final Map<String, Charset> UNDECLARED =
      Map.of("chinese_poly", Formats.charset("GB18030"), "japanese", Formats.charset("shift_jis"));

  @TestFactory
  Stream<DynamicTest> eachGivesItsExpectedRow() throws IOException {
    return Files.readAllLines(Needs.shared("formats/expected.tsv")).stream()
        .filter(line -> line.startsWith("shp/") || line.startsWith("zip/"))
        .map(line -> line.split("\t", -1))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row)));
  }

  private static void check(String[] row) {
    String encoding = System.getProperty("sun.jnu.encoding");
    Needs.require(Charset.forName(encoding).newEncoder().canEncode(row[0]), "a UTF-8 locale");
    int features = 0;
    int withGeometry = 0;
    double area = 0;
    double length = 0;
    List<Object> texts = new ArrayList<>();
    try (Table table =
        Formats.open(Needs.shared("formats/" + row[0]), UNDECLARED.get(row[1])).open(row[1])) {
      int field = table.schema().fields().stream().map(Field::name).toList().indexOf(row[6]);
      try (Rows rows = table.scan(null, field < 0 ? new int[0] : new int[] {field})) {
        while (rows.next()) {
          features++;
          texts.add(field < 0 ? "" : rows.value(0));
          PackedGeometry shape = rows.shape();
          if (shape != null) {
            Geometry geometry = Jts.geometry(shape);
            assertThat(Jts.packed(rows.geometry())).isEqualTo(Jts.packed(geometry));
            withGeometry++;
            area += geometry.getArea();
            length += geometry.getLength();
          }
        }
      }
    }
    assertThat(features).isEqualTo(Integer.parseInt(row[2]));
    assertThat(withGeometry).isEqualTo(Integer.parseInt(row[3]));
    assertThat(area).isCloseTo(Double.parseDouble(row[4]), withinPercentage(1e-6));
    assertThat(length).isCloseTo(Double.parseDouble(row[5]), withinPercentage(1e-6));
    if (!row[6].isEmpty()) {
      assertThat(texts).contains(row[8].isEmpty() ? row[7] : row[8]);
    }
  }
}
