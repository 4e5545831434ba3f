package org.lapwing.app.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.model.ClassNames;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.GroupMember;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.OverlapSummary.ClassPair;

/**
 * The rows that {@code overlaps} prints: pairs, groups, shares of features, or pairs of classes.
 *
 * @param kept the columns of the attributes that are printed too
 */
public record OverlapRows(
    Report report, OverlapOptions options, OpenLayers layers, List<String> kept) {
  /** Pairs of layers that are on different datums say whether they are uncertain. */
  public PrintedRows<Overlap> pairs(boolean shiftsDatum) {
    RowColumns<Overlap> columns =
        new RowColumns<Overlap>()
            .add("extent", Overlap::extent)
            .add("id_a", Overlap::idA)
            .add("id_b", Overlap::idB);
    if (!options.unrefined()) {
      addMeasures(columns);
      columns.addIf(shiftsDatum, "uncertain", Overlap::uncertain);
    }
    return columns
        .addKept(kept, Overlap::attributes)
        .printedBy(report, "area_m2", "length_m", "-distance_m");
  }

  private void addMeasures(RowColumns<Overlap> columns) {
    boolean accepted = options.accepted().isPresent();
    columns
        .add("kind", pair -> pair.kind().label())
        .add("area_m2", Overlap::area)
        .add("length_m", Overlap::length)
        .add("pct_a", Overlap::percentA)
        .add("pct_b", Overlap::percentB)
        .add("repaired", pair -> pair.repaired().isEmpty() ? null : pair.repaired())
        .addIf(!isTable(), "x", pair -> pair.point().getX())
        .addIf(!isTable(), "y", pair -> pair.point().getY())
        .addIf(accepted, "status", pair -> pair.status().label())
        .addIf(accepted, "area_before_m2", Overlap::areaBefore)
        .addIf(options.distance().isPresent(), "distance_m", Overlap::distance)
        .addIf(options.earlier().isPresent(), "apart", Overlap::apart);
    for (int span = 0; span < layers.a().options().spans().size(); span++) {
      int from = 2 * span;
      String name = span == 0 ? "span" : "span" + (span + 1);
      columns
          .add(name + "_from", pair -> pair.spans().get(from))
          .add(name + "_to", pair -> pair.spans().get(from + 1));
    }
  }

  /** A table also has each group's size, by which it is sorted. */
  public PrintedRows<GroupMember> groups() {
    boolean areTwo = layers.b() != null;
    return new RowColumns<GroupMember>()
        .add("extent", GroupMember::extent)
        .add("group", GroupMember::group)
        .add("id", GroupMember::id)
        .addIf(areTwo, "source", GroupMember::source)
        .addIf(isTable(), "size", GroupMember::size)
        .addKept(keptOfA(areTwo), GroupMember::attributes)
        .printedBy(report, "size");
  }

  public PrintedRows<FeatureShare> shares(boolean byClass) {
    return new RowColumns<FeatureShare>()
        .add("extent", FeatureShare::extent)
        .add("id", FeatureShare::id)
        .addIf(byClass, "class", FeatureShare::classValue)
        .addIf(!byClass, "partners", FeatureShare::partners)
        .add("area_m2", FeatureShare::area)
        .add("pct", FeatureShare::percent)
        .addIf(!byClass, "best_id", FeatureShare::bestId)
        .addIf(!byClass, "best_pct", FeatureShare::bestPercent)
        .addIf(!byClass, "second_pct", FeatureShare::secondPercent)
        .addIf(options.distance().isPresent(), "distance_m", FeatureShare::distance)
        .addIf(options.earlier().isPresent(), "apart", FeatureShare::apart)
        .addKept(kept, FeatureShare::attributes)
        .printedBy(report, "pct", "area_m2", "partners");
  }

  public PrintedRows<ClassNames> classNames() {
    return new RowColumns<ClassNames>()
        .add("extent", ClassNames::extent)
        .add("class_a", ClassNames::classA)
        .add("class_b", ClassNames::classB)
        .printedBy(report);
  }

  /** Prints the pairs of classes, which only the summary has. */
  public Printer classPairs(OverlapSummary summary) {
    Printer printer = report.printer("extent,class_a,class_b,pairs,area_m2", "area_m2", "pairs");
    summary
        .classPairs()
        .forEach(c -> printer.row(c.extent(), c.classA(), c.classB(), c.pairs(), c.area()));
    return printer;
  }

  /**
   * How many pairs of classes each extent has: as many rows as hold its pairs of features. The
   * extent's name cannot tell them apart, because extents may share a name.
   */
  public static List<Long> classPairsByExtent(OverlapSummary summary) {
    Iterator<ClassPair> rows = summary.classPairs().iterator();
    List<Long> counts = new ArrayList<>();
    for (long pairs : summary.pairsByExtent()) {
      long taken = 0;
      for (long left = pairs; left > 0 && rows.hasNext(); left -= rows.next().pairs()) {
        taken++;
      }
      counts.add(taken);
    }
    return counts;
  }

  /** In a group within one layer, a row has no second feature. */
  private List<String> keptOfA(boolean areTwo) {
    return kept.stream().filter(name -> areTwo || name.startsWith("a_")).toList();
  }

  public boolean isTable() {
    return report.format() == Report.Format.TABLE;
  }
}
