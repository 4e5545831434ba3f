package org.lapwing.benchmark.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lapwing.benchmark.files.Measured;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.Source;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.testing.Spark;
import org.lapwing.text.JsonTree;

/**
 * The command {@code bin/benchmark spark [BUILDINGS [FOLDER]]}. It runs that many buildings and a
 * tenth of them, which are kept in the folder, if one is given. Sedona runs too if
 * LAPWING_SEDONA_JAR names its shaded jar. It exits with 1 if an answer is wrong.
 */
public final class Run {
  private static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();
  private static final Path PEER = HOME.resolve("src/test/python/peers/sedona_peer.py");
  private static final Pattern TILES = Pattern.compile("([\\d,]+) tiles?, with ([\\d,]+) feature");
  private static final String HEAP = "2g";

  private final Path data;
  private final Path folder;
  private boolean agreed = true;

  /**
   * What Spark's event log tells of one stage.
   *
   * @param seconds of each task, ascending
   */
  private record Stage(List<Double> seconds, double shuffledBytes) {
    double slowest() {
      return seconds.get(seconds.size() - 1) / seconds.get((seconds.size() - 1) / 2);
    }

    double sum() {
      return seconds.stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private record OnSpark(double seconds, long tiles, long copied, List<Stage> stages) {}

  private Run(Path data, Path folder) {
    this.data = data;
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Files.isExecutable(Measured.TIME)) {
      System.err.println("Measuring needs GNU time: apt-get install time");
      System.exit(2);
    }
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 10_000_000;
    Path folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing"));
    Run run = new Run(args.length > 1 ? Path.of(args[1]).toAbsolutePath() : folder, folder);
    // The launcher builds its class archive on the first run.
    Measured.run(List.of(HOME.resolve("bin/lapwing"), "--version"), HEAP, folder);
    System.out.println("| Buildings | Program | Time | Pairs |\n|--:|---|--:|--:|");
    OnSpark small = run.compare(count / 10);
    OnSpark large = run.compare(count);

    System.out.println("\n| Measure | Result | Target |\n|---|--:|---|");
    print(
        "| Time for %,d over that for %,d | %.1f× | 12× or less |",
        count, count / 10, large.seconds / small.seconds);
    print(
        "| Features in more than one of %,d tiles | %.2f%% | Under 10%% |",
        large.tiles, 100.0 * large.copied / count);
    print(
        "| Slowest task over the median, among the tiles | %.1f× | 3× or less |",
        large.stages.get(large.stages.size() - 1).slowest());
    print(
        "| The same in the worst stage, which may only read files | %.1f× | |",
        large.stages.stream().mapToDouble(Stage::slowest).max().orElseThrow());
    print(
        "| Seconds of tasks, by stage | %s | |",
        String.join(
            " + ",
            large.stages.stream().map(stage -> Long.toString(Math.round(stage.sum()))).toList()));
    print(
        "| Bytes shuffled for each feature | %.0f | |",
        large.stages.stream().mapToDouble(Stage::shuffledBytes).sum() / count);
    System.exit(run.agreed ? 0 : 1);
  }

