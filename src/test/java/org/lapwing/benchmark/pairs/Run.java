package org.lapwing.benchmark.pairs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.DiskIndex;
import org.lapwing.internal.index.pairs.Disks;
import org.lapwing.internal.index.pairs.PairIndex;
import org.lapwing.internal.index.pairs.PairStructure;
import org.lapwing.internal.index.pairs.TreeIndex;
import org.lapwing.internal.index.testing.Heap;
import org.lapwing.internal.index.testing.Layers;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.index.strtree.STRtree;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The command {@code bin/benchmark pairs}. Exits with 1 if any index found other pairs. */
@CommandLine.Command(
    name = "bin/benchmark pairs",
    description = "Times the pair indexes beside JTS's trees. Stored pairs are called listed.",
    showDefaultValues = true,
    sortOptions = false)
public final class Run implements Callable<Integer> {
  private static final Pairing ONE = new Pairing.Within();
  private static final int WARM_UP_SIZE = 3000;
  private static final int SMALL_WINDOW = 10;
  private static final int LARGEST_FOR_ALL = 100_000;
  private static final long DEFAULT_BUDGET = 500_000_000;
  private static final long MANY_QUERIES = 1_000_000;

  @Option(names = "--sizes", split = ",", description = "Features in a layer, from 1,000 up.")
  private List<Integer> sizes = List.of(10_000, 100_000, 1_000_000);

