package org.lapwing.benchmark.joins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lapwing.benchmark.files.Measured;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Geometry;

/**
 * The command {@code bin/benchmark joins [DIVISOR [FOLDER]]}. The divisor makes the layers so many
 * times smaller, and they are kept in the folder, if one is given. It exits with 1 if an answer is
 * wrong.
 */
public final class Run {
  private static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();
  private static final String PYTHON =
      System.getenv().getOrDefault("LAPWING_GEOPANDAS_PYTHON", "python3");
  private static final Path PEER = HOME.resolve("src/test/python/peers/geopandas_joins_peer.py");

  /** A run of under so many seconds is made three times. */
  private static final double SHORT = 6;

  private final Path folder;
  private final int divisor;
  private final Path ours;
  private final Path theirs;
  private boolean agreed = true;

  /** One way to do a task, and what its time over that of the first way should be. */
  private record Program(String name, String target, List<Object> command) {}

  private Run(Path folder, int divisor) {
    this.folder = folder;
    this.divisor = divisor;
    ours = folder.resolve("lapwing.gpkg");
    theirs = folder.resolve("geopandas.gpkg");
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Files.isExecutable(Measured.TIME)) {
      System.err.println("Measuring memory needs GNU time: apt-get install time");
      System.exit(2);
    }
    Path folder =
        args.length > 1
            ? Path.of(args[1])
            : ExitCleanup.create(() -> Files.createTempDirectory("lapwing"));
    Run run = new Run(folder, args.length > 0 ? Integer.parseInt(args[0]) : 1);
    // The launcher builds its class archive on the first run.
    Measured.run(lapwing(run.file(Scene.LINES), "--count"), "2g", folder);
    System.out.println(
        "| Task | Program | Time | CPU | Peak memory | Time over the first | Target |");
    System.out.println("|---|---|--:|--:|--:|--:|---|");
    run.join("%,d points in %,d counties", Scene.POINTS, Scene.COUNTIES, "overlaps_points");
    run.join("%,d buildings in %d flood zones", Scene.BUILDINGS, Scene.ZONES, "overlaps");
    run.join("%,d lines across %,d parcels", Scene.LINES, Scene.PARCELS, "overlaps_lines");
    run.join("%,d parcels and %,d that are offset", Scene.PARCELS, Scene.OFFSET, "overlaps");
    run.spot();
    System.exit(run.agreed ? 0 : 1);
  }

  /**
   * Writes the pairs with both layers' attributes. Hairlines count, because GeoPandas keeps them.
   */
  private void join(String task, Scene a, Scene b, String layer)
      throws IOException, InterruptedException {
    List<Program> programs = new ArrayList<>();
    programs.add(
        new Program(
            "Lapwing",
            "",
            lapwing(
                file(a), file(b), "--min-width", 0, "--only", layer, "--overwrite", "-o", ours)));
    programs.add(
        new Program(
            "GeoPandas", "2× or more", List.of(PYTHON, PEER, file(a), file(b), theirs, layer)));
    if (b == Scene.ZONES) {
      programs.add(
          new Program(
              "Lapwing, all layers",
              "1.5× or less",
              lapwing(
                  file(a),
                  file(b),
                  "--min-width",
                  0,
                  "--overwrite",
                  "-o",
                  folder.resolve("all.gpkg"))));
    }
    compare(String.format(Locale.ROOT, task, a.count(divisor), b.count(divisor)), programs);
    Map<List<Long>, Double> found = sizes(ours, layer);
    Map<List<Long>, Double> expected = sizes(theirs, layer);
    check(
        layer + " of " + a,
        found.keySet().equals(expected.keySet())
            && found.entrySet().stream()
                .allMatch(
                    pair ->
                        Math.abs(pair.getValue() - expected.getOrDefault(pair.getKey(), 0.0))
                            < 1e-5));
  }

  private void spot() throws IOException, InterruptedException {
    Path spot = file(Scene.SPOT);
    long points = Scene.SPOT.count(divisor);
    long pairs = points * (points - 1) / 2;
    String target = "3× or less";
    List<Measured> runs =
        compare(
            String.format(Locale.ROOT, "%,d points on one spot", points),
            List.of(
                new Program("`--count`", "", lapwing(spot, "--count")),
                new Program("The default table", target, lapwing(spot)),
                new Program("`--by`", target, lapwing(spot, "--by", "kind", "--format", "csv")),
                new Program(
                    "`--only overlapping`",
                    target,
                    lapwing(spot, "--only", "overlapping", "--overwrite", "-o", ours))));
    check("--count", runs.get(0).out().strip().equals(Long.toString(pairs)));
    check(
        "the table",
        runs.get(1).out().contains(String.format(Locale.ROOT, "and %,d more", pairs - 20)));
    check(
        "--by",
        runs.get(2)
                .out()
                .lines()
                .skip(1)
                .mapToLong(row -> Long.parseLong(row.split(",", -1)[2]))
                .sum()
            == pairs);
    long[] partners = {0};
    read(ours, "overlapping", List.of("partners"), rows -> partners[0] += whole(rows, 0));
    check("--only overlapping", partners[0] == 2 * pairs);
  }

  /**
   * Prints and returns each program's median run. They take turns, so that a slow minute of the
   * machine's falls on all.
   */
  private List<Measured> compare(String task, List<Program> programs)
      throws IOException, InterruptedException {
    List<List<Measured>> runs =
        programs.stream().<List<Measured>>map(program -> new ArrayList<>()).toList();
    for (int round = 0; round < 3; round++) {
      for (int at = 0; at < programs.size(); at++) {
        List<Object> command = programs.get(at).command;
        if (round == 0 || runs.get(at).get(0).seconds() < SHORT) {
          for (Path out : List.of(ours, theirs, folder.resolve("all.gpkg"))) {
            if (command.contains(out)) {
              Files.deleteIfExists(out);
            }
          }
          runs.get(at).add(Measured.run(command, "2g", folder));
        }
      }
    }
    runs.forEach(own -> own.sort(Comparator.comparingDouble(Measured::seconds)));
    List<Measured> medians = runs.stream().map(own -> own.get(own.size() / 2)).toList();
    for (int at = 0; at < programs.size(); at++) {
      Measured run = medians.get(at);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2f s | %.2f s | %,d MB | %.1f× | %s |%n",
          at == 0 ? task : "",
          programs.get(at).name,
          run.seconds(),
          run.cpuSeconds(),
          run.peakBytes() / 1_000_000,
          run.seconds() / medians.get(0).seconds(),
          programs.get(at).target);
    }
    return medians;
  }

  private void check(String answer, boolean isRight) {
    if (!isRight) {
      System.err.println("The answers differ: " + answer);
      agreed = false;
    }
  }

  /** The area or the length of the shape that is written for each pair of ids. */
  private static Map<List<Long>, Double> sizes(Path result, String layer) {
    Map<List<Long>, Double> sizes = new HashMap<>();
    read(
        result,
        layer,
        List.of("id_a", "id_b"),
        rows -> {
          Geometry shape = Objects.requireNonNull(rows.geometry());
          sizes.merge(
              List.of(whole(rows, 0), whole(rows, 1)),
              shape.getDimension() == 2 ? shape.getArea() : shape.getLength(),
              (one, repeat) -> Double.NaN);
        });
    return sizes;
  }

  private static void read(Path result, String layer, List<String> fields, Consumer<Rows> action) {
    try (Table table = Formats.open(result, null).open(layer)) {
      List<String> names = table.schema().fields().stream().map(Field::name).toList();
      try (Rows rows = table.scan(null, fields.stream().mapToInt(names::indexOf).toArray())) {
        while (rows.next()) {
          action.accept(rows);
        }
      }
    }
  }

  private static long whole(Rows rows, int field) {
    return Long.parseLong(String.valueOf(rows.value(field)));
  }

  private Path file(Scene scene) {
    return scene.in(folder, divisor);
  }

  private static List<Object> lapwing(Object... arguments) {
    return Stream.concat(Stream.of(HOME.resolve("bin/lapwing"), "overlaps"), Stream.of(arguments))
        .toList();
  }
}
