package org.lapwing.internal.io.postgis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.PostgisServer;

class PostGisWritingTest {
  private static PostgisServer server;
  private static String database;
  private static String url;
  private static List<String> overlaps;

  @BeforeAll
  static void load() throws IOException {
    server = PostgisServer.shared();
    database = server.newDatabase();
    url = server.url(database);
    server.load(database, DISTRICT, "parcels");
    overlaps = List.of("overlaps", url, "--layer=parcels", "-o", url);
  }

  private static List<String> sql(String sql) {
    return server.sql(database, sql);
  }

  private static List<String> tables(String prefix) {
    return sql(
        "SELECT tablename FROM pg_tables WHERE starts_with(tablename, '"
            + prefix
            + "') ORDER BY 1");
  }

  @Test
  void writesIndexedTablesThatServeAsAcceptedPairs() {
    assertThat(ok(overlaps).err()).contains("Wrote " + url + ": ", "overlaps (21 rows)");
    assertThat(sql("SELECT type, srid FROM geometry_columns WHERE f_table_name = 'overlaps'"))
        .containsExactly("MULTIPOLYGON|25832");
    assertThat(
            sql(
                "SELECT count(*), round(sum(ST_Area(geom))), round(sum(area_m2)) FROM \"overlaps\" JOIN (SELECT fid AS id_a, owner FROM parcels) p USING (id_a) WHERE owner IS NOT DISTINCT FROM a_owner"))
        .containsExactly("21|2729|2729");
    assertThat(sql("SELECT indexdef FROM pg_indexes WHERE tablename = 'overlaps'"))
        .hasSize(2)
        .anyMatch(index -> index.endsWith("gist (geom)"));
    assertThat(rows("overlaps", url, "--layer=parcels", "--accepted", url)).isEmpty();
    assertThat(refusal(overlaps, "--accepted", url, "--overwrite"))
        .contains("would replace the input");
  }

  @Test
  void takesAcceptedPairsFromAPlainTableAndOpensNoOther() {
    String other = server.newDatabase();
    server.sql(
        other,
        "CREATE TABLE known AS SELECT 29 AS id_a, 1305 AS \"ID_B\"; CREATE VIEW broken AS SELECT ST_Point(1 / (id_a - 29), 0) FROM known");
    assertThat(pairs("overlaps", DISTRICT, "--layer=parcels", "--accepted", server.url(other)))
        .hasSize(20)
        .doesNotContain("29,1305");
  }

  @Test
  void overwritesOnlyAnEarlierResult() {
    ok(overlaps, "--name=again");
    assertThat(refusal(overlaps, "--name=again"))
        .contains("already has a layer again_overlaps", "--overwrite");
    assertThat(ok(overlaps, "--name=again", "--overwrite", "--only=overlaps").err())
        .contains("Removed from", "again_overlapping");
    assertThat(tables("again")).doesNotContain("again_overlapping").contains("again_overlaps");

    String otherSpelling = url + "&application_name=other";
    assertThat(
            refusal(
                "overlaps",
                otherSpelling,
                "--layer=public.again_overlaps",
                "-o",
                url,
                "--name=again",
                "--overwrite"))
        .contains("would replace the input");
    sql(
        "CREATE TABLE mine_overlaps AS TABLE again_overlaps; CREATE VIEW watching AS SELECT id_a FROM again_overlaps");
    assertThat(refusal(overlaps, "--name=mine", "--overwrite")).contains("is no earlier result");
    assertThat(refusal(overlaps, "--name=again", "--overwrite")).contains("watching depends on it");
  }

  @Test
  void choosesTheSchemaByThePrefix() {
    assertThat(refusal(overlaps, "--name=qa.")).contains("no schema \"qa\"");
    assertThat(refusal(overlaps, "--name=" + "x".repeat(60))).contains("63 bytes");
    sql("CREATE SCHEMA qa");
    ok(overlaps, "--name=qa.it's \"x\"");
    assertThat(rows("info", url, "--layer=qa.it's \"x\"_overlaps").get(0))
        .contains("MultiPolygon,21");
  }

