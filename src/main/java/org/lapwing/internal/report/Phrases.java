package org.lapwing.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.model.Extent;
import org.lapwing.model.Summary;
import org.lapwing.text.Excerpt;
import org.lapwing.text.Quantities;
import org.lapwing.text.ValueText;

/** The words that several topics share. */
final class Phrases {
  static final long UNCOUNTED = -1;

  private Phrases() {}

  /** A user's value on one short line. */
  static String value(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return Quantities.counted(bytes.length, "byte");
    }
    return value == null ? "" : Excerpt.of(ValueText.plain(value));
  }

  /** A feature's id or class, which may be empty. */
  static String name(@Nullable Object value) {
    return value == null ? "(empty)" : value(value);
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "unknown" : Quantities.measure(share) + "%";
  }

  /** How much earlier a partner is, if that was asked. */
  static List<Fact> apart(double difference) {
    return Double.isNaN(difference)
        ? List.of()
        : List.of(
            new Fact("Earlier by", Quantities.measure(difference).replaceFirst("\\.00$", "")));
  }

  /** Such as "3 gaps" and "No gaps". */
  static String found(long count, String noun) {
    return count == 0 ? "No " + noun + "s" : Quantities.counted(count, noun);
  }

  static Fact features(Summary summary) {
    return new Fact("Features read", Quantities.number(summary.features()));
  }

  /**
   * A rule that leaves findings out, with how many it has left out unless that is {@link
   * #UNCOUNTED}.
   */
  static String leftOut(String which, long count) {
    return which
        + " are left out"
        + (count == UNCOUNTED
            ? "."
            : " (%s here).".formatted(count == 0 ? "none" : Quantities.number(count)));
  }

  /** The rules of options that several questions have. */
  static List<String> shared(List<String> same, Optional<Path> accepted, long acceptedCount) {
    List<String> rules = new ArrayList<>();
    same.forEach(field -> rules.add("Only features that agree in " + field + " are compared."));
    accepted.ifPresent(
        file -> {
          String which =
              "Findings that "
                  + file.getFileName()
                  + " accepts, and that have not grown by over 1%,";
          rules.add(leftOut(which, acceptedCount));
        });
    return rules;
  }

  /** A table with a row for each extent, where there are several. */
  static List<Listing> byExtent(List<Extent> extents, String column, List<Long> counts) {
    Stream<List<String>> rows =
        IntStream.range(0, extents.size())
            .boxed()
            .sorted(Comparator.comparing(at -> -counts.get(at)))
            .map(at -> List.of(value(extents.get(at).name()), Quantities.number(counts.get(at))));
    return extents.size() > 1
        ? List.of(new Listing("By extent", List.of("Extent", column), extents.size(), rows))
        : List.of();
  }

  /** The facts of a finding, which begin with its extent if that has a name. */
  static List<Fact> facts(String extent) {
    return new ArrayList<>(
        extent.isEmpty() ? List.of() : List.of(new Fact("Extent", value(extent))));
  }
}
