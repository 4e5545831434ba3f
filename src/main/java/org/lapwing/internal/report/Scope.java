package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.model.ReportOptions;
import org.lapwing.text.Excerpt;
import org.lapwing.text.Quantities;

/** Says which layers a report is about, and which of their features. */
final class Scope {
  private static final int LONGEST = 2000;

  private final List<Source> sources;
  private final ReportOptions options;

  Scope(List<Source> sources, ReportOptions options) {
    this.sources = sources;
    this.options = options;
    if (options.layerNames().size() > sources.size()) {
      throw LapwingException.of(
          "%s has more names than there are layers. Give one for each layer.",
          OptionKey.REPORT_LAYER);
    }
  }

  /** The short name of each layer. Two that are alike are told apart as A and B. */
  List<String> names() {
    List<String> names =
        IntStream.range(0, sources.size())
            .mapToObj(
                layer ->
                    Phrases.value(
                        isNamed(layer)
                            ? options.layerNames().get(layer)
                            : sources.get(layer).table().schema().name()))
            .toList();
    return names.size() == 2 && names.get(0).equals(names.get(1))
        ? List.of(names.get(0) + " (A)", names.get(1) + " (B)")
        : names;
  }

  /**
   * Text of any origin as the report shows it: with the layers' given names, and a bound on its
   * length.
   */
  String shown(String text) {
    String named = text;
    for (int layer = 0; isNamed(layer); layer++) {
      named = named.replace(sources.get(layer).label(), options.layerNames().get(layer));
    }

    return named.length() > LONGEST ? named.substring(0, LONGEST) + "…" : named;
  }

  /** The call, which would give away the files of layers that have been given names. */
  String call() {
    return isNamed(0) ? "" : shown(options.call().orElse(""));
  }

  List<Fact> facts(List<Extent> extents, WorkingCrs crs) {
    List<Fact> facts = new ArrayList<>();
    for (int layer = 0; layer < sources.size(); layer++) {
      String which = sources.size() == 1 ? "Layer" : layer == 0 ? "First layer" : "Second layer";
      LayerOptions read = sources.get(layer).options();
      facts.add(new Fact(which, shown(sources.get(layer).label())));
      read.where().ifPresent(filter -> facts.add(new Fact("Filter", shown(filter))));
      read.idField().ifPresent(field -> facts.add(new Fact("Id field", field)));
      String end = read.inclusiveEnd() ? ", with its end" : "";
      read.spans().forEach(span -> facts.add(new Fact("Span", String.join(" to ", span) + end)));
    }
    facts.add(new Fact("Extent", place(extents)));
    if (!extents.isEmpty()) {
      extents
          .get(0)
          .spanRanges()
          .values()
          .forEach(
              range ->
                  facts.add(
                      new Fact(
                          "Span range",
                          "%s to %s"
                              .formatted(
                                  Objects.toString(range.from(), "any"),
                                  Objects.toString(range.to(), "any")))));
    }
    facts.add(
        new Fact(
            "Coordinates",
            crs.crs().isDefined() ? shown(crs.crs().name()) : "No reference system"));
    facts.add(new Fact("Measured", crs.metric().surface().phrase()));
    return facts;
  }

  private static String place(List<Extent> extents) {
    if (extents.size() != 1) {
      return Quantities.counted(extents.size(), "extent");
    }
    Extent extent = extents.get(0);
    String crs = extent.crsCode().map(code -> " in " + Excerpt.of(code)).orElse("");
    return extent.isEverywhere()
        ? "The whole layer"
        : (extent.shape().isPresent() ? "A shape within " : "") + extent + crs;
  }

  private boolean isNamed(int layer) {
    return layer < options.layerNames().size();
  }
}
