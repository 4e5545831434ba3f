package org.lapwing.internal.io.postgis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.Locations;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.PostgisServer;
import org.locationtech.jts.geom.Envelope;

class PostGisReadingTest {
  private static final String SQUARES =
      "SELECT n, ST_MakeEnvelope(500000 + 8 * n, 5500000, 500010 + 8 * n, 5500010, 25832)::geometry(Polygon, 25832) AS geom FROM generate_series(1, 4) n";

  private static PostgisServer server;
  private static String database;
  private static String url;

  @BeforeAll
  static void load() throws IOException {
    server = PostgisServer.shared();
    database = server.newDatabase();
    url = server.url(database);
    server.load(database, DISTRICT);
  }

  private static List<String> sql(String sql) {
    return server.sql(database, sql);
  }

  private static Layer open(String name) {
    return Layer.open(Locations.of(url), LayerOptions.defaults().withName(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "overlaps @ --layer parcels",
        "overlaps @ --layer parcels --extent 500900,5500000,501400,5500700 --id parcel_no",
        "overlaps @ --layer parcels --layer-b zones --where \"land_use = 'forest' OR fid < 99\"",
        "overlaps @ --layer leases --span start,end",
        "overlaps @ --layer parcels --extents @ --extents-layer zones --count",
        "gaps @ --layer parcels --within @ --within-layer zones",
        "classes @ --layer trees --by species --span planted=2000-01-01,2010-12-31",
        "select @ --layer contours --at 500000,5500000",
        "clean @ --layer parcels --dry-run",
        "info @ --layer leases"
      })
  void givesTheRowsOfTheGeoPackage(String call) {
    List<String> words = Lapwing.words(call, Path.of(""));
    Function<String, List<String>> from =
        place -> rows(words.stream().map(word -> word.equals("@") ? place : word).toList());
    assertThat(from.apply(url)).isEqualTo(from.apply(DISTRICT));
  }

  @Test
  void readsAnExtentAndTheBoundsThroughTheIndex() {
    sql(
        """
        CREATE TABLE grid AS SELECT n AS id, ST_Expand(ST_Point(500000.123456 + n % 200 * 10, 5500000 + n / 200 * 10 + n / 1e7, 25832), 6)::geometry(Polygon, 25832) AS geom
        FROM generate_series(0, 39999) n;
        INSERT INTO grid VALUES (-1, NULL), (-2, 'POLYGON EMPTY');
        ALTER TABLE grid ADD PRIMARY KEY (id); CREATE INDEX ON grid USING gist (geom); ANALYZE grid""");
    String exact =
        sql("SELECT concat_ws(',', ST_XMin(b), ST_YMin(b), ST_XMax(b), ST_YMax(b)) FROM (SELECT ST_Extent(geom) b FROM grid) e")
            .get(0);
    String read =
        "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_user_tables WHERE relname = 'grid'";
    long before = Long.parseLong(whenAlone(read));
    try (Layer grid = open("grid")) {
      Envelope box = grid.bounds();
      assertThat(List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()))
          .isEqualTo(Stream.of(exact.split(",")).map(Double::valueOf).toList());
    }
    assertThat(rows("overlaps", url, "--layer=grid", "--extent=500504,5500504,500506,5500506"))
        .hasSize(6);
    assertThat(Long.parseLong(whenAlone(read)) - before).isBetween(4L, 4000L);
  }

  /** A session's statistics show once it has ended. */
  private static String whenAlone(String query) {
    String others =
        "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()";
    for (int tries = 0; !sql(others).isEmpty(); tries++) {
      assertThat(tries).as("a connection was left open").isLessThan(100);
    }
    return sql(query).get(0);
  }

  @Test
  void numbersRowsWithoutAnIntegerKeyAsGdalDoes(@TempDir Path folder) {
    sql(
        "CREATE TABLE keyless AS "
            + SQUARES
            + "; UPDATE keyless SET n = 9 WHERE n = 1;"
            + "CREATE VIEW plain_view AS SELECT * FROM keyless; CREATE VIEW keyed_view AS SELECT n * 10 AS id, geom FROM keyless;"
            + "CREATE VIEW repeating AS SELECT 1 AS id, * FROM keyless; CREATE MATERIALIZED VIEW stored AS SELECT * FROM keyless;"
            + "CREATE TABLE coded AS SELECT 'p' || n AS code, geom FROM keyless; ALTER TABLE coded ADD PRIMARY KEY (code)");
    for (String name : List.of("keyless", "plain_view", "repeating", "stored")) {
      assertThat(pairs("overlaps", url, "--layer", name))
          .as(name)
          .containsExactlyInAnyOrder("0,1", "1,2", "0,3");
      Path out = folder.resolve(name + ".gpkg");
      ok("overlaps", url, "--layer", name, "--extent=500000,5500000,500020,5500010", "-o", out);
      assertThat(Gdal.run("ogrinfo", "-q", out, "overlaps"))
          .contains("a_n (Integer64) = 2", "b_n (Integer64) = 9");
    }
    assertThat(pairs("overlaps", url, "--layer=keyed_view"))
        .containsExactlyInAnyOrder("20,30", "30,40", "20,90");
    assertThat(pairs("overlaps", url, "--layer=coded"))
        .containsExactlyInAnyOrder("p2,p3", "p3,p4", "p2,p9");
  }

