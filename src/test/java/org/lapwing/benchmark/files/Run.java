package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The command {@code bin/benchmark files}. Exits with 1 if any peer found other pairs. */
@CommandLine.Command(
    name = "bin/benchmark files",
    description = "Times Lapwing and its peers from file to file, and checks that they agree.",
    showDefaultValues = true,
    sortOptions = false)
public final class Run implements Callable<Integer> {
  private enum Task {
    PARCELS,
    BUILDINGS,
    FIRES,
    WINDOWS,
    TREE_RANGES,
    SAMPLE,
    EXTENT,
    ALL_LAYERS,
    WIDE,
    THREADS,
    FORMATS,
    DATABASE,
    LARGE
  }

  @Option(names = "--size", description = "Parcels and buildings. There are a tenth as many fires.")
  private int size = 1_000_000;

  @Option(names = "--peers", split = ",", arity = "0..1", description = "With no value: none.")
  private List<Peer> peers = List.of(Peer.values());

  @Option(
      names = "--layers",
      split = ",",
      description = "The rows to measure, of the default ones.")
  private List<Task> tasks = List.of(Task.values());

  @Option(names = "--heap", description = "Lapwing's heap.")
  private String heap = "2g";

  @Option(names = "--tree-ranges", description = "Little's tree range maps, as one layer.")
  private Path treeRanges = Peer.HOME.resolveSibling("shared/data/real/tree_ranges.zip");

  @Option(names = "--tree-window", description = "By default the crowded Great Smoky Mountains.")
  private String treeWindow = "-84,35,-83,36";

  @Option(names = "--keep", description = "A folder that keeps the generated layers between runs.")
  private @Nullable Path keep;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private Run() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Run()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.isExecutable(Measured.TIME)) {
      System.err.println("Measuring memory needs GNU time: apt-get install time");
      return 2;
    }
    List<Peer> present = peers.stream().filter(Peer::isInstalled).toList();
    Path folder =
        keep == null
            ? ExitCleanup.create(() -> Files.createTempDirectory("lapwing"))
            : Files.createDirectories(keep);
    Report report = new Report();
    Comparison comparison = new Comparison(folder, heap, report);
    Sources sources = new Sources(folder, heap, report);
    comparison.warmUp();
    report.header();
    for (Task task : tasks) {
      switch (task) {
        case PARCELS -> compare(comparison, Synthetic.PARCELS, size, present);
        case BUILDINGS -> compare(comparison, Synthetic.BUILDINGS, size, present);
        case FIRES -> compare(comparison, Synthetic.FIRES, size / 10, present);
        case WINDOWS -> comparison.windows(size, present.contains(Peer.GEOPANDAS));
        case SAMPLE -> comparison.sampleData();
        case EXTENT -> comparison.oneExtent(size);
        case ALL_LAYERS -> {
          comparison.allLayers(Synthetic.PARCELS, size);
          comparison.allLayers(Synthetic.FIRES, size / 10);
        }
        case WIDE -> comparison.wideTable(size / 50);
        case THREADS -> {
          comparison.threads(Synthetic.PARCELS, size);
          comparison.threads(Synthetic.FIRES, size / 10);
        }
        case FORMATS -> sources.files(comparison.generated(Synthetic.PARCELS, size), size);
        case DATABASE -> {
          if (present.contains(Peer.POSTGIS)) {
            sources.database(comparison.generated(Synthetic.PARCELS, size), size);
          }
        }
        case LARGE -> comparison.large(10 * size);
        case TREE_RANGES -> {
          if (Files.exists(treeRanges)) {
            comparison.treeRanges(treeRanges, treeWindow, present.contains(Peer.GEOPANDAS));
          }
        }
      }
    }
    printSkipped(present);
    return report.agreed() ? 0 : 1;
  }

  /** QGIS gets a tenth of the size, and Lapwing runs on that too. */
  private static void compare(Comparison comparison, Synthetic layer, int count, List<Peer> peers)
      throws IOException, InterruptedException {
    comparison.wholeLayer(layer, count, peers.stream().filter(peer -> peer != Peer.QGIS).toList());
    if (peers.contains(Peer.QGIS)) {
      comparison.wholeLayer(layer, count / 10, List.of(Peer.QGIS));
    }
  }

  private void printSkipped(List<Peer> present) {
    for (Peer peer : peers) {
      if (!present.contains(peer)) {
        System.out.printf(
            "%nSkipped %s, which is not installed: %s%n", peer.title(), peer.installation());
      }
    }
    if (tasks.contains(Task.TREE_RANGES) && !Files.exists(treeRanges)) {
      System.out.printf("%nSkipped the tree ranges: name their file with --tree-ranges.%n");
    }
  }
}
