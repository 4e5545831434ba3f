package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing overlaps}. */
@Command(description = "Finds the features that overlap, within layer A or between A and B.")
final class OverlapsCommand extends QuestionCommand {
  @Parameters(index = "0", paramLabel = "A", description = LAYER)
  Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "A second layer, in any CRS.")
  @Nullable Path second;

  private final SecondLayerArguments layerB = new SecondLayerArguments();
  private final PairArguments pairs = new PairArguments();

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

  @Option(
      names = "--approx",
      paramLabel = "auto|box|fat",
      description = "What stands in for a feature in the index: its box, or its disk.")
  Approximation approximation = Approximation.AUTO;

  @Option(names = "--unrefined", description = "Print the pairs of the approximations themselves.")
  boolean unrefined;

  OverlapsCommand() {
    super(CommandIndexes.OVERLAPS, "there is a pair");
  }

  @Override
  List<Object> groups() {
    return List.of(pairs, where, write, layer, layerB, format, run);
  }

  @Override
  List<String> examples() {
    return List.of(
        "parcels.shp -o overlaps.gpkg",
        "leases.shp --span start,end --min-width 0.05",
        "zones.shp trees.shp --by name --by-b species");
  }

  @Override
  String commonOptions() {
    return "--layer --extent --min-width --output --format";
  }

  @Override
  boolean ask(RunOptions running, Console console) {
    OverlapOptions options = options();
    List<Extent> extents = where.extents(layer);
    if (clip && extents.get(0).isEverywhere()) {
      throw new LapwingException(
          "--clip cuts to an extent, and none is given. Add --extent, or leave out --clip.");
    }
    try (Layer a = where.open(first, layer);
        Layer b = layerB.open(first, second, layer, where.spans)) {
      where.checkLongEdges(layer, a, b);
      Overlaps all =
          (b == null ? Overlaps.of(a, options) : Overlaps.of(a, b, options)).with(running);
      Overlaps question = where.areMany() ? all.in(extents) : all.in(extents.get(0));
      OverlapRows rows =
          new OverlapRows(console, format.value, options, count, where.areMany() ? extents : null);
      OverlapSummary summary =
          count && write.file == null
              ? question.counted()
              : answer(question, rows.ofPairs(), pair -> true, console);
      rows.finish(summary);
      run.report(console, summary, OverlapWords.summary(summary, options, extents), Map.of());
      return summary.pairs() > 0;
    }
  }

  private OverlapOptions options() {
    OverlapOptions options =
        pairs.options().withClip(clip).withApproximation(approximation).withUnrefined(unrefined);
    options = by == null ? options : options.withBy(by);
    return byB == null ? options : options.withByB(byB);
  }
}