  @Option(names = "--layers", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Scene> scenes = List.copyOf(EnumSet.range(Scene.SPARSE, Scene.LATTICE_4D));

  @Option(
      names = "--long",
      description = "Longer iterations, and every index at every size that fits in half the heap.")
  private boolean thorough;

  @Option(
      names = "--many-pairs",
      description =
          "Only witness and stretch beside the tree, by CPU time, with the worst ratio and its"
              + " target. The layers are then touching, stacks, deep_stacks and crowded,"
              + " and the sizes 10,000 and 100,000, unless given.")
  private boolean manyPairs;

  @Option(names = "--csv", description = "Where the rows go, for src/test/python/plot_pairs.py.")
  private Path csv = Path.of(System.getProperty("lapwing.home", "."), "target", "pairs.csv");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  private final Table table = new Table();
  private boolean agree = true;

  /**
   * An index to measure.
   *
   * @param reference gives the pairs that it must find
   */
  private record Entrant(String name, Supplier<PairIndex> build, PairIndex reference) {}

  private Run() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Run()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, RunnerException {
    if (sizes.stream().anyMatch(size -> size < 1000)) {
      System.err.println("--sizes must be 1,000 or more.");
      return 2;
    }
    if (manyPairs) {
      return manyPairs();
    }
    Files.createDirectories(csv.toAbsolutePath().getParent());
    for (Scene scene : scenes) {
      warmUp(scene);
      for (int size : sizes) {
        measure(scene, scene.boxes(size));
      }
      System.out.println(table.markdown(scene));
      table.writeCsv(csv);
    }
    System.out.print(table.targets());
    return verdict();
  }

  /** How many boxes the windows on a layer of this size meet. */
  static int[] windowSizes(int size) {
    return new int[] {SMALL_WINDOW, size / 100, size / 10};
  }

  private int manyPairs() {
    CommandLine.ParseResult given = spec.commandLine().getParseResult();
    List<Scene> layers = given.hasMatchedOption("--layers") ? scenes : ManyPairs.SCENES;
    if (thorough
        || given.hasMatchedOption("--csv")
        || layers.stream().anyMatch(scene -> scene.boxes(WARM_UP_SIZE).dimensions() != 2)) {
      System.err.println("--many-pairs takes only --sizes, and --layers that lie in the plane.");
      return 2;
    }
    agree =
        new ManyPairs().run(layers, given.hasMatchedOption("--sizes") ? sizes : ManyPairs.SIZES);
    return verdict();
  }

  private int verdict() {
    System.out.println(agree ? "All found the same numbers of pairs." : "Some found other pairs.");
    return agree ? 0 : 1;
  }

  private void warmUp(Scene scene) {
    Boxes boxes = scene.boxes(WARM_UP_SIZE);
    for (Entrant entrant : entrants(scene, boxes)) {
      PairIndex index = entrant.build.get();
      for (int round = 0; round < 100; round++) {
        QueryBenchmark.count(index, scene.windows(boxes.dimensions(), 0.003), new Steps());
      }
    }
  }

  private void measure(Scene scene, Boxes boxes) throws RunnerException {
    String auto = PairStructure.choose(boxes, ONE, MANY_QUERIES, 2 * DEFAULT_BUDGET).label();
    List<Table.Row> chosen = new ArrayList<>();
    for (Entrant entrant : entrants(scene, boxes)) {
      List<Table.Row> rows = measure(scene, boxes, entrant);
      rows.forEach(table::add);
      if (entrant.name.equals(auto)) {
        chosen.addAll(rows);
      }
    }
    chosen.forEach(row -> table.add(row.named(Table.AUTO)));
  }

  private List<Table.Row> measure(Scene scene, Boxes boxes, Entrant entrant)
      throws RunnerException {
    boolean jts = Table.JTS_TREES.contains(entrant.name);
    long before = jts ? Heap.live() : 0;
    long start = System.nanoTime();
    PairIndex index = entrant.build.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    int size = boxes.size();
    long bytesEach = (jts ? Heap.live() - before : index.bytes()) / size;
    List<Table.Row> rows = new ArrayList<>();
    for (int hits : windowSizes(size)) {
      List<Window> windows = scene.windows(boxes.dimensions(), (double) hits / size);
      Steps steps = new Steps();
      long pairs = QueryBenchmark.count(index, windows, steps);
      if (pairs != QueryBenchmark.count(entrant.reference, windows, new Steps())) {
        System.err.printf("%s found other pairs on %s, %d.%n", entrant.name, scene.label(), size);
        agree = false;
      }
      rows.add(
          new Table.Row(
              scene,
              size,
              entrant.name,
              seconds,
              bytesEach,
              hits,
              (double) pairs / windows.size(),
              steps.count() / windows.size(),
              QueryBenchmark.microseconds(index, windows, thorough ? 400 : 40)));
    }
    return rows;
  }

  private List<Entrant> entrants(Scene scene, Boxes boxes) {
    long budget = thorough ? Runtime.getRuntime().maxMemory() / 2 : DEFAULT_BUDGET;
    boolean all = thorough || boxes.size() <= LARGEST_FOR_ALL;
    PairIndex tree = TreeIndex.of(boxes, ONE);
    List<Entrant> entrants = new ArrayList<>();
    if (boxes.dimensions() == 2) {
      entrants.add(new Entrant("STRtree", () -> new JtsIndex(new STRtree(), boxes), tree));
      entrants.add(new Entrant("HPRtree", () -> new JtsIndex(new HPRtree(), boxes), tree));
    }
    for (PairStructure structure : PairStructure.values()) {
      boolean automatic = structure.compareTo(PairStructure.TRIMMED) <= 0;
      if (structure.serves(boxes.dimensions())
          && (all || automatic)
          && structure.estimatedBytes(boxes, ONE) <= budget) {
        entrants.add(new Entrant(structure.label(), () -> structure.build(boxes, ONE), tree));
      }
    }
    if (all && boxes.dimensions() == 2 && scene != Scene.STRIPS) {
      Disks disks = Layers.inscribed(boxes);
      if (DiskIndex.estimatedBytes(disks, ONE) <= budget) {
        entrants.add(
            new Entrant("disks", () -> new DiskIndex(disks, ONE), new Filtered(tree, disks)));
      }
    }
    return entrants;
  }

  /** The pairs of squares whose inscribed disks meet too. */
  private record Filtered(PairIndex squares, Disks disks) implements PairIndex {
    @Override
    public void pairs(Window window, PairSink sink, Steps steps) {
      squares.pairs(
          window,
          (a, b) -> {
            if (disks.meetIn(a, b, window)) {
              sink.accept(a, b);
            }
          },
          steps);
    }

    @Override
    public long bytes() {
      return squares.bytes() + disks.bytes();
    }
  }
}