  @Test
  void aLostConnectionLeavesTheEarlierResult() {
    ok(overlaps, "--name=lost", "--only=overlaps", "--where=fid < 1000");
    List<String> before = sql("TABLE lost_overlaps");
    List<String> names = tables("lost");
    sql(
        """
        CREATE FUNCTION hang_up() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
          IF to_regclass('lost_overlapping') IS NOT NULL THEN PERFORM pg_terminate_backend(pg_backend_pid()); END IF; END $$;
        CREATE EVENT TRIGGER hang_up ON ddl_command_end WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION hang_up()""");
    Command failed = Lapwing.run(overlaps, "--name=lost", "--overwrite");
    sql("DROP EVENT TRIGGER hang_up");
    assertThat(failed.exit()).isEqualTo(2);
    assertThat(failed.err()).contains("the connection was lost");
    assertThat(tables("lost")).isEqualTo(names);
    assertThat(sql("TABLE lost_overlaps")).isEqualTo(before).isNotEmpty();
  }

  @Test
  void cleaningKeepsEveryValueAndEveryUntouchedGeometry() {
    String columns = "big, money, small, name, day, local, zoned, flag, bytes, code, tags, doc";
    sql(
        """
        CREATE TABLE typed (id int PRIMARY KEY, big numeric(30), money numeric(30, 10), small real, name varchar(20), day date, local timestamp,
          zoned timestamptz, flag boolean, bytes bytea, code uuid, tags text[], doc jsonb, geom geometry(Geometry, 25832));
        ALTER TABLE typed ALTER geom TYPE geometry;
        INSERT INTO typed VALUES
          (7, 123456789012345678901234567890, 12345678901234567890.0123456789, 0.1, E'a\\t\\\\N\\n漢', '0044-03-15 BC', '2020-01-01 10:00',
            '2020-01-01 10:00:00.123456+02', true, '\\x005c', gen_random_uuid(), '{a,"b c"}', '{"a": 1}',
            'SRID=25832;POLYGON Z((500000 5500000 1, 500010 5500000 2, 500010 5500010 3, 500000 5500000 1))'),
          (9, NULL, 'NaN', 'Infinity', '', 'infinity', '12345-01-01', '-infinity', NULL, '', NULL, NULL, NULL,
            'SRID=25832;CURVEPOLYGON(CIRCULARSTRING(500100 5500000, 500120 5500000, 500100 5500000))')""");
    ok("clean", url, "--layer=typed", "-o", url, "--name=typed");
    assertThat(sql("SELECT fid, " + columns + ", ST_AsEWKT(geom) FROM typed_cleaned ORDER BY 1"))
        .isEqualTo(sql("SELECT id, " + columns + ", ST_AsEWKT(geom) FROM typed ORDER BY 1"));
    assertThat(
            sql(
                "SELECT DISTINCT pg_typeof(tags), pg_typeof(local), pg_typeof(money) FROM typed_cleaned"))
        .containsExactly("text[]|timestamp without time zone|numeric");
  }

  @Test
  void fitsWhatPostgresqlWouldRefuse(@TempDir Path folder) {
    Path file = folder.resolve("odd.gpkg");
    String wide = "é".repeat(40);
    Gdal.run(
        "ogr2ogr",
        file,
        DISTRICT,
        "-nln",
        "odd",
        "-lco",
        "SPATIAL_INDEX=NO",
        "-a_srs",
        "+proj=tmerc +lon_0=9.25 +x_0=500000 +ellps=GRS80",
        "-sql",
        "SELECT geom, fid + 0 AS xmin, owner AS \"%1$sa\", owner AS \"%1$sb\" FROM parcels LIMIT 1"
            .formatted(wide));
    Gdal.run("ogrinfo", "-q", file, "-sql", "UPDATE odd SET xmin = 'n/a' || char(0)");
    for (String name : List.of("odd", "odd2")) {
      assertThat(ok("clean", file, "-o", url, "--name", name).err())
          .contains("is named xmin_1", "is text", "NUL");
    }
    assertThat(sql("SELECT xmin_1, ST_SRID(geom) FROM odd2_cleaned"))
        .containsExactly("n/a\\x00|910001");
  }
}
