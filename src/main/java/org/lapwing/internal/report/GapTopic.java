package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.query.gap.GapRow;
import org.lapwing.internal.report.Histogram.Measure;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.GapSummary;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** The report on gaps. */
public record GapTopic(GapOptions options, List<Extent> extents) implements Topic<Gap, GapSummary> {
  @Override
  public void take(Gap row, Findings into) {
    note((GapRow) row, into);
  }

  static void note(GapRow gap, Findings into) {
    PackedGeometry shape = Jts.packed(gap.geometry());
    into.mark(shape, Category.GAP);
    Section section = into.section(Category.GAP);
    section.measure(Measure.AREA, gap.area());
    section.add(
        gap.area(),
        0,
        () -> {
          List<Fact> facts = Phrases.facts(gap.extent());
          facts.add(new Fact("Area", Quantities.area(gap.area(), into.surface)));
          facts.add(new Fact("Width", Quantities.length(gap.width(), into.surface)));
          return Finding.of(
              "Gap " + gap.number(), facts, shape, gap.features(), gap.neighbourNumbers());
        });
  }

  @Override
  public Outcome conclude(GapSummary summary, Findings findings) {
    return new Outcome(
        "Gaps in",
        findings.verdict(summary.gaps() > 0),
        Phrases.found(summary.gaps(), "gap")
            + " among "
            + Quantities.counted(summary.features(), "feature")
            + ".",
        List.of(
            Phrases.features(summary),
            new Fact("Gaps", Quantities.number(summary.gaps())),
            new Fact("Uncovered ground", Quantities.area(summary.area(), summary.surface()))),
        rules(options, summary),
        Phrases.byExtent(extents, "Gaps", summary.gapsByExtent()));
  }

  static List<String> rules(GapOptions options, GapSummary summary) {
    Surface surface = summary.surface();
    List<String> rules = new ArrayList<>();
    rules.add(
        (options.within().isEmpty()
                ? "A gap is ground that polygons enclose and none covers."
                : "A gap is ground that lies within the given boundary and that no polygon covers.")
            + " Its width is that of the largest circle in it.");
    if (summary.minWidth() > 0) {
      rules.add(
          Phrases.leftOut(
              "Gaps narrower than " + Quantities.givenLength(summary.minWidth(), surface),
              summary.hairlines()));
    }
    List<String> sizes = new ArrayList<>();
    options
        .maxWidth()
        .ifPresent(most -> sizes.add("wider than " + Quantities.givenLength(most, surface)));
    options
        .minArea()
        .ifPresent(least -> sizes.add("smaller than " + Quantities.givenArea(least, surface)));
    options
        .maxArea()
        .ifPresent(most -> sizes.add("larger than " + Quantities.givenArea(most, surface)));
    if (!sizes.isEmpty()) {
      rules.add(Phrases.leftOut("Gaps " + String.join(" or ", sizes), summary.ofOtherSizes()));
    }
    rules.addAll(Phrases.shared(options.same(), options.accepted(), summary.accepted()));
    return rules;
  }
}
