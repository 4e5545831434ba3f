package org.lapwing.benchmark.files;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lapwing.testing.Command;
import org.lapwing.testing.Gdal;

/** The programs that Lapwing is compared with. */
enum Peer {
  GEOPANDAS(
      "GeoPandas",
      "micromamba create -p DIR -c conda-forge geopandas 'shapely>=2.2' pyogrio pyarrow"
          + " 'sqlite>=3.45',"
          + " and set LAPWING_GEOPANDAS_PYTHON=DIR/bin/python"),
  POSTGIS("PostGIS", "apt-get install postgresql-postgis gdal-bin"),
  QGIS("QGIS", "apt-get install python3-qgis qgis-providers"),
  JTS("JTS", "");

  /** The project's folder. */
  static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();

  private final String title;
  private final String installation;

  Peer(String title, String installation) {
    this.title = title;
    this.installation = installation;
  }

  String title() {
    return title;
  }

  String installation() {
    return installation;
  }

  boolean isInstalled() {
    try {
      return switch (this) {
        case GEOPANDAS ->
            Command.run(python(), "-c", "import geopandas, pyogrio, pyarrow").exit() == 0;
        case POSTGIS -> Command.run(script("--check").toArray()).exit() == 0;
        case QGIS -> Command.run(python(), "-c", "import qgis.analysis").exit() == 0;
        case JTS -> true;
      };
    } catch (UncheckedIOException noSuchPython) {
      return false;
    }
  }

  /** The command that writes the overlaps of a layer. */
  List<Object> writing(Path layer, Path out) {
    return switch (this) {
      case GEOPANDAS -> script("write", layer, out);
      case POSTGIS, QGIS -> script(layer, out);
      case JTS -> java("-XX:MaxRAMPercentage=60", JtsPeer.class, layer, out);
    };
  }

  /** The command that runs a class of ours in a new JVM. */
  static List<Object> java(String heapOption, Class<?> main, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classes = System.getProperty("java.class.path");
    Stream<Object> start =
        Stream.of(java, "-XX:+UseParallelGC", heapOption, "-cp", classes, main.getName());
    return Stream.concat(start, Stream.of(arguments)).toList();
  }

  /** The command that runs this peer's Python script. */
  List<Object> script(Object... arguments) {
    Path script =
        HOME.resolve("src/test/python/peers/" + name().toLowerCase(Locale.ROOT) + "_peer.py");
    return Stream.concat(Stream.<Object>of(python(), script), Stream.of(arguments)).toList();
  }

  private String python() {
    return this == GEOPANDAS
        ? System.getenv().getOrDefault("LAPWING_GEOPANDAS_PYTHON", "python3")
        : Gdal.PYTHON.toString();
  }
}
