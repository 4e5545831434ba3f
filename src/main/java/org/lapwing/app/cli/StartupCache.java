package org.lapwing.app.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * For the launchers: fills a folder with what halves the start-up, and what Java does without if it
 * must. That is SQLite's library, and an archive of the classes that a run loads.
 *
 * <p>The archive is made from a list of classes, and not as a trial exits: Java 17 would then leave
 * out picocli, and never compile a method that was waiting for its compiler at that moment.
 */
final class StartupCache {
  private static final String JAR = System.getProperty("java.class.path");

  private final Path samples;
  private final Path cache;
  private final Path scratch;
  private final Set<String> classes = new LinkedHashSet<>();

  private StartupCache(Path samples, Path cache, Path scratch) {
    this.samples = samples;
    this.cache = cache;
    this.scratch = scratch;
  }

  /** Takes the folder of the sample data, and the folder to fill. The class path is the jar. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path cache = Path.of(arguments[1]);
    // Files are moved in when they are whole, since other runs may be starting.
    Path scratch = Files.createTempDirectory(cache, "trial");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(scratch)));
    new StartupCache(Path.of(arguments[0]), cache, scratch).fill();
  }

  private void fill() throws IOException, InterruptedException {
    moveIn(SqliteLibrary.unpack(scratch));
    List<String> parcels =
        List.of(samples.resolve("district.gpkg").toString(), "--layer", "parcels");
    String zones = samples.resolve("shapefiles/zones.shp").toString();
    trial(
        "overlaps",
        parcels,
        "own.gpkg",
        "--only",
        "overlaps",
        "--stats",
        scratch.resolve("stats.json").toString());
    // This spelling of an option is one that takes picocli.
    trial("overlaps", parcels, "pairs.gpkg", "--where=fid > 0", zones);
    trial("clean", parcels, "cleaned.parquet", "--max-gap-width", "1");
    trial(
        "overlaps",
        List.of(scratch.resolve("cleaned.parquet").toString()),
        "groups.gpkg",
        "--distance",
        "1",
        "--groups");
    noteClasses(
        List.of(
            "-Djava.awt.headless=true",
            "-cp",
            JAR,
            "org.lapwing.app.map.MapTrial",
            scratch.resolve("own.gpkg").toString()));
    Path list = Files.write(scratch.resolve("classes.txt"), classes);
    Path archive = scratch.resolve("classes.jsa");
    java(
        List.of(
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + list,
            "-XX:SharedArchiveFile=" + archive,
            "-cp",
            JAR));
    moveIn(archive);
  }

  /** Runs a command on a layer. */
  private void trial(String command, List<String> layer, String output, String... options)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("-jar", JAR, command));
    words.addAll(layer);
    words.addAll(List.of(options));
    words.addAll(List.of("-o", scratch.resolve(output).toString()));
    noteClasses(words);
  }

  /** Runs Java, and notes the classes that it loads. */
  private void noteClasses(List<String> program) throws IOException, InterruptedException {
    Path loaded = scratch.resolve("loaded.txt");
    List<String> words =
        new ArrayList<>(
            List.of(
                "-XX:DumpLoadedClassList=" + loaded,
                "-XX:+UseParallelGC",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.sqlite.lib.path=" + cache));
    words.addAll(program);
    java(words);
    Files.readAllLines(loaded).forEach(line -> classes.add(line.replaceFirst(" id: \\d+$", "")));
  }

  private void moveIn(Path file) throws IOException {
    Files.move(file, cache.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
  }

  private static void java(List<String> words) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(words);
    if (builder.inheritIO().start().waitFor() != 0) {
      throw new IOException(builder.command() + " failed");
    }
  }

  private static void delete(Path folder) {
    Arrays.stream(Objects.requireNonNull(folder.toFile().listFiles())).forEach(File::delete);
    folder.toFile().delete();
  }
}
