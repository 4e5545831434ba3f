package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing overlaps}. */
@Command(description = "Finds the features that overlap, within layer A or between A and B.")
final class OverlapsCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "A .shp, a .gpkg, or a .zip that holds one.")
  Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "A second layer, in any CRS.")
  @Nullable Path second;

  @Mixin ExtentArguments where = new ExtentArguments();
  @Mixin WriteArguments write = new WriteArguments();
  @Mixin LayerArguments layer = new LayerArguments();
  @Mixin SecondLayerArguments layerB = new SecondLayerArguments();
  @Mixin PairArguments pairs = new PairArguments();
  @Mixin FormatArgument format = new FormatArgument();
  @Mixin RunArguments run = new RunArguments();

  @Option(
      names = "--clip",
      description = "Cut shared parts to the extent, and measure what is left.")
  boolean clip;

  @Option(
      names = "--by",
      paramLabel = "FIELD",
      description = "Which classes overlap which: sum the pairs by this field.")
  @Nullable String by;

  @Option(
      names = "--by-b",
      paramLabel = "FIELD",
      description = "B's field for --by, where it has another name.")
  @Nullable String byB;

  @Option(names = "--count", description = "Print the number of rows alone.")
  boolean count;

  @Option(names = "--fail-if-found", description = "Exit with 1 if there is a pair.")
  boolean failIfFound;

  @Option(
      names = "--index",
      paramLabel = "NAME",
      completionCandidates = Structures.class,
      description = "Force a structure: auto, ${COMPLETION-CANDIDATES}.")
  String index = "auto";

  @Option(
      names = "--approx",
      paramLabel = "auto|box|fat",
      description = "What stands in for a feature in the index: its box, or its disk.")
  Approximation approximation = Approximation.AUTO;

  @Option(names = "--unrefined", description = "Print the pairs of the approximations themselves.")
  boolean unrefined;

  @Override
  int run(Console console) {
    OverlapOptions options = options();
    WriteOptions writing = write.options();
    RunOptions running = run.options(index, console);
    List<Extent> extents = where.extents();
    try (Layer a = where.open(first, layer);
        Layer b = layerB.open(first, second, where.spans)) {
      Overlaps all =
          (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options)).with(running);
      Overlaps question = where.areMany() ? all.in(extents) : all.in(extents.get(0));
      OverlapRows rows =
          new OverlapRows(console, format.value, options, count, where.areMany() ? extents : null);
      OverlapSummary summary = answer(question, writing, rows.ofPairs(), console);
      rows.finish(summary);
      run.report(console, summary, OverlapWords.summary(summary, options, extents), Map.of());
      return failIfFound && summary.pairs() > 0 ? Main.FOUND : Main.DONE;
    } catch (CancellationException e) {
      return failIfFound ? Main.FOUND : Main.DONE;
    }
  }

  private OverlapSummary answer(
      Overlaps question, WriteOptions writing, @Nullable Consumer<Overlap> rows, Console console) {
    if (write.file != null) {
      return question.writeTo(write.file, writing, rows == null ? pair -> {} : rows);
    }
    if (rows == null) {
      return question.summary();
    }
    return question.forEach(rows.andThen(pair -> console.stopIfUnread()));
  }

  private OverlapOptions options() {
    OverlapOptions options =
        pairs.options().withClip(clip).withApproximation(approximation).withUnrefined(unrefined);
    options = by == null ? options : options.withBy(by);
    return byB == null ? options : options.withByB(byB);
  }

  /** The names for the help. */
  static final class Structures implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return OverlapIndex.structures().iterator();
    }
  }
}
