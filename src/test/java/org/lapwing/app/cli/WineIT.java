package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Built;
import org.lapwing.testing.Command;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;

/**
 * Runs what is made for Windows under Wine. That takes too long for every build, so it runs only
 * where {@code lapwing.windows} names a conda environment with Windows's Java and Python.
 */
@EnabledIfSystemProperty(named = "lapwing.windows", matches = ".+")
class WineIT {
  private static final String HOME = "my apps (x86)/lapwing-" + Built.version();
  private static final String LEASES = "\"C:/" + HOME + "/sample-data/shapefiles/leases.shp\"";
  private static final String TEMURIN = "Program Files/Eclipse Adoptium/jdk-17.0.18.8-hotspot";

  @TempDir static Path prefix;
  private static Path drive = Path.of("");

  @BeforeAll
  static void install() throws IOException {
    Needs.require(Command.run("sh", "-c", "command -v wine").exit() == 0, "Wine");
    assertThat(run("wine", "wineboot", "--init").exit()).isZero();
    drive = prefix.resolve("drive_c");
    Path conda = Path.of(System.getProperty("lapwing.windows")).toAbsolutePath();
    Files.createDirectories(drive.resolve(TEMURIN).getParent());
    assertThat(
            Command.run("cp", "-R", conda.resolve("Library/lib/jvm"), drive.resolve(TEMURIN))
                .exit())
        .isZero();
    Files.createSymbolicLink(drive.resolve("conda"), conda);
    unzip(Built.file("lapwing-*.zip"), "my apps (x86)");
    unzip(Built.file("lapwing-qgis-*.zip"), "plain");
    unzip(Built.file("with-java/lapwing-qgis-*-Windows-x86_64.zip"), "whole");
  }

  @AfterAll
  static void awaitWine() {
    run("wineserver", "--wait");
  }

  @Test
  void findsJavaAndStartsTunedFromItsCache() throws IOException {
    Command run =
        batch(
            "set LAPWING_JAVA_OPTS=-XX:+PrintCommandLineFlags -Xlog:class+load:file=loaded -Dorg.sqlite.tmpdir=missing",
            "lapwing overlaps \"C:/"
                + HOME
                + "/sample-data/district.gpkg\" --layer parcels -o \"my overlaps.gpkg\"");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("-XX:+UseParallelGC", "-XX:MaxInlineLevel=5");
    assertThat(SmallLayer.read(drive.resolve("my overlaps.gpkg"), "overlaps")).hasSize(21);
    assertThat(drive.resolve("loaded"))
        .content()
        .contains(" java.io.StreamTokenizer source: shared objects file");
  }

  @Test
  void takesAnotherCollector() throws IOException {
    Command run = batch("set LAPWING_JAVA_OPTS=\"-Da=b & c\" -XX:+UseG1GC", "lapwing --version");
    assertThat(run.out()).as(run.err()).isEqualTo("Lapwing " + Built.version() + "\n");
  }

  @Test
  void takesNamesAndValuesThatTheCodePageLacks() throws IOException {
    SmallLayer.metric("town")
        .add(box(0, 0, 2, 2), "Łódź")
        .add(box(1, 1, 3, 3), "Lódz")
        .writeTo(drive.resolve("Москва 1.gpkg"));
    Command run =
        run(
            "wine",
            "cmd",
            "/c",
            "lapwing",
            "classes",
            "Москва 1.gpkg",
            "--by",
            "town",
            "--where",
            "town = 'Łódź'",
            "--format",
            "csv");
    assertThat(run.out().lines()).as(run.err()).containsExactly("class,count", "Łódź,1");
  }

  @Test
  void printsToAConsoleInItsCodePage() throws IOException {
    write("lapwing overlaps " + LEASES + " --span start,end --by holder");
    assertThat(run("script", "-qc", "wine cmd /c test.cmd", "/dev/null").out())
        .contains("Gärtnerei", "m²");
  }

