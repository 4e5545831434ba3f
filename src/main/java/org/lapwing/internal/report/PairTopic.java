package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.report.Histogram.Measure;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** The report on pairs of features. */
public record PairTopic(OverlapOptions options, List<Extent> extents)
    implements Topic<Overlap, OverlapSummary> {
  public PairTopic {
    if (options.unrefined()) {
      throw LapwingException.of(
          "%s gives ids without geometry, so %s has nothing to show. Leave one out.",
          OptionKey.UNREFINED, OptionKey.REPORT);
    }
  }

  @Override
  public void take(Overlap row, Findings into) {
    note((PairRow) row, into);
  }

  static void note(PairRow pair, Findings into) {
    Category category =
        switch (pair.kind()) {
          case DUPLICATE -> Category.DUPLICATE;
          case TOUCH -> Category.TOUCH;
          case NEAR -> Category.NEAR;
          default -> Category.OVERLAP;
        };
    PackedGeometry shape = pair.shape();
    into.mark(shape, category);
    Section section = into.section(category);
    section.add(
        category == Category.NEAR ? -pair.distance() : pair.area(),
        pair.length(),
        () -> finding(pair, shape, into.surface));
    if (category == Category.NEAR) {
      section.measure(Measure.DISTANCE, pair.distance());
    } else if (pair.area() > 0) {
      section.measure(Measure.AREA, pair.area());
    } else {
      section.measure(Measure.LENGTH, pair.length());
    }
  }

  private static Finding finding(PairRow pair, PackedGeometry shape, Surface surface) {
    String a = Phrases.name(pair.idA());
    String b = Phrases.name(pair.idB());
    String title =
        switch (pair.kind()) {
          case DUPLICATE -> "Features %s and %s are duplicates";
          case CONTAINS -> "Feature %s contains feature %s";
          case WITHIN -> "Feature %s lies within feature %s";
          case TOUCH -> "Features %s and %s touch";
          case NEAR -> "Features %s and %s lie near each other";
          default -> "Features %s and %s overlap";
        };
    List<Fact> facts = Phrases.facts(pair.extent());
    if (pair.area() > 0) {
      facts.add(new Fact("Shared area", Quantities.area(pair.area(), surface)));
    } else if (pair.length() > 0) {
      facts.add(new Fact("Shared length", Quantities.length(pair.length(), surface)));
    }
    if (pair.percentA() > 0 || pair.percentB() > 0) {
      facts.add(
          new Fact(
              "Share of each",
              Phrases.percent(pair.percentA()) + " and " + Phrases.percent(pair.percentB())));
    }
    if (pair.distance() > 0) {
      facts.add(new Fact("Distance", Quantities.length(pair.distance(), surface)));
    }
    facts.addAll(Phrases.apart(pair.apart()));
    if (pair.uncertain()) {
      facts.add(new Fact("Uncertain", "It may be only the error of the datum shift."));
    }
    List<@Nullable Object> ends = pair.spans();
    for (int at = 0; at < ends.size(); at += 2) {
      facts.add(
          new Fact(
              "Shared span",
              Objects.toString(ends.get(at), "open")
                  + " to "
                  + Objects.toString(ends.get(at + 1), "open")));
    }
    if (pair.status() == Overlap.Status.GROWN) {
      facts.add(new Fact("Accepted at", Quantities.area(pair.areaBefore(), surface)));
    }
    return Finding.of(title.formatted(a, b), facts, shape, pair.features(), pair.a(), pair.b());
  }

  @Override
  public Outcome conclude(OverlapSummary summary, Findings findings) {
    List<Fact> totals =
        new ArrayList<>(
            List.of(
                Phrases.features(summary), new Fact("Pairs", Quantities.number(summary.pairs()))));
    if (summary.area() > 0) {
      totals.add(
          new Fact("Shared area, summed", Quantities.area(summary.area(), summary.surface())));
    }
    totals.add(
        new Fact("Duplicates", Quantities.number(summary.pairsOfKind(Overlap.Kind.DUPLICATE))));
    if (summary.uncertain() > 0) {
      totals.add(
          new Fact("Within the datum shift's error", Quantities.number(summary.uncertain())));
    }
    List<Listing> tables =
        new ArrayList<>(Phrases.byExtent(extents, "Pairs", summary.pairsByExtent()));
    tables.addAll(byClass(summary));
    return new Outcome(
        "Overlaps in",
        findings.verdict(summary.pairs() > 0),
        Phrases.found(summary.pairs(), "pair")
            + " among "
            + Quantities.counted(summary.features(), "feature")
            + ".",
        totals,
        PairRules.of(options, summary),
        tables);
  }

  /** The table of the pairs of classes, if they were summed. */
  static List<Listing> byClass(OverlapSummary summary) {
    Stream<List<String>> rows =
        summary.classPairs().stream()
            .sorted(
                Comparator.comparingDouble(OverlapSummary.ClassPair::area)
                    .thenComparingLong(OverlapSummary.ClassPair::pairs)
                    .reversed())
            .map(
                row ->
                    List.of(
                        Phrases.name(row.classA())
                            + " and "
                            + Phrases.name(row.classB())
                            + (row.extent().isEmpty() ? "" : ", in " + Phrases.value(row.extent())),
                        Quantities.number(row.pairs()),
                        row.area() > 0 ? Quantities.area(row.area(), summary.surface()) : ""));
    int size = summary.classPairs().size();
    return size == 0
        ? List.of()
        : List.of(new Listing("By class", List.of("Classes", "Pairs", "Area"), size, rows));
  }
}