  private OnSpark compare(int count) throws IOException, InterruptedException {
    Path layer = data.resolve("towns" + count);
    if (!Files.exists(layer)) {
      new Towns(count).write(layer);
    }
    Path out = Files.createDirectory(folder.resolve("out" + count));
    List<Object> call = List.of("overlaps", layer, "--id", "id", "-o");

    Path one = out.resolve("one.parquet");
    Measured alone =
        Measured.run(
            joined(List.of(HOME.resolve("bin/lapwing")), call, List.of(one, "--only", "overlaps")),
            "4g",
            folder);
    List<String> expected = pairs(one);
    agreed &= expected.size() == count / Towns.COPY_EVERY;
    row(count, "Lapwing, one machine", alone, expected, expected);

    Path events = Files.createDirectory(out.resolve("events"));
    Measured spark =
        submit(
            List.of(
                "eventLog.enabled=true",
                "eventLog.compress=false",
                "eventLog.rolling.enabled=false",
                "eventLog.dir=" + events),
            joined(List.of(Spark.JAR), call, List.of(out.resolve("spark"))));
    Matcher tiles = TILES.matcher(Files.readString(folder.resolve("err.txt")));
    agreed &= tiles.find();
    row(count, "Lapwing on Spark", spark, pairs(out.resolve("spark")), expected);

    String sedona = System.getenv().getOrDefault("LAPWING_SEDONA_JAR", "");
    if (!sedona.isEmpty()) {
      Measured peer =
          submit(List.of(), List.of("--jars", sedona, PEER, layer, out.resolve("sedona")));
      row(count, "Sedona on Spark", peer, pairs(out.resolve("sedona")), expected);
    }
    return new OnSpark(
        spark.seconds(),
        Long.parseLong(tiles.group(1).replace(",", "")),
        Long.parseLong(tiles.group(2).replace(",", "")),
        stages(events));
  }

  private Measured submit(List<String> settings, List<Object> program)
      throws IOException, InterruptedException {
    // A local cluster ignores --executor-memory.
    List<Object> words =
        new ArrayList<>(
            Spark.submit(folder, Spark.CLUSTER, "--conf", "spark.executor.memory=" + HEAP));
    settings.forEach(setting -> words.addAll(List.of("--conf", "spark." + setting)));
    return Measured.run(joined(words, program), HEAP, folder);
  }

  private void row(
      int count, String program, Measured run, List<String> pairs, List<String> expected) {
    agreed &= pairs.equals(expected);
    print(
        "| %,d | %s | %.1f s | %,d%s |",
        count,
        program,
        run.seconds(),
        pairs.size(),
        pairs.equals(expected) ? "" : ", which differ");
  }

  /** The ids of a result's pairs, sorted. */
  private static List<String> pairs(Path result) {
    List<String> pairs = new ArrayList<>();
    try (Source source = Source.open(result, LayerOptions.defaults());
        Rows rows =
            source
                .table()
                .scan(
                    null,
                    new int[] {
                      source.field("id_a", OptionKey.ID), source.field("id_b", OptionKey.ID)
                    })) {
      while (rows.next()) {
        pairs.add(rows.value(0) + "," + rows.value(1));
      }
    }
    return pairs.stream().sorted().toList();
  }

  /** The stages that read features. One that only lists files reads nothing. */
  private static List<Stage> stages(Path events) throws IOException {
    SortedMap<Double, List<JsonTree>> tasks = new TreeMap<>();
    try (Stream<Path> files = Files.list(events)) {
      Path log =
          files
              .filter(file -> !file.getFileName().toString().startsWith("."))
              .findFirst()
              .orElseThrow();
      Files.readAllLines(log).stream()
          .filter(line -> line.contains("SparkListenerTaskEnd"))
          .map(JsonTree::parse)
          .forEach(
              task ->
                  tasks
                      .computeIfAbsent(task.get("Stage ID").number(), stage -> new ArrayList<>())
                      .add(task));
    }
    tasks
        .values()
        .removeIf(
            stage ->
                sum(stage, "Input Metrics", "Records Read")
                        + sum(stage, "Shuffle Read Metrics", "Total Records Read")
                    == 0);
    return tasks.values().stream()
        .map(
            stage ->
                new Stage(
                    stage.stream().map(Run::seconds).sorted().toList(),
                    sum(stage, "Shuffle Write Metrics", "Shuffle Bytes Written")))
        .toList();
  }

  private static double seconds(JsonTree task) {
    JsonTree info = task.get("Task Info");
    return (info.get("Finish Time").number() - info.get("Launch Time").number()) / 1000;
  }

  private static double sum(List<JsonTree> tasks, String group, String metric) {
    return tasks.stream()
        .mapToDouble(task -> task.get("Task Metrics").get(group).get(metric).number())
        .sum();
  }

  private static List<Object> joined(List<?>... lists) {
    return Stream.of(lists).<Object>flatMap(List::stream).toList();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
