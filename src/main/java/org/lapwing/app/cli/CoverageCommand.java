package org.lapwing.app.cli;

import static org.lapwing.app.cli.Sentences.counted;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.Coverage;
import org.lapwing.Layer;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing coverage}. */
@Command(
    description = "Measures the ground that polygons cover: gross, net, twice, and how deeply.")
final class CoverageCommand extends QuestionCommand {
  private static final List<String> COLUMNS =
      List.of("extent", "gross_m2", "net_m2", "overlapped_m2", "max_depth");

  @Parameters(paramLabel = "LAYER", description = LAYER)
  Path file = Path.of("");

  @Option(
      names = "--min-width",
      paramLabel = "M",
      description = "Overlaps in which no circle this wide fits add no depth. Default: 0.001.")
  @Nullable Double minWidth;

  @Option(names = "--unrefined", description = "Measure the features' bounding boxes.")
  boolean unrefined;

  CoverageCommand() {
    super(CommandIndexes.COVERAGE, "ground is covered twice");
  }

  @Override
  List<String> examples() {
    return List.of(
        "parcels.shp", "zones.shp -o depth.gpkg", "leases.shp --span start,end=2020-06-01");
  }

  @Override
  boolean ask(RunOptions running, Console console) {
    CoverageOptions plain = CoverageOptions.defaults().withUnrefined(unrefined);
    CoverageOptions options = minWidth == null ? plain : plain.withMinWidth(minWidth);
    List<Extent> extents = where.extents(layer);
    try (Layer polygons = where.open(file, layer)) {
      where.checkLongEdges(layer, polygons, null);
      Coverage all = Coverage.of(polygons, options).with(running);
      Coverage question = where.areMany() ? all.in(extents) : all.in(extents.get(0));
      CoverageSummary summary = answer(question, null, piece -> false, console);
      print(summary, console);
      run.report(console, summary, List.of(headline(summary)), Map.of());
      return summary.totals().stream().anyMatch(totals -> totals.maxDepth() > 1);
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
    printer.finish(
        Printer.summary(
            new TreeMap<>(
                Map.of("approximate", unrefined, "surface", Units.key(summary.surface()))),
            summary));
  }

  private String headline(CoverageSummary summary) {
    String read = counted(summary.features(), "feature") + " read";
    String what = unrefined ? "Approximate: the bounding boxes" : "The polygons";
    if (where.areMany()) {
      return "%s were measured %s, in %s (%s)."
          .formatted(
              what, summary.surface().phrase(), counted(summary.totals().size(), "extent"), read);
    }
    Totals totals = summary.totals().get(0);
    return "%s cover %s %s, %s (%s)."
        .formatted(
            what,
            Sentences.measure(totals.netArea()) + Units.ofArea(summary.surface()),
            summary.surface().phrase(),
            totals.maxDepth() < 2
                ? "none of it twice"
                : Sentences.measure(100 * totals.overlappedArea() / totals.netArea())
                    + "% of it twice or more",
            read);
  }
}
