package org.lapwing.internal.crs.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InstalledGridsTest {
  private static final int OSGB36 = 6277;

  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".local/share/proj",
        "second",
        "lib",
        "xdg/proj",
        ".local/share/QGIS/QGIS3/profiles/work/proj"
      })
  void findsAGridByAnyOfItsNames(String folder) throws IOException {
    Map<String, String> environment =
        Map.of(
            "PROJ_DATA",
            home.resolve("first") + File.pathSeparator + home.resolve("second"),
            "PROJ_LIB",
            home.resolve("lib").toString(),
            "XDG_DATA_HOME",
            home.resolve("xdg").toString());
    String name =
        folder.equals("lib") ? "OSTN15_NTv2_OSGBtoETRS.gsb" : "uk_os_OSTN15_NTv2_OSGBtoETRS.tif";
    Path file = Files.createFile(Files.createDirectories(home.resolve(folder)).resolve(name));
    assertThat(new InstalledGrids(InstalledGrids.folders(environment, home)).on(OSGB36))
        .extracting(InstalledGrids.Installed::file)
        .containsOnly(file);
  }

  @Test
  void aNamedFolderReplacesTheSystems() {
    Path system = Path.of("/usr/share/proj");
    assertThat(InstalledGrids.folders(Map.of(), home)).contains(system);
    assertThat(InstalledGrids.folders(Map.of("PROJ_DATA", "elsewhere"), home))
        .doesNotContain(system);
  }
}
