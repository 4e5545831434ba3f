package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.Classes;
import org.lapwing.Layer;
import org.lapwing.app.input.NumberText;
import org.lapwing.model.ClassRow;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.ClassSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lapwing classes}. */
@Command(description = "Lists the values of a field among the features in a range, with counts.")
final class ClassesCommand extends QuestionCommand {
  private static final List<String> COLUMNS =
      List.of("extent", "class", "count", "area_m2", "net_area_m2", "pct");

  @Parameters(index = "0", paramLabel = "LAYER", description = LAYER)
  Path file = Path.of("");

  @Option(
      names = "--by",
      required = true,
      paramLabel = "FIELD",
      description = "The field whose values are the classes.")
  String by = "";

  @Option(names = "--names", description = "Print the classes alone.")
  boolean names;

  @Option(names = "--count", description = "Print the number of distinct classes alone.")
  boolean count;

  @Option(
      names = "--area",
      description = "Add each class's area in the extent: summed, counted once, and as a share.")
  boolean area;

  @Option(
      names = "--left-of",
      paramLabel = "X1,Y1,X2,Y2",
      description = "Look on and to the left of this directed line, in place of an extent.")
  @Nullable String leftOf;

  @Option(
      names = "--halfspace",
      paramLabel = "RULE",
      description =
          "Look where a linear rule over x, y and numeric fields holds, such as \"0.02*x - height <= 150\".")
  @Nullable String rule;

  ClassesCommand() {
    super(CommandIndexes.CLASSES, "there is a class");
  }

  @Override
  List<String> examples() {
    return List.of(
        "trees.shp --by species",
        "parcels.shp --by land_use --area --extent 500200,5500200,501000,5500900",
        "leases.shp --by holder --span start,end=2020,2021 --names");
  }

  @Override
  String commonOptions() {
    return "--by --area --layer --extent --format";
  }

  @Override
  boolean ask(RunOptions running, Console console) {
    Detail detail = detail();
    where.requireRanges();
    List<Extent> extents = where.extents(layer);
    Printer printer = printer(detail, console);
    int width = printer.columns.size();
    int first = where.areMany() ? 0 : 1;
    Consumer<ClassRow> rows =
        row -> printer.row(Arrays.copyOfRange(cells(row), first, first + width));
    try (Layer opened = where.open(file, layer)) {
      where.checkLongEdges(layer, opened, null);
      Classes all = cut(Classes.of(opened, by)).withDetail(detail).with(running);
      Classes question = where.areMany() ? all.in(extents) : all.in(extents.get(0));
      ClassSummary summary = answer(question, rows, row -> true, console);
      finish(printer, summary, extents);
      run.report(console, summary, words(summary, extents), Map.of());
      return summary.classes() > 0;
    }
  }

  private Detail detail() {
    if ((names && count) || ((names || count) && area)) {
      throw new LapwingException("Give only one of --names, --count and --area.");
    }
    return count ? Detail.NUMBER : names ? Detail.NAMES : area ? Detail.AREAS : Detail.COUNTS;
  }

  private Classes cut(Classes all) {
    if (leftOf != null && rule != null) {
      throw new LapwingException("Give --left-of or --halfspace, not both.");
    }
    if (leftOf == null) {
      return rule == null ? all : all.inHalfSpace(rule);
    }
    double[] line = NumberText.parse("--left-of", leftOf, "X1,Y1,X2,Y2");
    return all.leftOf(line[0], line[1], line[2], line[3]);
  }

  private Printer printer(Detail detail, Console console) {
    if (detail == Detail.NUMBER) {
      return format.value.printer(console, List.of("extent", "count"), null);
    }
    List<String> columns = COLUMNS.subList(where.areMany() ? 0 : 1, names ? 2 : area ? 6 : 3);
    return format.value.printer(
        console, columns, TablePrinter.largest(columns, "net_area_m2", "count"));
  }

  private static @Nullable Object[] cells(ClassRow row) {
    return new Object[] {
      row.extent(), row.value(), row.count(), row.area(), row.netArea(), row.percent()
    };
  }

  private void finish(Printer printer, ClassSummary summary, List<Extent> extents) {
    Map<String, ?> totals =
        Printer.summary(
            new TreeMap<>(
                Map.of("classes", summary.classes(), "surface", Units.key(summary.surface()))),
            summary);
    if (count && !where.areMany()) {
      format.value.printOne(printer.console, "count", summary.classes(), totals);
      return;
    }
    for (int i = 0; count && i < extents.size(); i++) {
      printer.row(extents.get(i).name(), summary.classesByExtent().get(i));
    }
    printer.finish(totals);
  }

  private List<String> words(ClassSummary summary, List<Extent> extents) {
    List<String> lines = new ArrayList<>();
    if (where.areMany()) {
      lines.add(
          "Up to %s of %s in each of %s."
              .formatted(
                  Sentences.counted(
                      summary.classesByExtent().stream().reduce(0L, Math::max), "class"),
                  by,
                  Sentences.counted(extents.size(), "extent")));
    } else {
      boolean ranged = leftOf != null || rule != null || !extents.get(0).spanRanges().isEmpty();
      String place = ranged ? "range" : extents.get(0).isEverywhere() ? "layer" : "extent";
      lines.add(
          "%s of %s in the %s."
              .formatted(Sentences.counted(summary.classes(), "class"), by, place));
    }
    if (area) {
      lines.add(
          "Areas are measured "
              + summary.surface().phrase()
              + ". "
              + (extents.stream().allMatch(Extent::isEverywhere)
                  ? "They are of whole features. For pct, the share of an extent, give --extent."
                  : "They are clipped to the extent. Net area counts shared ground once."));
    }
    return lines;
  }
}
