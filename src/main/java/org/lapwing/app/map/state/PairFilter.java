package org.lapwing.app.map.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    Optional<Path> accepted) {
  public static PairFilter of(OverlapOptions options) {
    return new PairFilter(
        options.relation(),
        options.minArea(),
        options.minWidth(),
        options.same(),
        options.different().orElse(""),
        options.accepted());
  }

  public PairFilter withMinWidth(OptionalDouble metres) {
    return new PairFilter(relation, minArea, metres, same, different, accepted);
  }

  public PairFilter withFields(List<String> newSame, String newDifferent) {
    return new PairFilter(relation, minArea, minWidth, newSame, newDifferent, accepted);
  }

  public PairFilter withAccepted(Optional<Path> file) {
    return new PairFilter(relation, minArea, minWidth, same, different, file);
  }

  /** This checks whether a file exists, so it must not run on the event thread. */
  public OverlapOptions options() {
    OverlapOptions options = OverlapOptions.defaults().withRelation(relation).withMinArea(minArea);
    options = minWidth.isPresent() ? options.withMinWidth(minWidth.getAsDouble()) : options;
    for (String field : same) {
      options = options.withSame(field);
    }
    options = different.isEmpty() ? options : options.withDifferent(different);
    return accepted.filter(Files::exists).map(options::withAccepted).orElse(options);
  }
}
