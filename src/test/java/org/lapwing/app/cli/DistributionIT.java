package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.Layer;
import org.lapwing.model.LayerOptions;
import org.lapwing.testing.Built;
import org.lapwing.testing.Command;
import org.lapwing.testing.Needs;

/** Unpacks the zip outside the checkout, and uses it through a link, as its manual says. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
  @TempDir static Path folder;
  private static Path home = Path.of("");

  @BeforeAll
  static void unpack() throws IOException {
    Needs.require(Command.run("sh", "-c", "command -v unzip").exit() == 0, "unzip");
    Path apps = folder.resolve("my apps");
    assertThat(Command.run("unzip", "-q", Built.file("lapwing-*.zip"), "-d", apps).exit()).isZero();
    home = apps.resolve("lapwing-" + Built.version());
    Files.createSymbolicLink(
        folder.resolve("lapwing"), folder.relativize(home.resolve("bin/lapwing")));
  }

  @Test
  void runsTheMainJob() {
    Command run =
        lapwing(
            Map.of(),
            "overlaps",
            home.resolve("sample-data/shapefiles/parcels.shp").toString(),
            "--extent",
            "500000,5500000,502000,5501500",
            "-o",
            "my overlaps.gpkg");

    assertThat(run.exit()).as(run.err()).isZero();
    LayerOptions overlaps = LayerOptions.defaults().withName("overlaps");
    assertThat(Layer.describe(folder.resolve("my overlaps.gpkg"), overlaps).get(0).features())
        .isEqualTo(21);
  }

  /** Libraries that work beside each other on a class path may not once they are in one jar. */
  @Test
  void writesAndReadsParquetAndDrawsAReport() throws IOException {
    String parcels = home.resolve("sample-data/shapefiles/parcels.shp").toString();
    Command clean = lapwing(Map.of(), "clean", parcels, "-o", "clean.parquet");
    assertThat(clean.exit()).as(clean.err()).isZero();
    Command gaps = lapwing(Map.of(), "gaps", "clean.parquet", "--report", "gaps.html");
    assertThat(gaps.exit()).as(gaps.err()).isZero();
    assertThat(Files.readString(folder.resolve("gaps.html"))).contains("data:image/png");
  }

  @Test
  void startsFromAnArchiveOfItsClasses() throws IOException {
    Command run = lapwing(Map.of("LAPWING_JAVA_OPTS", "-Xlog:class+load:file=loaded"), "--version");

    assertThat(run.out()).isEqualTo("Lapwing " + Built.version() + "\n");
    // The JDK's own archive lacks this class.
    assertThat(Files.readAllLines(folder.resolve("loaded")))
        .filteredOn(line -> line.contains(" java.io.StreamTokenizer "))
        .singleElement()
        .asString()
        .endsWith("shared objects file");
  }

  @Test
  void readsAGeoPackageWithoutUnpackingSqliteAgain() {
    Map<String, String> noRoom = Map.of("LAPWING_JAVA_OPTS", "-Dorg.sqlite.tmpdir=missing");
    Command run = lapwing(noRoom, "info", home.resolve("sample-data/district.gpkg").toString());

    assertThat(run.out()).as(run.err()).contains("parcels: Polygon");
  }

  @Test
  void namesTheRemedyWhereSqliteCannotBeUnpacked() {
    String options = "-Dorg.sqlite.tmpdir=missing -Dorg.sqlite.lib.path=missing";
    String file = home.resolve("sample-data/district.gpkg").toString();
    Command run = lapwing(Map.of("LAPWING_JAVA_OPTS", options), "info", file);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("-Dorg.sqlite.tmpdir=FOLDER");
  }

  @Test
  void doesWithoutACacheFolder() throws IOException {
    Path notAFolder = Files.createFile(folder.resolve("plain file"));

    assertThat(lapwing(Map.of("XDG_CACHE_HOME", notAFolder.toString()), "--version"))
        .isEqualTo(new Command(0, "Lapwing " + Built.version() + "\n", ""));
  }

  @Test
  void takesAnotherCollector() {
    assertThat(lapwing(Map.of("LAPWING_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC"), "--version").exit())
        .isZero();
  }

  @Test
  void saysThatJavaIsMissing() {
    Command run = lapwing(Map.of("JAVA_HOME", folder.resolve("nowhere").toString()), "--version");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("Java was not found in JAVA_HOME", "17 or later");
  }

  @ParameterizedTest
  @CsvSource({"java version \"1.8.0_402\", 8", "openjdk version \"11.0.22\" 2024-01-16, 11"})
  void saysThatJavaIsTooOld(String banner, int release, @TempDir Path jdk) throws IOException {
    Path java = Files.createDirectory(jdk.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho '" + banner + "' >&2\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));

    Command run = lapwing(Map.of("JAVA_HOME", jdk.toString()), "--version");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("is Java " + release + ".", "17 or later");
  }

  @ParameterizedTest
  @CsvSource({"overl, overlaps", "overlaps a.shp --min-w, --min-width", "info --format js, json"})
  void completesInBash(String typed, String completed) {
    String script =
        """
        source "$1"
        COMP_LINE="lapwing $2"
        COMP_WORDS=(lapwing $2)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_lapwing
        echo "${COMPREPLY[@]}"
        """;
    Path completion = home.resolve("completion/lapwing.bash");

    assertThat(Command.run("bash", "-c", script, "bash", completion, typed).out().strip())
        .isEqualTo(completed);
  }

  @Test
  void holdsTheNoticesAndAWindowsLauncher() {
    assertThat(home.resolve("licences/licences.md")).isNotEmptyFile();
    assertThat(home.resolve("licences/LGPL-2.1.txt")).isNotEmptyFile();
    assertThat(home.resolve("bin/lapwing.cmd")).content().startsWith("@echo off\r\n");
  }

  @Test
  void theWindowsLauncherTunesJavaAsTheOthersDo() throws IOException {
    assertThat(tuning("bin/lapwing.cmd")).isNotEmpty().isEqualTo(tuning("lib/launch.sh"));
  }

  /** The options that a launcher gives Java, without the one that only Linux has. */
  private static Set<String> tuning(String launcher) throws IOException {
    return Pattern.compile("-XX:(\\w+=\\d+|[+-](?!UseTransparentHugePages)\\w{4,})")
        .matcher(Files.readString(home.resolve(launcher)))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  @Test
  void theJavadocCoversThePublicPackagesAlone() throws IOException {
    try (JarFile jar = new JarFile(Built.file("lapwing-*-javadoc.jar").toFile())) {
      Stream<String> pages = jar.stream().map(ZipEntry::getName);
      assertThat(pages.filter(name -> name.endsWith("/package-summary.html")))
          .containsExactlyInAnyOrder(
              "org/lapwing/package-summary.html", "org/lapwing/model/package-summary.html");
    }
  }

  private static Command lapwing(Map<String, String> environment, String... arguments) {
    List<String> words = new ArrayList<>(List.of(folder.resolve("lapwing").toString()));
    words.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    builder.environment().putAll(environment);
    return Command.run(builder);
  }
}
