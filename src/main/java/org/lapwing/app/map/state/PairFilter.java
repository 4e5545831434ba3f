package org.lapwing.app.map.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.lapwing.model.OverlapOptions;

/**
 * The options that decide which pairs count. Unlike in {@link OverlapOptions}, one can be unset.
 *
 * @param different a field, or the empty string
 * @param accepted the file of accepted pairs, which need not exist yet
 */
public record PairFilter(
    OverlapOptions.Relation relation,
    double minArea,
    OptionalDouble minWidth,
    List<String> same,
    String different,
    Optional<Path> accepted,
    PairChoice choice) {
  public static PairFilter of(OverlapOptions options) {
    return new PairFilter(
        options.relation(),
        options.minArea(),
        options.minWidth(),
        options.same(),
        options.different().orElse(""),
        options.accepted(),
        PairChoice.of(options));
  }

  public PairFilter withMinWidth(OptionalDouble metres) {
    return new PairFilter(relation, minArea, metres, same, different, accepted, choice);
  }

  public PairFilter withFields(List<String> newSame, String newDifferent) {
    return new PairFilter(relation, minArea, minWidth, newSame, newDifferent, accepted, choice);
  }

  public PairFilter withAccepted(Optional<Path> file) {
    return new PairFilter(relation, minArea, minWidth, same, different, file, choice);
  }

  public PairFilter withChoice(UnaryOperator<PairChoice> change) {
    return new PairFilter(
        relation, minArea, minWidth, same, different, accepted, change.apply(choice));
  }

  /** What the list calls a row. Two features that are only near each other do not overlap. */
  public String noun() {
    return choice.distance().isPresent() ? "pair" : "overlap";
  }

  /** This checks whether a file exists, so it must not run on the event thread. */
  public OverlapOptions options() {
    OverlapOptions options = OverlapOptions.defaults().withRelation(relation).withMinArea(minArea);
    options = minWidth.isPresent() ? options.withMinWidth(minWidth.getAsDouble()) : options;
    for (String field : same) {
      options = options.withSame(field);
    }
    options = different.isEmpty() ? options : options.withDifferent(different);
    options = choice.addedTo(options);
    return accepted.filter(Files::exists).map(options::withAccepted).orElse(options);
  }
}
