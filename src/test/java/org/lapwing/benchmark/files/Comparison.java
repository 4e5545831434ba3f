package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs Lapwing and its peers on one task after another, and reports each. */
final class Comparison {
  /** Lapwing's default, in metres. The peers are spared the test, and keep their hairlines. */
  static final double MIN_WIDTH = 0.001;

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
    stats = Runs.statsBeside(ours);
  }

  /** Lets the launcher build what it needs, outside any timing. */
  void warmUp() throws IOException, InterruptedException {
    new Runs(lapwing(generated(Synthetic.PARCELS, 1000), "-o", ours), ours, heap).add();
  }

  void wholeLayer(Synthetic layer, int count, List<Peer> peers)
      throws IOException, InterruptedException {
    Path file = generated(layer, count);
    // Lapwing takes turns with the peers, so that a slow minute of the machine's falls on both.
    Runs own = new Runs(lapwing(file, "-o", ours, "--only", "overlaps"), ours, heap);
    Map<Peer, Measured> others = new EnumMap<>(Peer.class);
    Map<Peer, Agreement> agreements = new EnumMap<>(Peer.class);
    for (Peer peer : peers) {
      Runs runs = new Runs(peer.writing(file, theirs), theirs, heap);
      while (!runs.areEnough()) {
        own.add();
        runs.add();
        own.add();
      }
      others.put(peer, runs.complete().measured());
      agreements.put(peer, Agreement.ofFiles(ours, theirs, MIN_WIDTH));
    }
    Runs.One typical = own.complete();
    Measured lapwing = typical.measured();
    report.lapwing(
        Report.format("%,d %s", count, layer), lapwing, Agreement.count(ours), typical.phases());
    for (Peer peer : peers) {
      Measured run = others.get(peer);
      String phases = "";
      if (peer == Peer.POSTGIS) {
        double load = run.reported("load");
        double query = run.reported("query");
        double write = run.reported("write");
        phases = Report.format("load %.2f, query %.2f, write %.2f", load, query, write);
        run = run.withSeconds(load + query + write);
      }
      report.peer(peer, run, lapwing, agreements.get(peer), phases);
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
    alone("The sample parcels, all layers", district, "--layer", "parcels");
  }

  void oneExtent(int count) throws IOException, InterruptedException {
    Path file = generated(Synthetic.PARCELS, count);
    String extent = "--extent=" + WindowQueries.windows(Synthetic.PARCELS.bounds(count), 1).get(0);
    String task = Report.format("A 1%% extent of %,d parcels, all layers", count);
    alone(task, file, extent);
    counted(Report.format("%,d parcels, counted", count), file);
    Measured.run(List.of(Peer.HOME.resolve("bin/lapwing"), "index", file), heap, folder);
    try {
      alone(task + ", saved index", file, extent);
      alone(Report.format("%,d parcels, saved index", count), file, "--only", "overlaps");
      counted(Report.format("%,d parcels, counted, saved index", count), file);
    } finally {
      Files.delete(file.resolveSibling(file.getFileName() + ".parcels.lapwing"));
    }
  }

  void allLayers(Synthetic layer, int count) throws IOException, InterruptedException {
    alone(Report.format("%,d %s, all layers", count, layer), generated(layer, count));
  }

  void wideTable(int count) throws IOException, InterruptedException {
    alone(WideTable.title(count), WideTable.generated(folder, count));
  }

  /** A layer and a tenth of it take turns, in the same heap. */
  void large(int count) throws IOException, InterruptedException {
    Map<Integer, Runs> bySize = new TreeMap<>();
    for (int size : List.of(count / 10, count)) {
      Path out = folder.resolve("of-" + size + ".gpkg");
      List<Object> command =
          lapwing(generated(Synthetic.PARCELS, size), "--only", "overlaps", "-o", out);
      bySize.put(size, new Runs(command, out, "4g"));
    }
    for (int round = 0; round < 3; round++) {
      for (Runs runs : bySize.values()) {
        runs.add();
      }
    }
    for (Map.Entry<Integer, Runs> each : bySize.entrySet()) {
      Runs.One run = each.getValue().complete();
      String task = Report.format("%,d parcels, 4 GB heap", each.getKey());
      report.lapwing(task, run.measured(), Agreement.count(each.getValue().out()), run.phases());
    }
  }

  void threads(Synthetic layer, int count) throws IOException, InterruptedException {
    Path file = generated(layer, count);
    Measured both =
        Measured.run(Peer.java("-Xmx" + heap, ThreadScaling.class, file, ours), heap, folder);
    double serial = both.reported("serial");
    for (int threads = 1; threads <= 2; threads++) {
      Measured run = both.withSeconds(both.reported("threads" + threads));
      String task = Report.format("%,d %s, warm, --threads %d", count, layer, threads);
      String phases =
          threads == 1
              ? Report.format("serial %.2f, or %.0f%%", serial, 100 * serial / run.seconds())
              : "";
      report.lapwing(task, run, (long) run.reported("pairs"), phases);
    }
  }

  /** A task of Lapwing's that has no peer. */
  private void alone(String task, Path file, Object... options)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(lapwing(file, options));
    command.addAll(List.of("-o", ours));
    Runs.One run = new Runs(command, ours, heap).complete();
    report.lapwing(task, run.measured(), Agreement.count(ours), run.phases());
  }

  private void counted(String task, Path file) throws IOException, InterruptedException {
    Runs.One run = new Runs(lapwing(file, "--count"), ours, heap).complete();
    report.lapwing(
        task, run.measured(), Long.parseLong(run.measured().out().strip()), run.phases());
  }

  private Measured selfTimed(List<Object> command) throws IOException, InterruptedException {
    Measured run = Measured.run(command, heap, folder);
    return run.withSeconds(run.reported("seconds"));
  }

  void treeRanges(Path file, String window, boolean withGeoPandas)
      throws IOException, InterruptedException {
    Runs.One counting = new Runs(lapwing(file, "--count", "--min-width", 0), ours, heap).complete();
    long count = Long.parseLong(counting.measured().out().strip());
    report.lapwing("Tree ranges, counted", counting.measured(), count, counting.phases());
    if (withGeoPandas) {
      Measured run = geoPandas("count", file);
      Agreement agreement = Agreement.ofCounts(count, Long.parseLong(run.out().strip()));
      report.peer(Peer.GEOPANDAS, run, counting.measured(), agreement, "");
    }
    List<Object> command =
        lapwing(file, "--extent=" + window, "--min-width", 0, "-o", ours, "--only", "overlaps");
    Runs.One writing = new Runs(command, ours, heap).complete();
    report.lapwing(
        "Tree ranges in " + window, writing.measured(), Agreement.count(ours), writing.phases());
    if (withGeoPandas) {
      Measured run = geoPandas("write", file, theirs, window);
      report.peer(Peer.GEOPANDAS, run, writing.measured(), Agreement.ofFiles(ours, theirs, 0), "");
    }
  }

  private Measured geoPandas(Object... arguments) throws IOException, InterruptedException {
    return new Runs(Peer.GEOPANDAS.script(arguments), theirs, heap).complete().measured();
  }

  Path generated(Synthetic layer, int count) {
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
}
