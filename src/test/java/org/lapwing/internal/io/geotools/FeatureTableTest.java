package org.lapwing.internal.io.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.spi.Samples.row;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Envelope;

class FeatureTableTest {
  private static final int[] NO_FIELDS = {};

  /** Points along the first axis, 0, 1, 2 and so on, at 50 on the second. */
  private static Table table(SimpleFeatureType type, String... ids) {
    List<SimpleFeature> features = new ArrayList<>();
    for (String id : ids) {
      int n = features.size();
      features.add(
          SimpleFeatureBuilder.build(
              type, new Object[] {wkt("POINT (" + n + " 50)"), n, 0.1f}, id));
    }
    return FeatureTable.of(DataUtilities.source(DataUtilities.collection(features)), null);
  }

  private static SimpleFeatureType plain() throws Exception {
    return DataUtilities.createType("trees", "at:Point,n:Integer,girth:Float");
  }

  @Test
  void numberedFeaturesKeepTheirNumbersAndAscend() throws Exception {
    Table table = table(plain(), "trees.10", "trees.2", "trees.7");
    assertThat(Samples.ids(table.scan(null, NO_FIELDS))).containsExactly(2L, 7L, 10L);
    assertThat(Samples.ids(table.scan(new Envelope(1, 1, 50, 50), NO_FIELDS))).containsExactly(2L);
    assertThat(Samples.ids(table.fetch(new long[] {7, 10}, NO_FIELDS))).containsExactly(7L, 10L);
    assertThat(Samples.read(table).get(0)).isEqualTo(row("POINT (1 50)", 1L, 0.1));
  }

  @ParameterizedTest
  @CsvSource({"a.1,b.1", "a.5,oak", "fid-1a_2b_-8000,fid-1a_2b_-7999"})
  void otherFeaturesGoByPosition(String first, String second) throws Exception {
    Table table = table(plain(), first, second);
    assertThat(Samples.ids(table.scan(null, NO_FIELDS))).containsExactly(0L, 1L);
    assertThat(Samples.ids(table.scan(new Envelope(1, 2, 0, 99), NO_FIELDS))).contains(1L);
  }

  @Test
  void longitudeComesFirst() throws Exception {
    String latitudeFirst =
        "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
            + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],"
            + "AXIS[\"Latitude\",NORTH],AXIS[\"Longitude\",EAST]]";
    Table table =
        table(SimpleFeatureTypeBuilder.retype(plain(), CRS.parseWKT(latitudeFirst)), "t.1", "t.2");
    assertThat(Samples.read(table).get(1).get(0)).isEqualTo(wkt("POINT (50 1)"));
    assertThat(table.bounds()).isEqualTo(new Envelope(50, 50, 0, 1));
    assertThat(Samples.ids(table.scan(new Envelope(49, 51, 0.5, 2), NO_FIELDS)))
        .containsExactly(2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "America/Los_Angeles", "Pacific/Auckland"})
  void filtersCompareDatesInAnyZone(String zone) throws Exception {
    TimeZone own = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      Schema schema = Samples.schema(GeometryType.POINT, Crs.NONE, "day:DATE", "at:TIMESTAMP");
      Object[] values = {LocalDate.of(2020, 1, 2), Instant.parse("2020-01-02T03:04:05Z")};
      SimpleFeature feature = FeatureTypes.feature(FeatureTypes.of(schema), 1, null, values);
      List<String> filters =
          List.of(
              "day = '2020-01-02'",
              "day >= '2020-01-02' AND day <= '2020-01-02'",
              "day = 2020-01-02",
              "day AFTER 2020-01-01T00:00:00Z",
              "at = 2020-01-02T03:04:05Z",
              "at BEFORE 2020-01-02T03:04:06Z");
      List<String> failed = new ArrayList<>();
      for (String filter : filters) {
        if (!ECQL.toFilter(filter).evaluate(feature)) {
          failed.add(filter);
        }
      }
      assertThat(failed).isEmpty();
    } finally {
      TimeZone.setDefault(own);
    }
  }
}
