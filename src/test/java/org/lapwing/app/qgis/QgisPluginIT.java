package org.lapwing.app.qgis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.lapwing.testing.Command;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Needs;
import org.lapwing.testing.PostgisServer;

/** The plug-in's zip in a real QGIS. The tests themselves are in src/test/python/qgis_tests. */
class QgisPluginIT {
  /** The Python that has QGIS's modules. */
  private static final String PYTHON =
      System.getProperty("lapwing.qgis.python", "/usr/bin/python3");

  @BeforeEach
  void needQgis() {
    Needs.require(
        Files.isExecutable(Path.of(PYTHON)) && Command.run(PYTHON, "-c", "import qgis").exit() == 0,
        "QGIS's Python modules");
  }

  /** Each suite mostly waits for one Java process at a time, so they run side by side. */
  @TestFactory
  List<DynamicTest> suites() {
    return List.of(
        started("algorithms run without a window", QgisPluginIT::algorithms),
        started("the plug-in names nothing that Qt 6 lacks", QgisPluginIT::qt6),
        started("real layers give the command line's answer", QgisPluginIT::realLayers),
        started("other sources are read in place", QgisPluginIT::sources),
        started("the dock runs in the desktop application", QgisPluginIT::dock));
  }

  private static DynamicTest started(String name, Callable<Command> suite) {
    FutureTask<Command> running = new FutureTask<>(suite);
    new Thread(running, name).start();
    return DynamicTest.dynamicTest(
        name,
        () -> {
          Command tests;
          try {
            tests = running.get();
          } catch (ExecutionException e) {
            throw Objects.requireNonNull(e.getCause()); // It may be the signal to skip the test.
          }
          assertThat(tests.exit()).as("%s%n%s", tests.out(), tests.err()).isZero();
          assertThat(tests.out()).contains("... ok");
        });
  }

  private static Command algorithms() throws IOException {
    return run(PYTHON, "-m", "qgis_tests", "algorithms", zip());
  }

  private static Command qt6() throws IOException {
    Needs.require(
        Command.run(Gdal.PYTHON, "-c", "import PyQt6.QtWidgets").exit() == 0, "python3-pyqt6");
    return run(PYTHON, "-m", "qgis_tests", "algorithms", zip(), "test_qt6");
  }

  private static Command realLayers() throws IOException {
    String real = Needs.shared("real").toAbsolutePath().toString();
    return run(
        "env",
        "LAPWING_REAL=" + real,
        PYTHON,
        "-m",
        "qgis_tests",
        "algorithms",
        zip(),
        "test_real");
  }

  private static Command sources() throws IOException {
    PostgisServer server = PostgisServer.shared();
    String database = server.newDatabase();
    server.sql(
        database,
        "CREATE ROLE analyst LOGIN PASSWORD 'open-sesame'; GRANT ALL ON SCHEMA public TO analyst");
    String connection =
        "dbname=%s host=127.0.0.1 port=%s user=analyst password=open-sesame"
            .formatted(database, server.port());
    return run(
        "env",
        "LAPWING_POSTGIS=" + connection,
        PYTHON,
        "-m",
        "qgis_tests",
        "algorithms",
        zip(),
        "test_sources");
  }

  private static Command dock() throws IOException {
    Needs.require(isOnPath("qgis") && isOnPath("xvfb-run"), "qgis and xvfb-run");
    return run(
        "xvfb-run", "-a", "-s", "-screen 0 1400x900x24", PYTHON, "-m", "qgis_tests", "dock", zip());
  }

  private static Command run(String... words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().put("PYTHONPATH", Path.of("src/test/python").toAbsolutePath().toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return Command.run(builder);
  }

  /** The newest, since that of an earlier version may lie beside it. */
  private static String zip() throws IOException {
    List<File> zips = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("target"), "lapwing-qgis-*.zip")) {
      files.forEach(file -> zips.add(file.toFile()));
    }
    Needs.require(!zips.isEmpty(), "the plug-in's zip, which mvn package makes");
    return zips.stream().max(Comparator.comparingLong(File::lastModified)).orElseThrow().getPath();
  }

  private static boolean isOnPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }
}
