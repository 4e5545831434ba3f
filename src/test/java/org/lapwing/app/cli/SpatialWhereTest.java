package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.SmallLayer;

/** Filters by place see repaired geometry, measure in metres, and mind their CRS. */
class SpatialWhereTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeLayers() {
    SmallLayer.metric()
        .add("MULTIPOLYGON (((0 0, 10 0, 10 10, 0 10, 0 0)))")
        .add("POLYGON ((20 0, 30 10, 30 0, 20 10, 20 0))")
        .add("MULTIPOLYGON (((40 0, 48 0, 48 8, 40 8, 40 0)), ((42 2, 50 2, 50 10, 42 10, 42 2)))")
        .add("GEOMETRYCOLLECTION (POINT (60 5), LINESTRING (62 0, 62 10))")
        .add(null)
        .writeTo(file("plane"));
    SmallLayer.metric()
        .add("POINT (500000 5500000)")
        .add("POINT (500000 5539000)")
        .writeTo(file("utm"));
    new SmallLayer("EPSG:2263")
        .add("POLYGON ((1e6 2e5, 1000100 2e5, 1000100 200100, 1e6 200100, 1e6 2e5))")
        .writeTo(file("feet"));
    new SmallLayer("EPSG:3857").add("POINT (0 8399737.89)").writeTo(file("mercator"));
    new SmallLayer("EPSG:4326")
        .add("POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))")
        .add("POINT (10 60)")
        .add("POINT (180 30)")
        .add("LINESTRING (-60 80, 60 80)")
        .add("POINT (0 0.5)")
        .writeTo(file("degrees"));
    new SmallLayer(null).add("POINT (3 4)").writeTo(file("none"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          plane | BBOX(geom, 10, 0, 20, 1) | 12
          plane | BBOX(geom, 24, 0, 26, 1) | ``
          plane | BBOX(geom, 44, 4, 44, 4) | 3
          plane | BBOX(the_geom, LINESTRING(55 0, 61 6)) | 4
          plane | INTERSECTS(geom, ENVELOPE(5, 21, 5, 4)) | 12
          plane | DISJOINT(geom, POINT(45 5)) | 124
          plane | CONTAINS(geom, POINT(45 5)) | 3
          plane | WITHIN(POINT(45 5), geom) | 3
          plane | WITHIN(geom, POLYGON((15 -1, 70 -1, 70 11, 15 11, 15 -1))) | 234
          plane | TOUCHES(geom, LINESTRING(25 0, 25 10)) | 2
          plane | CROSSES(geom, LINESTRING(45 5, 45 20)) | 3
          plane | OVERLAPS(geom, POLYGON((5 4, 22 4, 22 6, 5 6, 5 4))) | 12
          plane | EQUALS(geom, POLYGON((30 10, 30 0, 20 10, 20 0, 30 10))) | 2
          plane | RELATE(geom, POINT(45 5), 0*****FF*) | 3
          plane | RELATE(geom, POINT(10 5), '***0*****') | 1
          plane | intersects(centroid(geom), buffer(geomFromWKT('POINT(25 5)'), 1)) = true | 2
          plane | DWITHIN(geom, POINT(13 14), 5, meters) | 1
          plane | DWITHIN(geom, POINT(45 5), 0, meters) | 3
          plane | BEYOND(geom, POINT(13 14), 0.01, kilometers) | 34
          plane | area(geom) = 50 OR area(geom) = 92 | 23
          plane | NOT isValid(geom) | 23
          plane | geometryType(geom) = 'MultiPolygon' | 13
          plane | geom IS NOT NULL | 1234
          utm | DWITHIN(geom, POINT(500000 5498390), 1, statute miles) | ``
          utm | DWITHIN(geom, POINT(500000 5498391), 1, statute miles) | 1
          utm | DWITHIN(geom, POINT(500000 5498148), 1, nautical miles) | 1
          utm | DWITHIN(geom, SRID=4326;POINT(9 50), 400, meters) | 2
          utm | distance(geom, SRID=4326;POINT(40 30)) BETWEEN 3393856 AND 3393857 | 1
          utm | BBOX(geom, 0, 40, 18, 50, 'EPSG:4326') | 1
          utm | BBOX(geom, -180, -90, 180, 90, 'EPSG:4326') | 12
          utm | BBOX(geom, 170, -90, -170, 90, 'EPSG:4326') | ``
          utm | WITHIN(geom, SRID=4326;POLYGON((0 50, 18 50, 18 60, 0 60, 0 50))) | 2
          feet | DWITHIN(geom, POINT(999900 200000), 30.5, meters) | 1
          feet | DWITHIN(geom, POINT(999900 200000), 30.4, meters) | ``
          feet | DWITHIN(geom, POINT(999900 200000), 101, feet) | 1
          feet | area(geom) BETWEEN 929 AND 930 AND geomLength(geom) BETWEEN 121 AND 122 | 1
          feet | INTERSECTS(buffer(geom, 31), POINT(999900 200050)) | 1
          mercator | distance(geom, POINT(1000 8399737.89)) BETWEEN 501.2 AND 501.3 | 1
          degrees | BBOX(geom, -1, 0, 1, 1) | 5
          degrees | BBOX(geom, 179.5, 0, 179.6, 1) | 1
          degrees | BBOX(geom, 170, 0, -170, 40) | 13
          degrees | BBOX(geom, 170, 20, 180, 40) | 3
          degrees | BBOX(geom, -170, -90, 170, 90) | 245
          degrees | BBOX(geom, -1000, -1000, 1000, 1000) | 12345
          degrees | BBOX(geom, 500000, 6600000, 600000, 6700000, 'EPSG:25832') | 2
          degrees | CONTAINS(geom, POINT(180.5 0.5)) | 1
          degrees | WITHIN(geom, POLYGON((178 -1, 182 -1, 182 2, 178 2, 178 -1))) | 1
          degrees | DWITHIN(geom, POINT(11 60), 55.8, kilometers) | 2
          degrees | DWITHIN(geom, POINT(11 60), 55.799, kilometers) | ``
          degrees | DWITHIN(geom, POINT(-179.99 30), 965, meters) | 3
          degrees | distance(geom, POINT(0 81)) BETWEEN 111663 AND 111664 | 4
          degrees | distance(geom, POINT(180 89)) < 1200000 | 4
          none | DWITHIN(geom, POINT(0 0), 5, meters) | 1
          """)
  void passes(String layer, String filter, String ids) {
    assertThat(String.join("", rows("select", file(layer), "--where", filter))).isEqualTo(ids);
  }

  @Test
  void refusesAPlaceOrALengthThatTheLayerCannotHave() {
    assertThat(refusal("select", file("none"), "--where", "BBOX(geom, 0, 0, 9, 9, 'EPSG:4326')"))
        .contains("--crs");
    assertThat(refusal("select", file("none"), "--where", "DWITHIN(geom, POINT(0 0), 5, feet)"))
        .contains("--crs");
    assertThat(refusal("select", file("degrees"), "--where", "BBOX(geom, 5e5, 6e6, 6e5, 7e6)"))
        .contains("no latitude");
    assertThat(refusal("select", file("degrees"), "--where", "area(buffer(geom, 5)) > 1"))
        .contains("DWITHIN");
    assertThat(
            refusal(
                "select", file("degrees"), "--where", "WITHIN(geom, LINESTRING(179 0, -179 0))"))
        .contains("either way");
  }

  private static Path file(String layer) {
    return folder.resolve(layer + ".gpkg");
  }
}
