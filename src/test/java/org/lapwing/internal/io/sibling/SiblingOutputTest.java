package org.lapwing.internal.io.sibling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

class SiblingOutputTest {
  private static final Schema POINTS = Samples.schema(GeometryType.POINT, Crs.WGS84, "n:INTEGER");

  @TempDir Path folder;

  private Output create(String name, boolean overwrite) {
    return Formats.create(
        new Destination(folder.resolve(name), List.of("main", "more"), overwrite, w -> {}));
  }

  private static void writeBoth(Output output) {
    output.create(POINTS).write(wkt("POINT (1 2)"), new Object[] {1L});
    output.create(new Schema("more", GeometryType.POINT, Crs.WGS84, List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "out.shp,out.DBF",
    "out.shp,out_more.shp",
    "out.csv,out.csv",
    "out.geojson,out_more.geojson"
  })
  void replacesNothingUnasked(String name, String present) throws IOException {
    Files.writeString(folder.resolve(present), "mine");
    assertThatThrownBy(() -> create(name, false))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll(present, "withOverwrite");
  }

  @Test
  void replacesNothingThatAppearsMeanwhile() throws IOException {
    try (Output output = create("out.shp", false)) {
      writeBoth(output);
      Files.writeString(folder.resolve("out.shp"), "mine");
      assertThatThrownBy(output::commit).hasMessageContaining("withOverwrite");
    }
    assertThat(Samples.names(folder)).containsExactly("out.shp");
  }

  @Test
  void aCommitRemovesStaleSidecarsAndSiblings() throws IOException {
    for (String old :
        "out.shp out.QIX out.sbn out.CPG out.prj out_more.shp out_more.dbf out.qml"
            .split(" ", -1)) {
      Files.writeString(folder.resolve(old), "old");
    }
    try (Output output = create("out.shp", true)) {
      output.create(Samples.schema(GeometryType.POINT, Crs.NONE));
      output.commit();
    }
    assertThat(Samples.names(folder))
        .containsExactly("out.cpg", "out.dbf", "out.qml", "out.shp", "out.shx");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.shp", "out.csv", "out.geojson"})
  void withoutACommitNothingChanges(String name) throws IOException {
    Files.writeString(folder.resolve(name), "old");
    try (Output output = create(name, true)) {
      writeBoth(output);
    }
    assertThat(Samples.names(folder)).containsExactly(name);
    assertThat(folder.resolve(name)).hasContent("old");
  }

  @Test
  void aFailedRenameIsUndone() throws IOException {
    Path shp = Files.writeString(folder.resolve("out.shp"), "old");
    try (FileSwap swap = new FileSwap(shp)) {
      for (String name : List.of("out.shp", "out.shx", "out.dbf")) {
        swap.write(folder.resolve(name)).close();
      }
      Files.createDirectories(folder.resolve("out.shx/in the way"));
      assertThatThrownBy(swap::commit).isInstanceOf(LapwingException.class);
    }
    assertThat(Samples.names(folder)).containsExactly("out.shp", "out.shx");
    assertThat(shp).hasContent("old");
  }

  @Test
  void aCsvAndAShapefileOfOneNameShareTheirPrj() {
    for (String name : List.of("out.csv", "out.shp")) {
      try (Output output = create(name, false)) {
        writeBoth(output);
        output.commit();
      }
    }
    Schema other = Samples.schema(GeometryType.POINT, Crs.parse("25832"));
    assertThatThrownBy(() -> Samples.write(folder.resolve("out.csv"), other, List.of()))
        .hasMessageContainingAll("out.prj", "out.shp");
    try (Table table = Samples.open(folder.resolve("out.shp"))) {
      assertThat(table.schema().crs().epsg()).hasValue(4326);
    }
  }

  @Test
  void namesAMissingFolderAndAnUnknownKind() {
    assertThatThrownBy(() -> create("no/out.shp", false))
        .hasMessageContaining("folder does not exist");
    assertThatThrownBy(() -> create("out.kml", false))
        .hasMessageContainingAll("out.kml", ".geojson");
  }
}
