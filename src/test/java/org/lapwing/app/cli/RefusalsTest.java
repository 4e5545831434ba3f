package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** A wrong call exits with 2, and a line names the cause and the remedy. */
class RefusalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--id nope | no field \"nope\" | holder, start, end",
        "--by nope | no field \"nope\" | --by",
        "--where nope=1 | no field \"nope\" | --where",
        "--where holder= | Cannot read the filter | ECQL",
        "--where start='soon' | start holds dates | 2024-01-31",
        "--extent 5,0,1,9 | reversed | XMIN,YMIN,XMAX,YMAX",
        "--extent 0,9,5,0 | reversed | XMIN,YMIN,XMAX,YMAX",
        "--extent 1,5,2,5,3,5,4,5 | Cannot read the extent | decimal points",
        "--extent 0,1,0,1[EPSG:3857] --extent-crs EPSG:4326 | by its bracket | Leave out --extent-crs",
        "--extent-crs 4326 | needs --extent | --crs",
        "--span start,end=2030-01-01,2020-01-01 | reversed | FROM,TO",
        "--span start,end=0,5 | hold dates | 2024-01-31",
        "--span start,end,holder | Cannot read --span | start,end",
        "--min-width -1 | --min-width | 0 or more",
        "--threads 0 | --threads | 1 or more",
        "--index quick | no index called quick | witness",
        "--index witness --span start,end | does not serve | tree",
        "--index witness --approx fat | for boxes | Leave one out",
        "--layer-b nope | no layer nope | --layer-b: ",
        "--layer-b zones --id-b nope | no field \"nope\" | Give --id-b one of",
        "--layer-b zones --where-b name= | Cannot read the filter | Write --where-b as",
        "--layer-b zones --where-b floor='low' | floor holds numbers | --where-b compares",
        "sample-data/shapefiles/zones.shp --encoding-b runes | no encoding called | Give --encoding-b a",
        "--layer-b zones --span start,end | no field \"start\" | Give --span-b one of",
        "--extents sample-data/district.gpkg | has 5 layers | with --extents-layer.",
        "--extent 1,5;2,5 | Cannot read the extent | decimal points",
        "--where-b a=1 | second layer | --layer-b",
        "--only overlaps | written layers | -o",
        "--only nope -o target/never.gpkg | no layer \"nope\" | overlapping",
        "--keep nope -o target/never.gpkg | no field \"nope\" | --keep",
        "-o target/never.kml | never.kml | .geojson",
        "-o no/such/folder/out.gpkg | folder does not exist | -o",
        "--stats sample-data/district.gpkg | name of a layer | .json",
        "--accepted nope.csv | nope.csv | Check the path",
        "--extnt 1,2,3,4 | Unknown option | --extent"
      })
  void namesTheCauseAndTheRemedy(String words, String cause, String remedy) {
    assertThat(refusal("overlaps", DISTRICT, "--layer", "leases", List.of(words.split(" "))))
        .contains(cause, remedy)
        .doesNotContain("Exception");
    assertThat(Path.of("target/never.gpkg")).doesNotExist();
  }

  @Test
  void aMissingFileOrLayerIsNamed() {
    assertThat(refusal("overlaps", "nope.shp")).contains("nope.shp", "no such file");
    assertThat(refusal("overlaps", DISTRICT)).contains("has 5 layers", "parcels", "--layer");
    assertThat(refusal("info", DISTRICT, "--layer", "nope")).contains("no layer nope", "parcels");
    assertThat(Lapwing.run("overlaps", "nope.shp", "--debug").err()).contains("\tat org.lapwing");
  }

  @Test
  void theUsersOwnWordsAreQuotedAsTheyWereTyped() {
    assertThat(refusal("overlaps", DISTRICT, "--layer=zones", "--layer-b=old --layer"))
        .contains("no layer old --layer. ", "with --layer-b: ");
    assertThat(refusal("overlaps", DISTRICT, "--layer=zones", "--extents=my --layer.csv"))
        .contains("my --layer.csv");
  }

  @Test
  void anIndexThatCannotBeWrittenHasItsOwnRemedy() throws IOException {
    Path lots = SmallLayer.metric().add(box(0, 0, 2, 2)).writeTo(folder.resolve("lots.shp"));
    Files.createDirectory(folder.resolve("lots.shp.lapwing"));
    assertThat(refusal("index", lots))
        .contains("lots.shp.lapwing", "Copy the layer")
        .doesNotContain("with -o");
  }

  @ParameterizedTest
  @CsvSource({"gpkg", "shp", "csv", "geojson"})
  void anOutputThatExistsIsLeftAlone(String format) throws IOException {
    Path out = folder.resolve("out." + format);
    ok("overlaps", DISTRICT, "--layer", "zones", "-o", out);
    byte[] before = Files.readAllBytes(out);
    assertThat(refusal("overlaps", DISTRICT, "--layer", "leases", "-o", out))
        .contains("--overwrite");
    assertThat(out).hasBinaryContent(before);
  }

  @Test
  void theInputIsNeverReplaced() {
    SmallLayer layer = SmallLayer.metric().add(box(0, 0, 2, 2)).add(box(1, 1, 3, 3));
    Path sibling = layer.writeTo(folder.resolve("lots_overlapping.shp"));
    Path named = layer.writeTo(folder.resolve("lots.gpkg"), "overlaps");
    for (List<Path> files :
        List.of(
            List.of(sibling, sibling),
            List.of(sibling, folder.resolve("lots.shp")),
            List.of(named, named))) {
      assertThat(refusal("overlaps", files.get(0), "-o", files.get(1), "--overwrite"))
          .contains("would replace the input");
      assertThat(Lapwing.pairs("overlaps", files.get(0))).hasSize(1);
    }
  }
}
