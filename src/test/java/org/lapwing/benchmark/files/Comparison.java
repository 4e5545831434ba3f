package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Lapwing and its peers on one task after another, and reports each. */
final class Comparison {
  /** Lapwing's default, in metres. The peers are spared the test, and keep their hairlines. */
  private static final double MIN_WIDTH = 0.001;

  private static final int WINDOWS = 50;

  private final Path folder;
  private final String heap;
  private final Report report;
  private final Path ours;
  private final Path theirs;
  private final Path stats;

  Comparison(Path folder, String heap, Report report) {
    this.folder = folder;
    this.heap = heap;
    this.report = report;
    ours = folder.resolve("lapwing.gpkg");
    theirs = folder.resolve("overlaps.gpkg");
    stats = folder.resolve("stats.json");
  }

  /** Lets the launcher build what it needs, outside any timing. */
  void warmUp() throws IOException, InterruptedException {
    measure(lapwing(generated(Synthetic.PARCELS, 1000), "-o", ours), ours);
  }

  void wholeLayer(Synthetic layer, int count, List<Peer> peers)
      throws IOException, InterruptedException {
    Path file = generated(layer, count);
    Measured lapwing = measure(lapwing(file, "-o", ours, "--only", "overlaps"), ours);
    report.lapwing(Report.format("%,d %s", count, layer), lapwing, Agreement.count(ours), phases());
    for (Peer peer : peers) {
      Measured run = measure(peer.writing(file, theirs), theirs);
      String phases = "";
      if (peer == Peer.POSTGIS) {
        double load = run.reported("load");
        double query = run.reported("query");
        double write = run.reported("write");
        phases = Report.format("load %.2f, query %.2f, write %.2f", load, query, write);
        run = run.withSeconds(load + query + write);
      }
      report.peer(peer, run, lapwing, Agreement.ofFiles(ours, theirs, MIN_WIDTH), phases);
    }
  }

  /** The time is the mean for one window; the pairs are those of all windows. */
  void windows(int count, boolean withGeoPandas) throws IOException, InterruptedException {
    List<Object> arguments =
        new ArrayList<>(WindowQueries.windows(Synthetic.PARCELS.bounds(count), WINDOWS));
    arguments.add(0, generated(Synthetic.PARCELS, count));
    Measured lapwing =
        selfTimed(Peer.java("-Xmx" + heap, WindowQueries.class, arguments.toArray()));
    long pairs = (long) lapwing.reported("pairs");
    String task =
        Report.format("A 1%% window of %,d parcels, index built (mean of %d)", count, WINDOWS);
    report.lapwing(task, lapwing, pairs, "");
    if (withGeoPandas) {
      arguments.add(0, "windows");
      Measured run = selfTimed(Peer.GEOPANDAS.script(arguments.toArray()));
      report.peer(
          Peer.GEOPANDAS,
          run,
          lapwing,
          Agreement.ofCounts(pairs, (long) run.reported("pairs")),
          "");
    }
  }

  private Measured selfTimed(List<Object> command) throws IOException, InterruptedException {
    Measured run = Measured.run(command, heap, folder);
    return run.withSeconds(run.reported("seconds"));
  }

  void treeRanges(Path file, String window, boolean withGeoPandas)
      throws IOException, InterruptedException {
    Measured counting = measure(lapwing(file, "--count", "--min-width", 0), ours);
    long count = Long.parseLong(counting.out().strip());
    report.lapwing("Tree ranges, counted", counting, count, phases());
    if (withGeoPandas) {
      Measured run = measure(Peer.GEOPANDAS.script("count", file), theirs);
      report.peer(
          Peer.GEOPANDAS,
          run,
          counting,
          Agreement.ofCounts(count, Long.parseLong(run.out().strip())),
          "");
    }
    Measured writing =
        measure(
            lapwing(file, "--extent=" + window, "--min-width", 0, "-o", ours, "--only", "overlaps"),
            ours);
    report.lapwing("Tree ranges in " + window, writing, Agreement.count(ours), phases());
    if (withGeoPandas) {
      Measured run = measure(Peer.GEOPANDAS.script("write", file, theirs, window), theirs);
      report.peer(Peer.GEOPANDAS, run, writing, Agreement.ofFiles(ours, theirs, 0), "");
    }
  }

  private Path generated(Synthetic layer, int count) {
    Path file = folder.resolve(layer + "-" + count + ".gpkg");
    if (!Files.exists(file)) {
      layer.write(file, count);
    }
    return file;
  }

  private List<Object> lapwing(Path layer, Object... options) {
    Stream<Object> start =
        Stream.of(Peer.HOME.resolve("bin/lapwing"), "overlaps", layer, "--stats", stats);
    return Stream.concat(start, Stream.of(options)).toList();
  }

  /** Runs a command that writes {@code out} anew. */
  private Measured measure(List<Object> command, Path out)
      throws IOException, InterruptedException {
    Files.deleteIfExists(out);
    Files.deleteIfExists(stats);
    return Measured.run(command, heap, folder);
  }

  /** Takes the phases out of the statistics of Lapwing's last run. */
  private String phases() throws IOException {
    Matcher phase =
        Pattern.compile("\"(read|index|query|write)\"\\s*:\\s*(\\d[\\d.eE+-]*)")
            .matcher(Files.readString(stats));
    return phase
        .results()
        .map(found -> Report.format("%s %.2f", found.group(1), Double.parseDouble(found.group(2))))
        .collect(Collectors.joining(", "));
  }
}
