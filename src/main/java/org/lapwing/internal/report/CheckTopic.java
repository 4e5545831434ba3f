package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.query.check.CheckTotals;
import org.lapwing.internal.query.gap.GapRow;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.model.CheckOptions;
import org.lapwing.model.CheckRow;
import org.lapwing.model.CheckRow.Test;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.Problem;
import org.lapwing.text.Quantities;
import org.locationtech.jts.geom.Point;

/**
 * The report on a check. Its rows are only totals, so the check hands over its pairs and gaps
 * itself.
 */
public record CheckTopic(CheckOptions options, List<Extent> extents)
    implements Topic<CheckRow, CheckSummary> {
  /** Adds up the pairs, and notes those that one of the tests counts. */
  public static OverlapEngine.Sink noting(CheckTotals totals, Findings into) {
    return new OverlapEngine.Sink() {
      @Override
      public void accept(PairRow pair) {
        totals.accept(pair);
        if (totals.counts(pair)) {
          PairTopic.note(pair, into);
        }
      }

      @Override
      public void end(Region region) {
        totals.end(region);
      }
    };
  }

  public static void takeGap(Gap gap, Findings into) {
    GapTopic.note((GapRow) gap, into);
  }

  @Override
  public void take(CheckRow row, Findings into) {}

  @Override
  public Outcome conclude(CheckSummary summary, Findings findings) {
    summary.problems().forEach(problem -> note((Fault) problem, findings));
    List<List<String>> tests = new ArrayList<>();
    int failed = 0;
    for (Test test : options.tests()) {
      List<CheckRow> rows = summary.rows().stream().filter(row -> row.test() == test).toList();
      long found = rows.stream().mapToLong(CheckRow::found).sum();
      double area = rows.stream().mapToDouble(CheckRow::area).sum();
      failed += found > 0 ? 1 : 0;
      tests.add(
          List.of(
              demand(test),
              found > 0 ? "✗ Failed" : "✓ Passed",
              Quantities.number(found),
              area > 0 ? Quantities.area(area, summary.surface()) : ""));
    }
    List<Long> byExtent =
        IntStream.range(0, extents.size())
            .mapToObj(
                at ->
                    summary.rows().subList(at * tests.size(), (at + 1) * tests.size()).stream()
                        .mapToLong(CheckRow::found)
                        .sum())
            .toList();
    List<Listing> tables =
        new ArrayList<>(
            List.of(
                new Listing(
                    "Tests",
                    List.of("Test", "Result", "Found", "Area"),
                    tests.size(),
                    tests.stream())));
    tables.addAll(Phrases.byExtent(extents, "Findings", byExtent));
    List<String> rules = new ArrayList<>();
    summary
        .overlaps()
        .ifPresent(
            pairs -> {
              rules.addAll(PairRules.of(options.overlaps(), pairs));
              tables.addAll(PairTopic.byClass(pairs));
            });
    summary.gaps().ifPresent(gaps -> rules.addAll(GapTopic.rules(options.gaps(), gaps)));
    if (options.tests().contains(Test.INVALID)) {
      rules.add(
          "A geometry is invalid if it breaks the rules of OGC Simple Features, as an outline does that crosses itself. The other tests use it as repaired.");
    }
    String all = Quantities.counted(tests.size(), "test");
    return new Outcome(
        "Check of",
        findings.verdict(!summary.passed()),
        summary.passed()
            ? "The layer passed " + (tests.size() > 1 ? "all " : "") + all + "."
            : "The layer failed " + failed + " of " + all + ".",
        List.of(
            Phrases.features(summary),
            new Fact("Tests passed", (tests.size() - failed) + " of " + tests.size()),
            new Fact(
                "Findings", Quantities.number(byExtent.stream().mapToLong(Long::longValue).sum()))),
        rules.stream().distinct().toList(),
        tables);
  }

  private void note(Fault fault, Findings into) {
    if (fault.action() == Problem.Action.UNMEASURED
        || !options.tests().contains(fault.isMissing() ? Test.MISSING : Test.INVALID)) {
      return;
    }
    Category category = fault.isMissing() ? Category.MISSING : Category.INVALID;
    Point place = fault.place();
    PackedGeometry shape =
        place != null && place.isValid() ? Jts.packed(place) : PackedGeometry.EMPTY;
    into.mark(shape, category);
    into.section(category)
        .add(
            0,
            0,
            () ->
                new Finding(
                    "Feature " + Phrases.name(fault.id()),
                    List.of(new Fact("Fault", Phrases.value(fault.reason()))),
                    shape,
                    List.of(new Finding.Member(fault.layer(), fault.fid(), fault.id())),
                    1));
  }

  private static String demand(Test test) {
    return switch (test) {
      case MISSING -> "Every feature has a geometry";
      case INVALID -> "Every geometry is valid";
      case DUPLICATE -> "No feature is there twice";
      case OVERLAP -> "No features overlap";
      case GAP -> "There are no gaps";
    };
  }
}
