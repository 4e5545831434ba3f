package org.lapwing.internal.io.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.spi.Samples.row;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

class ShapefileWriterTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("out.shp");
  }

  private static Schema points(String... fields) {
    return Samples.schema(GeometryType.POINT, Crs.NONE, fields);
  }

  @Test
  void valuesOfEveryTypeComeBack() {
    List<List<Object>> rows =
        List.of(
            row(
                "POINT (1 2)",
                true,
                -99999999999999999L,
                Double.MIN_VALUE,
                "Ελλάδα",
                LocalDate.of(33, 1, 2)),
            row(
                "POINT (3 4)",
                false,
                0L,
                -2.2250738585072014E-308,
                "b",
                LocalDate.of(2024, 12, 31)),
            row("POINT (5 6)", null, null, -1.2345678901234567e-5, null, null),
            row(null, null, null, null, null, null));
    Schema schema = points("b:BOOLEAN", "i:INTEGER", "r:REAL", "t:TEXT", "d:DATE");
    assertThat(Samples.write(file, schema, rows)).isEmpty();
    assertThat(Samples.read(file)).isEqualTo(rows);
  }

  @Test
  void whatATypeCannotHoldBecomesTextWithAWarning() {
    Instant time = Instant.parse("2024-01-02T03:04:05.678Z");
    List<String> warnings =
        Samples.write(
            file,
            points("time:TIMESTAMP", "long:INTEGER", "day:DATE", "bytes:BLOB"),
            List.of(
                row(null, time, Long.MIN_VALUE, LocalDate.of(2024, 1, 2), new byte[] {10, -1}),
                row(null, null, 7L, "soon", null)));
    assertThat(warnings).hasSize(4).allMatch(warning -> warning.contains("written as text"));
    assertThat(Samples.read(file))
        .containsExactly(
            row(null, time.toString(), "-9223372036854775808", "2024-01-02", "0AFF"),
            row(null, null, "7", "soon", null));
  }

  @Test
  void textIsWholeOrRefused() {
    List<List<Object>> longest = List.of(row(null, "東".repeat(84) + "ab"));
    assertThat(Samples.write(file, points("t:TEXT"), longest)).isEmpty();
    for (String text : List.of("東".repeat(85), "a\0b")) {
      assertThatThrownBy(() -> Samples.write(file, points("t:TEXT"), List.of(row(null, text))))
          .hasMessageContainingAll("out.shp", "of t:", ".gpkg", "withKeep");
    }
    assertThat(Samples.read(file)).isEqualTo(longest);
  }

  @Test
  void anInfiniteNumberIsKeptAsText() {
    Samples.write(
        file, points("r:REAL"), List.of(row(null, 0.1), row(null, Double.NEGATIVE_INFINITY)));
    assertThat(Samples.read(file)).containsExactly(row(null, "0.1"), row(null, "-Infinity"));
  }

  @Test
  void collidingNamesAreNumberedAndReported() {
    Schema schema =
        points("lease_holder_a:TEXT", "lease_holder_b:TEXT", "LEASE_HOLD:TEXT", "названиеX:TEXT");
    List<List<Object>> rows = List.of(row(null, "a", "b", "c", "d"));
    assertThat(Samples.write(file, schema, rows))
        .singleElement()
        .asString()
        .contains(
            "lease_holder_a -> lease_ho_1, lease_holder_b -> lease_ho_2, названиеX -> назва.");
    try (Table table = Samples.open(file)) {
      assertThat(table.schema().fields())
          .extracting(Field::name)
          .containsExactly("lease_ho_1", "lease_ho_2", "LEASE_HOLD", "назва");
      assertThat(Samples.read(table)).isEqualTo(rows);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POINT | POINT (0 0) | POINT M (1 2 4) | POINT ZM (1 2 0 4)",
        "MULTIPOINT | MULTIPOINT (0 0) | MULTIPOINT M ((1 2 4)) | MULTIPOINT ZM ((1 2 0 4))",
        "LINESTRING | LINESTRING (0 0, 1 1) | LINESTRING M (1 2 4, 0 0 0) | LINESTRING ZM (1 2 0 4, 0 0 0 0)"
      })
  void rowsWithoutZShareAFileWithThoseWhoseZIsZero(
      GeometryType type, String xy, String xym, String xyzm) {
    Schema schema = Samples.schema(type, Crs.NONE);
    Samples.write(file, schema, List.of(row(xy), row(null), row(xym), row(xyzm)));
    assertThat(firstVertices()).containsExactly("0.0 0.0 NaN", "1.0 0.0 4.0", "1.0 0.0 4.0");
    Samples.write(file, schema, List.of(row(xy), row(xym)));
    assertThat(firstVertices()).containsExactly("0.0 NaN NaN", "1.0 NaN 4.0");
  }

  private List<String> firstVertices() {
    return Samples.read(file).stream()
        .filter(read -> read.get(0) != null)
        .map(read -> ((Geometry) read.get(0)).getCoordinate())
        .map(vertex -> vertex.x + " " + vertex.getZ() + " " + vertex.getM())
        .toList();
  }

  @Test
  void refusesASecondKindOfGeometry() throws IOException {
    Schema schema = Samples.schema(GeometryType.GEOMETRY, Crs.NONE);
    List<List<Object>> rows = List.of(row("POINT (0 0)"), row("LINESTRING (0 0, 1 1)"));
    assertThatThrownBy(() -> Samples.write(file, schema, rows))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll("LineString of row 2", ".gpkg");
    assertThat(Samples.names(folder)).isEmpty();
  }

  /** One wide row widens all those before it, so the limit comes long before the disk fills. */
  @Test
  void refusesToPassTwoGigabytes() throws IOException {
    String[] fields =
        IntStream.range(0, 250).mapToObj(i -> "f" + i + ":TEXT").toArray(String[]::new);
    Object[] values = new Object[fields.length];
    try (Output output = Formats.create(new Destination(file, List.of("main"), false, w -> {}))) {
      TableWriter writer = output.create(points(fields));
      for (int i = 0; i < 34_000; i++) {
        writer.write(null, values);
      }
      Arrays.fill(values, "x".repeat(254));
      assertThatThrownBy(() -> writer.write(null, values))
          .isInstanceOf(LapwingException.class)
          .hasMessageContainingAll("out.shp", "2 GB", ".gpkg");
    }
    assertThat(Samples.names(folder)).isEmpty();
  }
}
