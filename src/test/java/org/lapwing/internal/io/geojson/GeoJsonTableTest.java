package org.lapwing.internal.io.geojson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.csv.WktWriter;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.testing.Lapwing;
import org.locationtech.jts.geom.Geometry;

/** Reading GeoJSON. Quotes in the samples are written as apostrophes. */
class GeoJsonTableTest {
  private static final String POINT = "{'type':'Point','coordinates':[1,2]}";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.geojson"), text.replace('\'', '"'));
  }

  /** A collection of points, each with the given members. */
  private Path collection(String... members) throws IOException {
    return file(
        Stream.of(members)
            .map(
                own ->
                    "{'type':'Feature',"
                        + own
                        + (own.isEmpty() ? "" : ",")
                        + "'geometry':"
                        + POINT
                        + "}")
            .collect(Collectors.joining(",\n", "{'type':'FeatureCollection','features':[", "]}")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'x':0 | 'x':0 | 0 1",
        "'id':3 | 'id':70 | 3 70",
        "'id':7 | 'id':3 | 7 3",
        "'id':7 | 'id':7 | 7 7",
        "'id':7 | 'x':0 | 7 0",
        "'id':'a' | 'id':3 | 0 1",
        "'id':-5 | 'id':3 | 0 1",
        "'properties':{'id':4} | 'properties':{'id':9} | 4 9",
        "'properties':{'id':9} | 'properties':{'id':4} | 9 4",
        "'properties':{'id':9} | 'properties':{'id':'x'} | 0 1",
        "'id':2,'properties':{'id':9} | 'id':1,'properties':{'id':4} | 2 1",
        "'id':'a','properties':{'id':9} | 'id':'b','properties':{'id':4} | 9 4"
      })
  void idsAreThoseThatGdalShows(String first, String second, String ids) throws IOException {
    assertThat(Lapwing.pairs("overlaps", collection(first, second)))
        .containsExactly(ids.replace(' ', ','));
  }

  @Test
  void idsThatAreTextMakeAField() throws IOException {
    Path file = collection("'id':'way/1'", "'id':2");

    assertThat(Lapwing.pairs("overlaps", file, "--id", "id")).containsExactly("way/1,2");
  }

  @Test
  void aFieldTakesTheNarrowestTypeThatHoldsAllItsValues() throws IOException {
    Path file =
        collection(
            "'properties':{'real':1,'text':1.50,'time':'2020-01-02','nested':[1.10, {'a':null}],'flag':true,'big':1,'none':null,'day':'2020/01/02'}",
            "'properties':null",
            "'properties':{'late':NaN,'big':123456789012345678901,'time':'2020-01-02T03:04:05+01:00','text':false,'real':2.5,'day':null}",
            "'properties':{'late':7}");

    assertThat(Samples.read(file).stream().map(row -> row.subList(1, row.size())))
        .containsExactly(
            Arrays.asList(
                1.0,
                "1.50",
                Instant.parse("2020-01-02T00:00:00Z"),
                "[1.10,{\"a\":null}]",
                true,
                "1",
                null,
                LocalDate.of(2020, 1, 2),
                null),
            Arrays.asList(new Object[9]),
            Arrays.asList(
                2.5,
                "false",
                Instant.parse("2020-01-02T02:04:05Z"),
                null,
                null,
                "123456789012345678901",
                null,
                null,
                null),
            Arrays.asList(null, null, null, null, null, null, null, null, 7L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::25832'}} | EPSG:25832",
        "{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG:6.6:2263'}} | EPSG:2263",
        "{'type':'name','properties':{'name':'urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783'}} | EPSG:25832",
        "{'type':'name','properties':{'name':'http://www.opengis.net/def/crs/EPSG/0/3857'}} | EPSG:3857",
        "{'type':'name','properties':{'name':'urn:ogc:def:crs:OGC:1.3:CRS84'}} | EPSG:4326",
        "{'type':'EPSG','properties':{'code':27700}} | EPSG:27700",
        "{'type':'link','properties':{'href':'http://example.org/ref/epsg/2154/proj4/'}} | EPSG:2154",
        "{'type':'link','properties':{'href':'data.crs'}} | none",
        "null | EPSG:4326"
      })
  void theOldCrsMemberCountsWhereverItStands(String member, String name) throws IOException {
    for (String text :
        List.of(
            "{'features':[],'type':'FeatureCollection','crs':%s}",
            "{'type':'Feature','geometry':{'crs':%s,'type':'Point','coordinates':[1,2]}}")) {
      try (Table table = Samples.open(file(text.formatted(member)))) {
        assertThat(table.schema().crs().name()).isEqualTo(name);
        assertThat(table.warnings()).hasSize(name.equals("none") ? 1 : 0);
      }
    }
  }

  @Test
  void aSequenceMayHoldAnyObjectsWithTheirMembersInAnyOrder() throws IOException {
    Path file =
        file(
            """
            \uFEFF\u001E{'type':'Feature','geometry':null,'properties':{'n':1}}\r
            \u001E{'properties':{'n':2},'geometry':{'coordinates':[[0,0,5,9],[1,1,6]],'type':'LineString'},'type':'Feature'}

            {'coordinates':[[[0,0],[1,0],[1,1]]],'bbox':[7,7,8,8],'type':'Polygon'}
            {'properties':{'title':'t'},'type':'FeatureCollection','features':[{'properties':{'n':4}}]}
            {'type':'GeometryCollection','geometries':[{'type':'MultiPoint','coordinates':[[1,2]]},{'type':'Point','coordinates':[]}]}
            """);

    assertThat(
            Samples.read(file).stream()
                .map(
                    row ->
                        (row.get(0) instanceof Geometry shape ? WktWriter.of(shape) : "none")
                            + " "
                            + row.subList(1, row.size())))
        .containsExactly(
            "none [1]",
            "LINESTRING Z (0.0 0.0 5.0,1.0 1.0 6.0) [2]",
            "POLYGON ((0.0 0.0,1.0 0.0,1.0 1.0,0.0 0.0)) [null]",
            "none [4]",
            "GEOMETRYCOLLECTION (MULTIPOINT ((1.0 2.0)),POINT EMPTY) [null]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type':'Polygon','coordinates':[[0,0],[1,1]]}",
        "{'type':'Point','coordinates':['1','2']}",
        "{'type':'LineString','coordinates':[[1],[[[[[2]]]]]]}",
        "{'type':'Circle','coordinates':[1,2]}",
        "{'type':'Point'}",
        "'POINT (1 2)'"
      })
  void aWrongGeometryIsRefusedOrSkipped(String geometry) throws IOException {
    Path file = collection("", "'geometry':" + geometry, "");

    assertThat(Lapwing.refusal("overlaps", file))
        .contains("a.geojson: feature 1", "--skip-unreadable");
    assertThat(Lapwing.pairs("overlaps", file, "--skip-unreadable")).containsExactly("0,2");
  }

  @Test
  void whatIsNoGeoJsonIsRefusedByItsCause() throws IOException {
    Map<String, String> causes =
        Map.of(
            "{'type':'Feature','properties':{'a':" + "[".repeat(100_000),
            "nested deeper than the limit",
            "{'type':'Topology','objects':{}}",
            "is not GeoJSON",
            "{'features':[{'attributes':{},'geometry':{'x':1,'y':2}}]}",
            "is not GeoJSON",
            "[1]",
            "is not GeoJSON",
            POINT + "\n{'type':Point}\n" + POINT,
            "not valid JSON at line 2",
            "{'crs':'EPSG:3857','type':'Feature','geometry':{'crs':'EPSG:2263'}}",
            "different CRSs");
    for (Map.Entry<String, String> one : causes.entrySet()) {
      assertThat(Lapwing.refusal("overlaps", file(one.getKey())))
          .contains("a.geojson", one.getValue());
    }
    String text = Files.readString(collection("'properties':{'a':'Müller'}"));
    for (Charset charset : List.of(StandardCharsets.ISO_8859_1, StandardCharsets.UTF_16)) {
      assertThat(
              Lapwing.refusal(
                  "overlaps", Files.writeString(folder.resolve("b.geojson"), text, charset)))
          .contains("b.geojson", "Save it in UTF-8");
    }
  }
}
