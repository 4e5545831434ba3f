package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Lapwing and its peers on one task after another, and reports each. */
final class Comparison {
  /** Lapwing's default, in metres. The peers are spared the test, and keep their hairlines. */
  private static final double MIN_WIDTH = 0.001;

  private static final int WINDOWS = 50;

  /** A run of under so many seconds is made three times, and the median counts. */
  private static final double SHORT = 10;

  private final Path folder;
  private final String heap;
  private final Report report;
  private final Path ours;
  private final Path theirs;
  private final Path stats;
  private String lastStats = "";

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

  /** The time is the mean for one window; the pairs are those of all the peer's windows. */
  void windows(int count, boolean withGeoPandas) throws IOException, InterruptedException {
    List<Object> arguments =
        new ArrayList<>(WindowQueries.windows(Synthetic.PARCELS.bounds(count), WINDOWS));
    arguments.add(0, generated(Synthetic.PARCELS, count));
    Measured lapwing =
        selfTimed(Peer.java("-Xmx" + heap, WindowQueries.class, arguments.toArray()));
    long pairs = (long) lapwing.reported("pairs");
    String task = Report.format("A 1%% window of %,d parcels, index built", count);
    Measured listing = lapwing.withSeconds(lapwing.reported("listing"));
    report.lapwing(task + ", listed with measures", listing, pairs, "");
    report.lapwing(task + ", counted", lapwing, pairs, "");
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

  /** Start-up included. */
  void sampleData() throws IOException, InterruptedException {
    Path district = Peer.HOME.resolve("sample-data/district.gpkg");
    alone("The sample parcels, all layers", heap, district, "--layer", "parcels");
  }

  void oneExtent(int count) throws IOException, InterruptedException {
    Path file = generated(Synthetic.PARCELS, count);
    String extent = "--extent=" + WindowQueries.windows(Synthetic.PARCELS.bounds(count), 1).get(0);
    String task = Report.format("A 1%% extent of %,d parcels, all layers", count);
    alone(task, heap, file, extent);
    Measured.run(List.of(Peer.HOME.resolve("bin/lapwing"), "index", file), heap, folder);
    try {
      alone(task + ", saved index", heap, file, extent);
      alone(Report.format("%,d parcels, saved index", count), heap, file, "--only", "overlaps");
    } finally {
      Files.delete(file.resolveSibling(file.getFileName() + ".parcels.lapwing"));
    }
  }

  void allLayers(Synthetic layer, int count) throws IOException, InterruptedException {
    alone(Report.format("%,d %s, all layers", count, layer), heap, generated(layer, count));
  }

  void large(int count) throws IOException, InterruptedException {
    Path file = generated(Synthetic.PARCELS, count);
    alone(Report.format("%,d parcels, 4 GB heap", count), "4g", file, "--only", "overlaps");
  }

  void threads(int count) throws IOException, InterruptedException {
    Path file = generated(Synthetic.FIRES, count);
    for (int threads = 1; threads <= 2; threads++) {
      Measured run = selfTimed(Peer.java("-Xmx" + heap, ThreadScaling.class, file, threads));
      String task = Report.format("%,d fires, index and query, warm, --threads %d", count, threads);
      report.lapwing(task, run, (long) run.reported("pairs"), "");
    }
  }

  /** A task of Lapwing's that has no peer. */
  private void alone(String task, String withHeap, Path file, Object... options)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(lapwing(file, options));
    command.addAll(List.of("-o", ours));
    Measured run = measure(command, ours, withHeap);
    report.lapwing(task, run, Agreement.count(ours), phases());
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
    return measure(command, out, heap);
  }

  private Measured measure(List<Object> command, Path out, String withHeap)
      throws IOException, InterruptedException {
    List<Map.Entry<Measured, String>> runs = new ArrayList<>();
    do {
      Files.deleteIfExists(out);
      Files.deleteIfExists(stats);
      Measured run = Measured.run(command, withHeap, folder);
      runs.add(Map.entry(run, Files.exists(stats) ? Files.readString(stats) : ""));
    } while (runs.size() < 3 && runs.get(0).getKey().seconds() < SHORT);
    runs.sort(Comparator.comparingDouble(run -> run.getKey().seconds()));
    lastStats = runs.get(runs.size() / 2).getValue();
    return runs.get(runs.size() / 2).getKey();
  }

  /** Takes the phases out of the statistics of Lapwing's last run. */
  private String phases() {
    Matcher phase =
        Pattern.compile("\"(read|index|query|write)\"\\s*:\\s*(\\d[\\d.eE+-]*)").matcher(lastStats);
    return phase
        .results()
        .map(found -> Report.format("%s %.2f", found.group(1), Double.parseDouble(found.group(2))))
        .collect(Collectors.joining(", "));
  }
}