  @Test
  void givesAdviceThatFitsWindows() throws IOException {
    Command badName = batch("lapwing info \"a|b.shp\"");
    assertThat(badName.exit()).isEqualTo(2);
    assertThat(badName.err()).contains("on Windows").doesNotContain("LC_ALL");
    Command noJava = batch("set JAVA_HOME=C:\\nowhere", "lapwing --version");
    assertThat(noJava.exit()).isEqualTo(3);
    assertThat(noJava.err()).contains("C:\\nowhere\\bin\\java.exe", "Set JAVA_HOME");
  }

  @Test
  void thePluginFindsJavaInTheRegistryAndTheUsualFolders() throws IOException {
    for (String version : List.of("21.0.2", "11.0.9")) {
      Path bin = Files.createDirectories(drive.resolve("java " + version + "/bin"));
      Files.createFile(bin.resolve("java.exe"));
      Files.writeString(bin.resolveSibling("release"), "JAVA_VERSION=\"" + version + "\"\r\n");
    }
    String temurin = "HKLM\\SOFTWARE\\Eclipse Adoptium\\JRE\\21.0.2.13\\hotspot\\MSI";
    run("wine", "reg", "add", temurin, "/v", "Path", "/d", "C:\\java 21.0.2", "/f");
    run(
        "wine",
        "reg",
        "add",
        "HKCU\\Environment",
        "/v",
        "Path",
        "/d",
        "C:\\x;C:\\java 11.0.9\\bin",
        "/f");
    List<String> found = candidates("plain");
    run("wine", "reg", "delete", "HKCU\\Environment", "/v", "Path", "/f");
    assertThat(found)
        .containsExactly(
            "C:/java 21.0.2/bin/java.exe",
            "C:/" + TEMURIN + "/bin/java.exe",
            "C:/java 11.0.9/bin/java.exe");
  }

  @Test
  void thePluginsOwnJavaComesFirstAndRunsIt() throws IOException {
    String java = candidates("whole").get(0);
    assertThat(java).isEqualTo("C:/whole/lapwing/runtime/bin/java.exe");
    Command run =
        run(
            "wine",
            java,
            "-jar",
            "whole/lapwing/lapwing-app.jar",
            "overlaps",
            HOME + "/sample-data/district.gpkg",
            "--layer=parcels",
            "--where=fid > 0",
            "--count");
    assertThat(run.out()).as(run.err()).isEqualTo("21\n");
  }

  /** With PATH reset, as QGIS has it. */
  private static List<String> candidates(String plugins) throws IOException {
    String script =
        "from lapwing import runtimes; [print(p.as_posix()) for p in runtimes.candidates()]";
    // Python under Wine cannot use streams that Linux has opened.
    batch(
        "set PATH=C:\\windows",
        "cd " + plugins,
        "C:\\conda\\python.exe -B -c \"" + script + "\" <nul >C:\\found.txt 2>&1");
    return Files.readAllLines(drive.resolve("found.txt"));
  }

  private static void unzip(Path zip, String folder) {
    assertThat(Command.run("unzip", "-q", zip, "-d", drive.resolve(folder)).exit())
        .as("%s", zip)
        .isZero();
  }

  private static void write(String... lines) throws IOException {
    Files.writeString(
        drive.resolve("test.cmd"), "@echo off\r\n" + String.join("\r\n", lines) + "\r\n");
  }

  private static Command batch(String... lines) throws IOException {
    write(lines);
    return run("wine", "cmd", "/c", "test.cmd");
  }

  private static Command run(String... words) {
    ProcessBuilder builder = new ProcessBuilder(words).directory(drive.toAbsolutePath().toFile());
    builder.environment().remove("JAVA_HOME");
    builder
        .environment()
        .putAll(
            Map.of(
                "WINEPREFIX",
                prefix.toString(),
                "WINEDEBUG",
                "-all",
                "WINEDLLOVERRIDES",
                "mscoree,mshtml=",
                "WINEPATH",
                "C:\\" + HOME.replace('/', '\\') + "\\bin",
                "LC_ALL",
                "C.UTF-8"));
    return Command.run(builder);
  }
}
