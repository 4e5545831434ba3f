package org.lapwing.internal.io.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.Formats;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** Writing where other runs write, where killed ones have written, and where other people read. */
class SharedFolderTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;

  private Output begin(String file, String layer, Crs crs, double epoch) {
    Output output =
        Formats.create(new Destination(folder.resolve(file), List.of(layer), false, warning -> {}));
    output
        .create(new Schema(layer, GeometryType.POINT, crs, List.of(), epoch))
        .write(Samples.wkt("POINT (1 2)"), new Object[0]);
    return output;
  }

  @Test
  void twoRunsThatMakeOneGeoPackageBothKeepTheirLayers() {
    // Both would like the same srs_id for different systems.
    try (Output first = begin("out.gpkg", "one", Crs.WGS84, 2010);
        Output second = begin("out.gpkg", "two", Crs.parse("EPSG:25832"), 2020)) {
      first.commit();
      second.commit();
    }
    Dataset both = Formats.open(folder.resolve("out.gpkg"), null);
    try (Table one = both.open("one");
        Table two = both.open("two")) {
      assertThat(one.schema().epoch()).isEqualTo(2010);
      assertThat(two.schema().epoch()).isEqualTo(2020);
      assertThat(two.schema().crs().epsg()).hasValue(25832);
      assertThat(Samples.read(two)).isEqualTo(Samples.read(one)).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.gpkg", "out.shp", "out.csv", "out.geojson"})
  void theSecondOfTwoRunsOfOneNameIsRefused(String file) {
    try (Output first = begin(file, "one", Crs.WGS84, 2010);
        Output second = begin(file, "one", Crs.WGS84, 2010)) {
      first.commit();
      assertThatThrownBy(second::commit).hasMessageContainingAll(file, "withOverwrite");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.gpkg", "out.shp", "out.csv", "out.geojson"})
  @DisabledOnOs(OS.WINDOWS)
  void stagedFilesArePrivate(String file) throws IOException {
    try (Output output = begin(file, "one", Crs.WGS84, 2010)) {
      assertThat(modes(folder)).containsExactly("rw-------");
      output.commit();
    }
    String ordinary = mode(Files.createFile(elsewhere.resolve("ordinary")));
    assertThat(modes(folder)).containsExactly(ordinary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.gpkg", "out.shp", "out.csv", "out.geojson"})
  @DisabledOnOs(OS.WINDOWS)
  void aResultIsNoMoreReadableThanItsInput(String file) throws IOException {
    Path input = lots();
    chmod(elsewhere.resolve("lots.dbf"), "r--------");
    Lapwing.ok("overlaps", input, "-o", folder.resolve(file));
    assertThat(modes(folder)).containsExactly("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyPartOfAResultIsNoMoreReadableThanTheFileThatItReplaces() throws IOException {
    Path out = chmod(Files.createFile(folder.resolve("out.shp")), "rw-------");
    Lapwing.ok("overlaps", lots(), "-o", out, "--overwrite");
    assertThat(modes(folder)).containsExactly("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aGeoPackageBecomesAsPrivateAsTheInputUnlessItHasOtherLayers() throws IOException {
    Path input = lots();
    Path out = folder.resolve("out.gpkg");
    Lapwing.ok("overlaps", input, "-o", out);
    chmod(out, "rw-r--r--");
    chmod(input, "rw-------");
    assertThat(Lapwing.refusal("overlaps", input, "-o", out, "--name", "more"))
        .contains("out.gpkg", "permissions");
    assertThat(mode(out)).isEqualTo("rw-r--r--");
    Lapwing.ok("overlaps", input, "-o", out, "--overwrite");
    assertThat(mode(out)).isEqualTo("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSavedIndexIsNoMoreReadableThanItsLayer() throws IOException {
    Lapwing.ok("index", chmod(lots(), "rw-------"));
    assertThat(mode(elsewhere.resolve("lots.shp.lapwing"))).isEqualTo("rw-------");
  }

  @Test
  void theNextRunDeletesWhatAKillLeftAndNothingThatIsInUse() throws IOException {
    List<String> abandoned =
        List.of(
            ".lapwing-a.tmp",
            ".lapwing-a.tmp.live.tmp",
            ".lapwing-c.tmp",
            ".lapwing-e.old.out.geojson");
    List<String> others =
        List.of(
            ".lapwing-b.tmp",
            ".lapwing-b.tmp.live.tmp",
            ".lapwing-d.tmp",
            ".lapwing-e.old.other.shp");
    for (List<String> names : List.of(abandoned, others)) {
      for (String name : names) {
        Files.writeString(folder.resolve(name), "x");
      }
    }
    Files.setLastModifiedTime(folder.resolve(".lapwing-c.tmp"), FileTime.fromMillis(0));
    try (FileChannel running =
        FileChannel.open(folder.resolve(".lapwing-b.tmp.live.tmp"), StandardOpenOption.WRITE)) {
      running.lock();
      try (Output output = begin("out.geojson", "one", Crs.WGS84, 2010)) {
        output.commit();
      }
    }
    assertThat(Samples.names(folder)).containsAll(others).doesNotContainAnyElementsOf(abandoned);
  }

  private Path lots() {
    return SmallLayer.metric("n")
        .add(box(0, 0, 10, 10), 1)
        .add(box(8, 0, 18, 10), 2)
        .writeTo(elsewhere.resolve("lots.shp"));
  }

  private static Path chmod(Path file, String mode) throws IOException {
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private static Set<String> modes(Path place) throws IOException {
    Set<String> modes = new HashSet<>();
    for (String name : Samples.names(place)) {
      modes.add(mode(place.resolve(name)));
    }
    return modes;
  }
}
