package org.lapwing.internal.io.ogr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lapwing.model.LapwingException;

/** Finds {@code ogr2ogr} and {@code ogrinfo}, and runs them with no shell and no network. */
final class GdalPrograms {
  /** Names the folder of the programs, where they are in none of the usual places. */
  private static final String VARIABLE = "LAPWING_GDAL";

  /** Every request fails before it is made, since curl knows no proxy of this kind. */
  private static final String NO_NETWORK = "offline://none";

  private static final Map<String, String> SETTINGS =
      Map.of(
          "GDAL_HTTP_PROXY", NO_NETWORK,
          "GDAL_HTTPS_PROXY", NO_NETWORK,
          "CPL_VSIL_CURL_ALLOWED_FILENAME", NO_NETWORK,
          "PROJ_NETWORK", "OFF",
          "GML_DOWNLOAD_WFS_SCHEMA", "NO",
          "GML_DOWNLOAD_SCHEMA", "NO",
          "GML_SKIP_RESOLVE_ELEMS", "ALL",
          "OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO",
          "CPL_DEBUG", "OFF");

  /** Where QGIS and OSGeo4W keep GDAL's and PROJ's data, from the folder of their programs. */
  private static final Map<String, List<String>> DATA =
      Map.of(
          "GDAL_DATA",
              List.of(
                  "../apps/gdal/share/gdal",
                  "../share/gdal",
                  "../../Resources/gdal",
                  "../Resources/qgis/gdal"),
          "PROJ_LIB", List.of("../share/proj", "../../Resources/proj", "../Resources/qgis/proj"));

  private final Path folder;
  private final String ending;
  private final String label;

  /** The drivers that are switched off, with commas between. */
  private String skipped = "";

  /** What a program has printed: its output, and its warnings. */
  record Printed(List<String> lines, List<String> warnings) {}

  private GdalPrograms(Path folder, String ending, String label) {
    this.folder = folder;
    this.ending = ending;
    this.label = label;
  }

  /**
   * The programs, for the file that messages call {@code label}. Fails if they are not installed.
   */
  static GdalPrograms find(Map<String, String> environment, String label) {
    String chosen = environment.getOrDefault(VARIABLE, "");
    for (File folder :
        chosen.isEmpty() ? places(environment) : List.of(new File(chosen).getAbsoluteFile())) {
      for (String ending : List.of("", ".exe")) {
        if (folder.isAbsolute() && new File(folder, "ogr2ogr" + ending).isFile()) {
          return new GdalPrograms(folder.toPath(), ending, label);
        }
      }
    }
    throw LapwingException.of(
        "%s is read through GDAL's ogr2ogr, which %s. Install QGIS or GDAL (the package gdal-bin or gdal), or set %s to its folder.",
        label, chosen.isEmpty() ? "was not found" : "is not in " + chosen, VARIABLE);
  }

  Path folder() {
    return folder;
  }

  /** Switches off every driver but these, and those that the copy needs. */
  void allowOnly(List<String> drivers, Path scratch) throws IOException {
    Pattern listed = Pattern.compile("\\s+(.+?) -[^-]*vector[^-]*- .*");
    skipped =
        run("ogrinfo", List.of("--formats"), scratch, scratch).lines().stream()
            .map(listed::matcher)
            .filter(Matcher::matches)
            .map(line -> line.group(1))
            .filter(name -> !drivers.contains(name) && !name.matches("GPKG|MEM|Memory"))
            .collect(Collectors.joining(",", "", ","));
  }

  /** The search path, and then the installations of QGIS and OSGeo4W, the latest first. */
  private static List<File> places(Map<String, String> environment) {
    List<File> places = new ArrayList<>();
    for (String folder :
        environment
            .getOrDefault("PATH", environment.getOrDefault("Path", ""))
            .split(File.pathSeparator, -1)) {
      places.add(new File(folder));
    }
    for (String root :
        List.of(
            environment.getOrDefault("ProgramFiles", "/Applications"),
            environment.getOrDefault("SystemDrive", "") + "/")) {
      File[] found =
          new File(root).listFiles((parent, name) -> name.matches("(?i)(QGIS|OSGeo4W).*"));
      for (File installed :
          Stream.ofNullable(found)
              .flatMap(Stream::of)
              .sorted(Comparator.comparingLong(File::lastModified).reversed())
              .toList()) {
        Stream.of("bin", "Contents/MacOS/bin", "Contents/MacOS")
            .forEach(inner -> places.add(new File(installed, inner)));
      }
    }
    Stream.of("/opt/homebrew/bin", "/usr/local/bin")
        .forEach(folder -> places.add(new File(folder)));
    return places;
  }

  /**
   * Runs a program on a file. It fails on any error that the program prints, since GDAL goes on
   * after some of them, without the rest of the file.
   *
   * @param scratch a temporary folder
   */
  Printed run(String program, List<String> arguments, Path file, Path scratch) throws IOException {
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(folder.resolve(program + ending).toString()), arguments.stream())
                .toList());
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeIf(name -> name.equalsIgnoreCase("no_proxy") || name.equals("CPL_LOG"));
    environment.putAll(SETTINGS);
    environment.put("GDAL_SKIP", skipped);
    environment.put("CPL_TMPDIR", scratch.toString());
    DATA.forEach(
        (name, places) ->
            places.stream()
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .findFirst()
                .ifPresent(data -> environment.putIfAbsent(name, data.toString())));
    int exit = await(builder.start());
    List<String> said =
        lines(err).stream().map(line -> line.replace(file.toString(), label)).toList();
    List<String> errors = after("ERROR \\d+: ", said);
    if (exit != 0 || !errors.isEmpty()) {
      String reason =
          errors.isEmpty()
              ? "it is not of the format that its name says, or this GDAL lacks that format"
              : errors.get(0).replaceFirst("\\.$", "");
      throw LapwingException.of(
          "GDAL cannot read %s: %s. Check it in QGIS, or get a new copy.", label, reason);
    }
    return new Printed(lines(out), after("Warning \\d+: ", said));
  }

  private static int await(Process process) throws IOException {
    Thread stopper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(stopper);
    try {
      process.getOutputStream().close();
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      process.destroyForcibly();
      try {
        Runtime.getRuntime().removeShutdownHook(stopper);
      } catch (IllegalStateException ignored) {
        // The program is ending.
      }
    }
  }

  private static List<String> lines(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).lines().toList();
  }

  private static List<String> after(String start, List<String> lines) {
    return lines.stream()
        .filter(line -> line.matches(start + ".*"))
        .map(line -> line.replaceFirst(start, ""))
        .distinct()
        .toList();
  }
}
