package org.lapwing.app.cli;

import static org.lapwing.app.cli.Sentences.counted;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.Coverage;
import org.lapwing.CoverageIndex;
import org.lapwing.Layer;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing coverage}. */
@Command(
    description = "Measures the ground that polygons cover: gross, net, twice, and how deeply.")
final class CoverageCommand extends Subcommand {
  private static final List<String> COLUMNS =
      List.of("extent", "gross_m2", "net_m2", "overlapped_m2", "max_depth");

  @Parameters(paramLabel = "LAYER", description = "A .shp, a .gpkg, or a .zip that holds one.")
  Path file = Path.of("");

  @Mixin ExtentArguments where = new ExtentArguments();
  @Mixin WriteArguments write = new WriteArguments();
  @Mixin LayerArguments layer = new LayerArguments();
  @Mixin FormatArgument format = new FormatArgument();
  @Mixin RunArguments run = new RunArguments();

  @Option(
      names = "--min-width",
      paramLabel = "M",
      description = "Overlaps in which no circle this wide fits add no depth. Default: 0.001.")
  @Nullable Double minWidth;

  @Option(names = "--unrefined", description = "Measure the features' bounding boxes.")
  boolean unrefined;

  @Option(names = "--fail-if-found", description = "Exit with 1 if ground is covered twice.")
  boolean failIfFound;

  @Option(
      names = "--index",
      paramLabel = "NAME",
      completionCandidates = Structures.class,
      description = "Force a structure: auto, ${COMPLETION-CANDIDATES}.")
  String index = "auto";

  @Override
  int run(Console console) {
    CoverageOptions plain = CoverageOptions.defaults().withUnrefined(unrefined);
    CoverageOptions options = minWidth == null ? plain : plain.withMinWidth(minWidth);
    WriteOptions writing = write.options();
    RunOptions running = run.options(index, console);
    List<Extent> extents = where.extents();
    try (Layer polygons = where.open(file, layer)) {
      Coverage all = Coverage.of(polygons, options).with(running);
      Coverage question = where.areMany() ? all.in(extents) : all.in(extents.get(0));
      CoverageSummary summary =
          write.file == null ? question.summary() : question.writeTo(write.file, writing);
      print(summary, console);
      run.report(console, summary, List.of(headline(summary)), Map.of());
      boolean found = summary.totals().stream().anyMatch(totals -> totals.maxDepth() > 1);
      return failIfFound && found ? Main.FOUND : Main.DONE;
    }
  }

  private void print(CoverageSummary summary, Console console) {
    int first = where.areMany() ? 0 : 1;
    List<String> columns = COLUMNS.subList(first, COLUMNS.size());
    Printer printer =
        format.value.printer(console, columns, TablePrinter.largest(columns, "overlapped_m2"));
    for (Totals t : summary.totals()) {
      Object[] row = {
        t.extent(), t.grossArea(), t.netArea(), t.overlappedArea(), (long) t.maxDepth()
      };
      printer.row(Arrays.copyOfRange(row, first, row.length));
    }
    printer.finish(Printer.summary(Map.of("approximate", unrefined), summary));
  }

  private String headline(CoverageSummary summary) {
    String read = counted(summary.features(), "feature") + " read";
    String what = unrefined ? "Approximate: the bounding boxes" : "The polygons";
    if (where.areMany()) {
      return "%s were measured in %s (%s)."
          .formatted(what, counted(summary.totals().size(), "extent"), read);
    }
    Totals totals = summary.totals().get(0);
    return "%s cover %s m², %s (%s)."
        .formatted(
            what,
            Sentences.measure(totals.netArea()),
            totals.maxDepth() < 2
                ? "none of it twice"
                : Sentences.measure(100 * totals.overlappedArea() / totals.netArea())
                    + "% of it twice or more",
            read);
  }

  /** The names for the help. */
  static final class Structures implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return CoverageIndex.structures().iterator();
    }
  }
}
