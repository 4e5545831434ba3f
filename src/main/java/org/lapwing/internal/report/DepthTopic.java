package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.query.coverage.DeepestPlaces;
import org.lapwing.internal.query.coverage.DepthRow;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.internal.report.Outcome.Verdict;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Surface;
import org.lapwing.model.WriteOptions;
import org.lapwing.text.Quantities;

/** The report on how deeply a layer covers the ground. */
public final class DepthTopic implements Topic<DepthPiece, CoverageSummary> {

  private static final int MOST_BARS = 12;

  private final CoverageOptions options;
  private final List<Extent> extents;
  private final DeepestPlaces places = new DeepestPlaces(Section.MOST_SHOWN);
  private final TreeMap<Integer, Double> areaByDepth = new TreeMap<>();

  public DepthTopic(CoverageOptions options, List<Extent> extents) {
    this.options = options;
    this.extents = extents;
  }

  @Override
  public List<Extent> extents() {
    return extents;
  }

  @Override
  public void requireRows(WriteOptions write) {
    if (write.only().filter(layers -> !layers.contains("depth")).isPresent()) {
      throw LapwingException.of(
          "%s shows the layer depth, which %s leaves out. Add that layer.",
          OptionKey.REPORT, OptionKey.ONLY);
    }
  }

  @Override
  public void take(DepthPiece piece, Findings into) {
    areaByDepth.merge(Math.min(piece.depth(), MOST_BARS), piece.area(), Double::sum);
    if (piece.depth() > 1) {
      int shade = Math.min(piece.depth() - 2, Category.SHADES.size() - 1);
      into.mark(
          Jts.packed(piece.geometry()),
          label(shade + 2, Category.SHADES.size() + 1),
          Category.SHADES.get(shade));
      places.add((DepthRow) piece);
    }
  }

  private void notePlaces(Findings into) {
    Section section = into.section(Category.STACK);
    section.chart(
        new Chart(
            "Area by depth",
            areaByDepth.entrySet().stream()
                .map(
                    one ->
                        new Chart.Bar(
                            label(one.getKey(), MOST_BARS),
                            one.getValue(),
                            Quantities.area(one.getValue(), into.surface)))
                .toList()));
    for (DepthPiece place : places.list()) {
      List<Fact> facts = Phrases.facts(place.extent());
      facts.add(new Fact("Area", Quantities.area(place.area(), into.surface)));
      DepthRow row = (DepthRow) place;
      section.add(
          0,
          0,
          () ->
              Finding.of(
                  Quantities.number(place.depth()) + " features deep",
                  facts,
                  Jts.packed(place.geometry()),
                  row.features(),
                  row.memberNumbers()));
    }
  }

  private static String label(int depth, int deepest) {
    return depth + (depth == deepest ? " or more deep" : " deep");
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
    if (deepest > 1) {
      notePlaces(findings);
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
