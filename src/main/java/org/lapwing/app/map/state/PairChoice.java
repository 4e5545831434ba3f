package org.lapwing.app.map.state;

import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;

/**
 * The further options of a {@link PairFilter}, which most questions leave unset.
 *
 * @param kinds none for all
 * @param earlier a field, or the empty string
 * @param earlierB the second layer's field if it has another name, or else the empty string
 */
public record PairChoice(
    OptionalDouble distance,
    Set<Overlap.Kind> kinds,
    double minPercent,
    String earlier,
    String earlierB) {
  public static final PairChoice NONE = of(OverlapOptions.defaults());

  static PairChoice of(OverlapOptions options) {
    return new PairChoice(
        options.distance(),
        options.kinds().size() == Overlap.Kind.values().length ? Set.of() : options.kinds(),
        options.minPercent(),
        options.earlier().orElse(""),
        options.earlierB().orElse(""));
  }

  /** Without a distance there are no near pairs, so that kind is dropped with it. */
  public PairChoice withDistance(OptionalDouble metres) {
    Set<Overlap.Kind> left =
        kinds.stream()
            .filter(kind -> metres.isPresent() || kind != Overlap.Kind.NEAR)
            .collect(Collectors.toUnmodifiableSet());
    return new PairChoice(metres, left, minPercent, earlier, earlierB);
  }

  public PairChoice withKinds(Set<Overlap.Kind> chosen) {
    return new PairChoice(distance, chosen, minPercent, earlier, earlierB);
  }

  public PairChoice withMinPercent(double percent) {
    return new PairChoice(distance, kinds, percent, earlier, earlierB);
  }

  public PairChoice withEarlier(String field, String fieldB) {
    return new PairChoice(distance, kinds, minPercent, field, fieldB.equals(field) ? "" : fieldB);
  }

  OverlapOptions addedTo(OverlapOptions others) {
    OverlapOptions options = others.withMinPercent(minPercent);
    options = distance.isPresent() ? options.withDistance(distance.getAsDouble()) : options;
    options = kinds.isEmpty() ? options : options.withKinds(kinds);
    options = earlier.isEmpty() ? options : options.withEarlier(earlier);
    return earlierB.isEmpty() ? options : options.withEarlierB(earlierB);
  }
}
