package org.lapwing.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** GDAL as a second opinion on the files that we write. Skips the test where it is absent. */
public final class Gdal {
  /** The system's own Python, which is the one that has Debian's GDAL and QGIS bindings. */
  public static final Path PYTHON = Path.of("/usr/bin/python3");

  private static final boolean PRESENT =
      Files.isExecutable(PYTHON) && Command.run(PYTHON, "-c", "import osgeo_utils").exit() == 0;

  private Gdal() {}

  /** Runs one of GDAL's programs, which must succeed without a warning, and returns its output. */
  public static String run(Object... words) {
    Needs.require(PRESENT, "GDAL (gdal-bin and python3-gdal)");
    Command command = Command.run(words);
    assertThat(command.err()).isEmpty();
    assertThat(command.exit()).as(command.out()).isZero();
    return command.out();
  }

  /** Runs a Python script that may import {@code osgeo}. */
  public static String python(String script, Object... arguments) {
    return run(
        Stream.concat(Stream.of(PYTHON, "-X", "utf8", "-c", script), Stream.of(arguments))
            .toArray());
  }

  /** Asserts that GDAL's validator accepts the GeoPackage. */
  public static void validate(Path geoPackage) {
    run(PYTHON, "-m", "osgeo_utils.samples.validate_gpkg", "--extra", geoPackage);
  }
}
