package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Results that are large enough to be fetched and encoded on several threads. */
class ThreadedWriteTest {
  private static final int COUNT = 2600;

  @TempDir Path folder;

  /** Each square overlaps the next. The last has a Z, and the times have no zone. */
  private Path chain() throws SQLException {
    Path file = folder.resolve("chain.gpkg");
    List<Field> fields =
        List.of(
            new Field("name", FieldType.TEXT),
            new Field("note", FieldType.TEXT),
            new Field("seen", FieldType.TIMESTAMP));
    try (Output output = Fixtures.output(file, false, "chain")) {
      TableWriter writer =
          output.create(new Schema("chain", GeometryType.POLYGON, Fixtures.UTM32, fields));
      for (int id = 1; id <= COUNT; id++) {
        Geometry square = Jts.FACTORY.toGeometry(new Envelope(20 * id, 20 * id + 30, 0, 30));
        if (id == COUNT) {
          Arrays.stream(square.getCoordinates()).forEach(vertex -> vertex.setZ(7));
        }
        writer.write(
            square,
            new Object[] {
              id % 7 == 0 ? null : "東" + id, "x".repeat(id % 300), "2020-01-02T03:04:05.000"
            });
      }
      output.commit();
    }
    return file;
  }

  @Test
  void rowsKeepTheirOrderAndTheirOwnValuesOnAnyNumberOfThreads() throws SQLException {
    Path input = chain();
    Path one = folder.resolve("one.gpkg");
    Path four = folder.resolve("four.gpkg");
    Lapwing.ok("overlaps", input, "--span", "seen", "--threads", 1, "-o", one);
    Lapwing.ok("overlaps", input, "--span", "seen", "--threads", 4, "-o", four);

    for (String layer : List.of("overlaps", "overlapping")) {
      assertThat(Fixtures.rows(four, layer)).isEqualTo(Fixtures.rows(one, layer));
      assertThat(Fixtures.query(four, "SELECT rtreecheck('rtree_" + layer + "_geom')"))
          .containsExactly("ok");
    }
    String pairs =
        "SELECT count(*) FROM overlaps WHERE id_a = fid AND id_b = fid + 1 AND area_m2 = 300 AND ";
    assertThat(
            Fixtures.query(four, pairs + hasValues("a", "id_a") + " AND " + hasValues("b", "id_b")))
        .containsExactly(String.valueOf(COUNT - 1));
    assertThat(
            Fixtures.query(
                four,
                "SELECT count(*) FROM overlapping WHERE id = fid AND " + hasValues("a", "id")))
        .containsExactly(String.valueOf(COUNT));
    String span =
        Fixtures.query(
                four, "SELECT name FROM pragma_table_info('overlaps') WHERE name LIKE 'span%'")
            .get(0);
    assertThat(Fixtures.query(four, "SELECT DISTINCT " + span + " FROM overlaps"))
        .singleElement()
        .asString()
        .matches("2020-01-02T03:04:05(\\.000)?");
    assertThat(
            Fixtures.query(
                four,
                "SELECT z || ' ' || max_x || ' ' || seq FROM gpkg_geometry_columns JOIN gpkg_contents USING (table_name) JOIN sqlite_sequence ON name = table_name WHERE name = 'overlapping'"))
        .containsExactly("2 52030.0 2600");
    assertThat(Fixtures.query(four, "PRAGMA integrity_check")).containsExactly("ok");
  }

  private static String hasValues(String side, String id) {
    return "%1$s_name IS iif(%2$s %% 7, '東' || %2$s, NULL) AND length(%1$s_note) = %2$s %% 300"
        .formatted(side, id);
  }
}
