package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.SmallLayer.box;
import static org.lapwing.testing.SmallLayer.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.testing.Command;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Geometry;

/** The layers that {@code overlaps} writes, and reads again as accepted pairs. */
class WrittenLayersTest {
  @TempDir Path folder;
  private Path lots;
  private Path out;

  @BeforeEach
  void writeLots() {
    lots = lots(10);
    out = folder.resolve("out.gpkg");
  }

  @Test
  void aPairSaysWhichOfItsFeaturesWereRepaired() {
    String bowtie =
        "POLYGON ((500000 5500000, 500009 5500009, 500009 5500000, 500000 5500009, 500000 5500000))";
    Path file =
        SmallLayer.metric()
            .add(bowtie)
            .add(SmallLayer.box(0, 0, 9, 9))
            .add(bowtie)
            .writeTo(folder.resolve("bowties.gpkg"));
    Path result = folder.resolve("repaired.gpkg");
    ok("overlaps", file, "-o", result);
    assertThat(SmallLayer.read(result, "overlaps"))
        .extracting("id_a", "id_b", "repaired")
        .containsExactlyInAnyOrder(tuple(1L, 2L, "a"), tuple(1L, 3L, "both"), tuple(2L, 3L, "b"));
  }

  @Test
  void aPairCarriesItsShapeAndBothFeaturesAttributes() {
    ok("overlaps", lots, "-o", out, "--keep", "NAME");
    var pair = read(out, "overlaps").get(0);
    assertThat(pair.keySet())
        .containsExactly(
            "id_a",
            "id_b",
            "kind",
            "area_m2",
            "length_m",
            "pct_a",
            "pct_b",
            "repaired",
            "a_name",
            "b_name",
            "geometry");
    assertThat(pair).containsEntry("a_name", "A").containsEntry("b_name", "B");
    assertThat(((Geometry) pair.get("geometry")).getArea()).isEqualTo(60);
    assertThat(Layer.namesIn(out))
        .containsExactlyInAnyOrder(
            "overlaps", "overlaps_lines", "overlapping", "overlapping_lines");
  }

  @Test
  void aFeatureCountsItsOverlappedGroundOnce() {
    ok("overlaps", lots, "-o", out, "--only", "overlapping");
    assertThat(read(out, "overlapping"))
        .extracting("id", "source", "partners", "area_m2", "pct")
        .containsExactly(
            tuple(1L, "a", 3L, 60.0, 60.0),
            tuple(2L, "a", 2L, 100.0, 100.0),
            tuple(3L, "a", 2L, 80.0, 80.0));
    assertThat(read(out, "overlapping_lines"))
        .extracting("id", "pct")
        .containsExactly(tuple(4L, 50.0));
    assertThat(Layer.namesIn(out)).doesNotContain("overlaps");
  }

  @Test
  void theSecondLayersAttributesHaveColumnsOfTheirOwn() {
    Path zones =
        SmallLayer.metric("code").add(box(0, 0, 2, 2), "Z").writeTo(folder.resolve("zones.shp"));
    ok(
        "overlaps",
        lots,
        zones,
        "--id-b",
        "code",
        "--where",
        "name = 'A'",
        "-o",
        out,
        "--name",
        "check");
    assertThat(read(out, "check_overlapping"))
        .extracting("id", "source", "a_name", "b_code")
        .containsExactly(tuple("1", "a", "A", null), tuple("Z", "b", null, "Z"));
  }

  @Test
  void anEmptyAnswerIsStillALayerAndReplacesAnOldOne() {
    ok("overlaps", lots, "-o", out);
    ok("overlaps", lots, "-o", out, "--overwrite", "--extent", "0,0,1,1");
    assertThat(Layer.namesIn(out)).containsExactlyInAnyOrder("overlaps", "overlapping");
    assertThat(read(out, "overlaps")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "geojson", "csv"})
  void gdalReadsTheSameRowsAndCrs(String format) {
    Path file = folder.resolve("district." + format);
    ok("overlaps", DISTRICT, "--layer", "parcels", "-o", file);
    String script =
        """
        import sys
        from osgeo import ogr
        source = ogr.Open(sys.argv[1])
        layer = source.GetLayerByName("overlaps") or source.GetLayer(0)
        crs = layer.GetSpatialRef()
        print(crs.GetAuthorityCode(None) or crs.FindMatches()[0][0].GetAuthorityCode(None))
        for row in layer:
            assert row.GetGeometryRef().IsValid()
            print(f"{row['id_a']},{row['id_b']}")
        """;
    List<String> lines = Gdal.python(script, file).lines().toList();
    assertThat(lines.get(0)).isEqualTo(format.equals("geojson") ? "4326" : "25832");
    assertThat(lines.subList(1, lines.size()))
        .isEqualTo(pairs("overlaps", DISTRICT, "--layer", "parcels"));
    if (format.equals("gpkg")) {
      Gdal.validate(file);
    } else {
      assertThat(folder.resolve("district_overlapping." + format)).exists();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "geojson", "csv"})
  void anEarlierResultIsAcceptedUntilAnAreaChanges(String format) {
    Path earlier = folder.resolve("earlier." + format);
    ok("overlaps", lots, "--id", "name", "-o", earlier);
    assertThat(pairs("overlaps", lots, "--id", "name", "--accepted", earlier)).isEmpty();
    assertThat(pairs("overlaps", lots(10.03), "--id", "name", "--accepted", earlier)).isEmpty();
    Command changed = ok("overlaps", lots(11), "--id", "name", "--accepted", earlier, "--count");
    assertThat(changed.out()).isEqualTo("2\n");
    assertThat(changed.err())
        .contains("Left out: 2 accepted pairs", "as grown by over 1%: 2 accepted pairs");
  }

  @Test
  void acceptedPairsMayBeTypedEitherWayRound() throws IOException {
    Path typed =
        Files.writeString(folder.resolve("ok.csv"), "\uFEFFKnown cases\n\nID_A;ID_B\n2;1\n3,0;2\n");
    assertThat(pairs("overlaps", lots, "--accepted", typed)).containsExactly("1,3", "1,4");
    assertThat(ok("overlaps", "sample-data/shapefiles/zones.shp", "--accepted", typed).err())
        .contains("--id");
  }

  private Path lots(double widthOfA) {
    return SmallLayer.metric("name", "use")
        .add(box(0, 0, widthOfA, 10), "A", "farm")
        .add(box(4, 0, 14, 10), "B", "wood")
        .add(box(6, 0, 16, 10), "-C", "farm")
        .add("LINESTRING (499998 5500005, 500002 5500005)", "D", "path")
        .writeTo(folder.resolve("lots.gpkg"));
  }
}