  @Test
  void readsGeographyAndArcs() {
    sql(
        """
        CREATE TABLE globe (id serial PRIMARY KEY, g geography(Polygon));
        INSERT INTO globe (g) VALUES ('POLYGON((0 60, 60 60, 60 61, 0 61, 0 60))'), ('POLYGON((29 59, 31 59, 31 60.5, 29 60.5, 29 59))');
        CREATE INDEX ON globe USING gist (g);
        CREATE TABLE round (id serial PRIMARY KEY, g geometry(CurvePolygon));
        INSERT INTO round (g) VALUES ('CURVEPOLYGON(CIRCULARSTRING(0 0, 20 0, 0 0))')""");
    assertThat(pairs("overlaps", url, "--layer=globe", "--extent=29,60,31,60.2"))
        .containsExactly("1,2");
    assertThat(rows("info", url, "--layer=globe").get(0))
        .startsWith("globe,Polygon,2,2,EPSG:4326,63");
    assertThat(rows("info", url, "--layer=round").get(0)).startsWith("round,Polygon,1,1,,314.15");
  }

  @Test
  void refusesMixedSridsAndAsksWhichGeometry() {
    sql(
        "CREATE TABLE mixed AS SELECT n, geom::geometry FROM ("
            + SQUARES
            + ") s; CREATE TABLE loose AS TABLE mixed;"
            + "INSERT INTO mixed VALUES (5, 'SRID=4326;POINT(9 50)');"
            + "CREATE TABLE twice AS SELECT *, ST_Centroid(geom) AS centre FROM loose");
    assertThat(refusal("overlaps", url, "--layer=mixed", "--extent=500000,5500000,500020,5500010"))
        .contains("mixes the SRIDs 25832 and 4326");
    assertThat(rows("info", url, "--layer=loose").get(0)).contains("EPSG:25832");
    assertThat(refusal("overlaps", url, "--layer=twice")).contains("geom, centre", "--geometry");
    assertThat(rows("overlaps", url, "--layer=twice", "--geometry=geom")).hasSize(3);
    assertThat(rows("overlaps", url, "--layer=twice(centre)")).isEmpty();
    assertThat(ok("info", url).err()).contains("mixes the SRIDs");
  }

  @Test
  void takesNamesAsText() {
    String table = "a.b\"; DROP TABLE parcels; --?{fn}";
    sql(
        "CREATE SCHEMA \"Land Use\"; CREATE TABLE \"Land Use\".\""
            + table.replace("\"", "\"\"")
            + "\" AS SELECT n AS \"it's ?\", geom AS \"Ge%som\" FROM ("
            + SQUARES
            + ") s;"
            + "CREATE TABLE \"Land Use\".parcels AS "
            + SQUARES);
    assertThat(pairs("overlaps", url, "--layer", table, "--id", "it's ?"))
        .contains("1,2")
        .hasSize(3);
    assertThat(rows("overlaps", url, "--layer=Land Use.parcels")).hasSize(3);
    assertThat(rows("overlaps", url, "--layer=PUBLIC.Parcels")).hasSize(21);
    assertThat(refusal("overlaps", url, "--layer=nothing"))
        .contains("Land Use.parcels")
        .doesNotContain("spatial_ref_sys");
    assertThat(refusal("index", url, "--layer=parcels")).contains("GiST");
  }

  @Test
  void takesAnInfiniteDateForAnOpenEnd() {
    sql(
        "CREATE TABLE timed AS SELECT *, date '2020-01-01' + n AS since, CASE n WHEN 1 THEN timestamptz 'infinity' ELSE '2020-01-01Z'::timestamptz + n * interval '25 h' END AS until FROM ("
            + SQUARES
            + ") s");
    assertThat(rows("select", url, "--layer=timed", "--span=since,until=2030-01-01,2030-01-02"))
        .containsExactly("0");
  }

  @Test
  void aQuestionSeesOneStateAndAnIndexNoticesAnother() {
    sql("CREATE TABLE live AS " + SQUARES + "; ALTER TABLE live ADD PRIMARY KEY (n)");
    try (Layer live = open("live")) {
      OverlapIndex index = OverlapIndex.of(live, OverlapOptions.defaults());
      sql("CREATE TABLE unrelated ()");
      assertThat(
              index
                  .find(Extent.everything())
                  .toFeatureCollections(WriteOptions.defaults())
                  .get("overlaps")
                  .size())
          .isEqualTo(3);

      Path place = Locations.of(url);
      Overlaps.of(live, OverlapOptions.defaults())
          .writeTo(
              place,
              WriteOptions.defaults().withPrefix("seen"),
              pair -> sql("DELETE FROM live WHERE n = 4"));
      assertThat(sql("SELECT count(*) FROM seen_overlapping")).containsExactly("4");
      assertThat(Overlaps.of(live, OverlapOptions.defaults()).toList()).hasSize(2);
      assertThatThrownBy(
              () -> index.find(Extent.everything()).toFeatureCollections(WriteOptions.defaults()))
          .hasMessageContaining("has changed");
    }
    assertThat(whenAlone("SELECT 1")).isEqualTo("1");
  }
}
