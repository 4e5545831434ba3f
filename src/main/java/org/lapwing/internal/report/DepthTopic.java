package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.report.Histogram.Measure;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.internal.report.Outcome.Verdict;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;

/** The report on how deeply a layer covers the ground. */
public record DepthTopic(CoverageOptions options, List<Extent> extents)
    implements Topic<DepthPiece, CoverageSummary> {
  /** The colours of ground that is 2, 3, 4, and 5 or more deep. */
  private static final List<Integer> SHADES = List.of(0xF2A541, 0xE4572E, 0xB3123A, 0x5A0B4D);

  @Override
  public void take(DepthPiece piece, Findings into) {
    if (piece.depth() < 2) {
      return;
    }
    PackedGeometry shape = Jts.packed(piece.geometry());
    int shade = Math.min(piece.depth() - 2, SHADES.size() - 1);
    for (int i = 0; i <= shade; i++) {
      into.legend.putIfAbsent(meaning(i), SHADES.get(i));
    }
    into.mark(shape, meaning(shade), SHADES.get(shade));
    Section section = into.section(Category.STACK);
    section.measure(Measure.AREA, piece.area());
    section.add(
        piece.depth(),
        piece.area(),
        () -> {
          List<Fact> facts = Phrases.facts(piece.extent());
          facts.add(new Fact("Area", Quantities.area(piece.area(), into.surface)));

          return new Finding(
              Quantities.number(piece.depth()) + " features deep",
              facts,
              shape,
              List.of(),
              piece.depth());
        });
  }

  private static String meaning(int shade) {
    return (shade + 2) + (shade == SHADES.size() - 1 ? " or more deep" : " deep");
  }

  @Override
  public Outcome conclude(CoverageSummary summary, Findings findings) {
    Surface surface = summary.surface();
    List<Totals> all = summary.totals();
    double net = all.stream().mapToDouble(Totals::netArea).sum();
    double twice = all.stream().mapToDouble(Totals::overlappedArea).sum();
    int deepest = all.stream().mapToInt(Totals::maxDepth).max().orElse(0);
    List<String> rules =
        new ArrayList<>(
            List.of(
                "The depth of a place is the number of polygons that cover it. Areas are cut to the extent."));
    double hairline =
        options
            .minWidth()
            .orElse(surface == Surface.LAYER_UNITS || options.unrefined() ? 0 : 0.001);
    if (hairline > 0) {
      rules.add(
          "Overlaps narrower than " + Quantities.givenLength(hairline, surface) + " add no depth.");
    }
    if (options.unrefined()) {
      rules.add(
          "All figures are approximate: the features' bounding boxes were measured in their place.");
    }
    List<Listing> tables = new ArrayList<>();
    if (all.size() > 1) {
      tables.add(
          new Listing(
              "By extent",
              List.of("Extent", "Covered", "Twice or more", "Deepest"),
              all.size(),
              all.stream()
                  .sorted(Comparator.comparingDouble(Totals::overlappedArea).reversed())
                  .map(
                      one ->
                          List.of(
                              Phrases.value(one.extent()),
                              Quantities.area(one.netArea(), surface),
                              Quantities.area(one.overlappedArea(), surface),
                              Quantities.number(one.maxDepth())))));
    }
    Verdict verdict = findings.verdict(deepest > 1);
    return new Outcome(
        "Coverage of",
        verdict == Verdict.FOUND || verdict == Verdict.NONE ? Verdict.MEASURED : verdict,
        "The polygons cover %s, %s."
            .formatted(
                Quantities.area(net, surface),
                deepest < 2
                    ? "none of it twice"
                    : Phrases.percent(100 * twice / net) + " of it twice or more"),
        List.of(
            Phrases.features(summary),
            new Fact(
                "Sum of their areas",
                Quantities.area(all.stream().mapToDouble(Totals::grossArea).sum(), surface)),
            new Fact("Ground covered", Quantities.area(net, surface)),
            new Fact("Twice or more", Quantities.area(twice, surface)),
            new Fact("Greatest depth", Quantities.number(deepest))),
        rules,
        tables);
  }
}
