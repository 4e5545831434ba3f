package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.PostgisServer;

/** Runs Lapwing on the same parcels in each source, and PostGIS's own join on its table. */
final class Sources {
  private static final List<String> FORMATS = List.of("parquet", "fgb");

  /** As in the PostGIS peer, whose query gets the same help. */
  private static final String[] SETTINGS = {
    "shared_buffers=1GB",
    "work_mem=256MB",
    "maintenance_work_mem=512MB",
    "jit=off",
    "autovacuum=off",
    "random_page_cost=1.1",
    "min_parallel_table_scan_size=0",
    "max_parallel_workers_per_gather=" + (Runtime.getRuntime().availableProcessors() - 1)
  };

  private final Path folder;
  private final String heap;
  private final Report report;
  private final Path ours;

  Sources(Path folder, String heap, Report report) {
    this.folder = folder;
    this.heap = heap;
    this.report = report;
    ours = folder.resolve("lapwing.gpkg");
  }

  /** The formats take turns, so that a slow minute of the machine's falls on all. */
  void files(Path geoPackage, int count) throws IOException, InterruptedException {
    Map<String, Runs> runs = new LinkedHashMap<>(Map.of("gpkg", fromFile(geoPackage)));
    for (String format : FORMATS) {
      Path file = folder.resolve(Synthetic.PARCELS + "-" + count + "." + format);
      if (!Files.exists(file)) {
        Synthetic.PARCELS.write(file, count);
      }
      runs.put(format, fromFile(file));
    }
    for (int round = 0; round < 3; round++) {
      for (Runs each : runs.values()) {
        each.add();
      }
    }
    for (Map.Entry<String, Runs> each : runs.entrySet()) {
      Runs.One run = each.getValue().complete();
      report.lapwing(
          Report.format("%,d parcels from .%s", count, each.getKey()),
          run.measured(),
          Agreement.count(each.getValue().out()),
          run.phases());
    }
  }

  /**
   * Both read the same indexed table, and write the shared parts to a table. Loading is not timed.
   */
  void database(Path geoPackage, int count) throws IOException, InterruptedException {
    try (PostgisServer server = new PostgisServer(SETTINGS)) {
      String database = server.newDatabase();
      String url = server.url(database);
      server.load(database, geoPackage, "-nln", "source", "-gt", "unlimited");
      server.sql(database, "VACUUM ANALYZE source");
      Runs own = new Runs(lapwing(url, url, "--layer=source", "--overwrite"), ours, heap);
      List<Object> join = new ArrayList<>(server.psql(database));
      join.addAll(
          List.of(
              "-c",
              "DROP TABLE IF EXISTS found",
              "-f",
              Peer.HOME.resolve("src/test/python/peers/self_join.sql")));
      Runs peer = new Runs(join, ours, heap);
      while (!peer.areEnough()) {
        own.add();
        peer.add();
        own.add();
      }
      Runs.One run = own.complete();
      Path theirs = folder.resolve("overlaps.gpkg");
      Files.deleteIfExists(theirs);
      Gdal.run("ogr2ogr", ours, url, "overlaps");
      Gdal.run("ogr2ogr", theirs, url, "found", "-nln", "overlaps");
      report.lapwing(
          Report.format("%,d parcels from a PostGIS table to another", count),
          run.measured(),
          Agreement.count(ours),
          run.phases());
      report.peer(
          Peer.POSTGIS,
          peer.complete().measured(),
          run.measured(),
          Agreement.ofFiles(ours, theirs, Comparison.MIN_WIDTH),
          "the query alone; the server's memory is not counted");
    }
  }

  private Runs fromFile(Path file) {
    Path out = folder.resolve("from-" + file.getFileName() + ".gpkg");
    return new Runs(lapwing(file, out), out, heap);
  }

  private List<Object> lapwing(Object layer, Object out, Object... options) {
    Stream<Object> start =
        Stream.of(
            Peer.HOME.resolve("bin/lapwing"),
            "overlaps",
            layer,
            "-o",
            out,
            "--only=overlaps",
            "--stats",
            Runs.statsBeside(ours));
    return Stream.concat(start, Stream.of(options)).toList();
  }
}
