package org.lapwing.app.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.OverlapSummary.ClassPair;
import org.locationtech.jts.geom.Point;

/** What {@code overlaps} prints: pairs, pairs of classes, or how many there are of either. */
final class OverlapRows {
  private final Console console;
  private final Printer.Format format;
  private final OverlapOptions options;
  private final boolean count;
  private final @Nullable List<Extent> extents;
  private final Printer printer;

  /**
   * @param extents the named extents, if there are many
   */
  OverlapRows(
      Console console,
      Printer.Format format,
      OverlapOptions options,
      boolean count,
      @Nullable List<Extent> extents) {
    this.console = console;
    this.format = format;
    this.options = options;
    this.count = count;
    this.extents = extents;
    List<String> columns = new ArrayList<>(extents == null ? List.of() : List.of("extent"));
    columns.addAll(List.of(columns().split(",")));
    printer =
        format.printer(
            console,
            columns,
            count ? null : TablePrinter.largest(columns, "area_m2", "length_m", "pairs"));
  }

  /** Takes the pairs as they come; null if they are not printed. */
  @Nullable Consumer<Overlap> ofPairs() {
    if (count || options.by().isPresent()) {
      return null;
    }
    if (options.unrefined()) {
      return pair -> row(pair.extent(), pair.idA(), pair.idB());
    }
    return pair -> row(cells(pair));
  }

  private @Nullable Object[] cells(Overlap pair) {
    List<@Nullable Object> cells = new ArrayList<>();
    Collections.addAll(cells, pair.extent(), pair.idA(), pair.idB(), pair.kind().label());
    Collections.addAll(cells, pair.area(), pair.length(), pair.percentA(), pair.percentB());
    cells.add(pair.repaired().isEmpty() ? null : pair.repaired());
    if (format != Printer.Format.TABLE) {
      Point point = pair.point();
      Collections.addAll(cells, point.getX(), point.getY());
    }
    if (options.accepted().isPresent()) {
      Collections.addAll(cells, pair.status().label(), pair.areaBefore());
    }
    return cells.toArray();
  }

  void finish(OverlapSummary summary) {
    Map<String, ?> totals =
        format == Printer.Format.JSON
            ? Printer.summary(OverlapWords.totals(summary, options), summary)
            : Map.of();
    boolean byClass = options.by().isPresent();
    if (count && extents == null) {
      long rows = byClass ? summary.classPairs().size() : summary.pairs();
      format.printOne(console, "count", rows, totals);
      return;
    }
    if (count && extents != null) {
      Iterator<ClassPair> classPairs = summary.classPairs().iterator();
      for (int i = 0; i < extents.size(); i++) {
        long pairs = summary.pairsByExtent().get(i);
        row(extents.get(i).name(), byClass ? take(classPairs, pairs) : pairs);
      }
    } else {
      summary
          .classPairs()
          .forEach(c -> row(c.extent(), c.classA(), c.classB(), c.pairs(), c.area()));
    }
    printer.finish(totals);
  }

  /** Takes and counts the rows that hold the next so many pairs. Extents may share a name. */
  private static long take(Iterator<ClassPair> rows, long pairs) {
    long taken = 0;
    for (long left = pairs; left > 0 && rows.hasNext(); left -= rows.next().pairs()) {
      taken++;
    }
    return taken;
  }

  private String columns() {
    if (count) {
      return "count";
    }
    if (options.by().isPresent()) {
      return "class_a,class_b,pairs,area_m2";
    }
    if (options.unrefined()) {
      return "id_a,id_b";
    }
    return "id_a,id_b,kind,area_m2,length_m,pct_a,pct_b,repaired"
        + (format == Printer.Format.TABLE ? "" : ",x,y")
        + (options.accepted().isPresent() ? ",status,area_before_m2" : "");
  }

  private void row(@Nullable Object... withExtent) {
    printer.row(
        extents != null ? withExtent : Arrays.copyOfRange(withExtent, 1, withExtent.length));
  }
}
