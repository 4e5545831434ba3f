package org.lapwing.app.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.OverlapSummary.ClassPair;
import org.locationtech.jts.geom.Point;

/** What {@code overlaps} prints: pairs, pairs of classes, or how many there are of either. */
public final class OverlapRows {
  private final Report report;
  private final OverlapOptions options;
  private final boolean count;
  private final boolean withPoint;
  private final Printer printer;

  public OverlapRows(Report report, OverlapOptions options, boolean count) {
    this.report = report;
    this.options = options;
    this.count = count;
    withPoint = report.format() != Report.Format.TABLE;
    printer = report.printer("extent," + columns(), "area_m2", "length_m", "pairs");
  }

  /** Takes the pairs as they come; null if they are not printed. */
  public @Nullable Consumer<Overlap> ofPairs() {
    if (count || options.by().isPresent()) {
      return null;
    }
    if (options.unrefined()) {
      return pair -> printer.row(pair.extent(), pair.idA(), pair.idB());
    }
    return pair -> printer.row(cells(pair));
  }

  private @Nullable Object[] cells(Overlap pair) {
    List<@Nullable Object> cells = new ArrayList<>();
    Collections.addAll(cells, pair.extent(), pair.idA(), pair.idB(), pair.kind().label());
    Collections.addAll(cells, pair.area(), pair.length(), pair.percentA(), pair.percentB());
    cells.add(pair.repaired().isEmpty() ? null : pair.repaired());
    if (withPoint) {
      Point point = pair.point();
      Collections.addAll(cells, point.getX(), point.getY());
    }
    if (options.accepted().isPresent()) {
      Collections.addAll(cells, pair.status().label(), pair.areaBefore());
    }
    return cells.toArray();
  }

  /** Prints the rows that only the summary has: counts, or pairs of classes. */
  public void finish(OverlapSummary summary, List<Extent> extents) {
    Iterator<ClassPair> classes = summary.classPairs().iterator();
    for (int i = 0; count && i < extents.size(); i++) {
      long pairs = summary.pairsByExtent().get(i);
      printer.row(extents.get(i).name(), options.by().isPresent() ? take(classes, pairs) : pairs);
    }
    if (!count) {
      classes.forEachRemaining(
          c -> printer.row(c.extent(), c.classA(), c.classB(), c.pairs(), c.area()));
    }
    report.finishRows(printer, OverlapWords.totals(summary, options), summary);
  }

  /**
   * Counts the rows of one extent: those that hold its number of pairs. The extent's name cannot
   * tell them apart, because extents may share a name.
   */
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
        + (withPoint ? ",x,y" : "")
        + (options.accepted().isPresent() ? ",status,area_before_m2" : "");
  }
}
