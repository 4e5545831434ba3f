package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapOptions.Relation;
import picocli.CommandLine.Option;

/** Which pairs count. */
final class PairArguments {
  @Option(
      names = "--relation",
      paramLabel = "overlap|intersect",
      description = "intersect adds the pairs that only touch, and hides no hairline.")
  Relation relation = Relation.OVERLAP;

  @Option(
      names = "--min-width",
      paramLabel = "M",
      description =
          "Leave out overlaps in which no circle this wide fits. Default: 0.001. 0 is exact.")
  @Nullable Double minWidth;

  @Option(
      names = "--min-area",
      paramLabel = "M2",
      description = "Leave out smaller overlaps of polygons.")
  double minArea;

  @Option(
      names = "--same",
      paramLabel = "FIELD",
      description = "Only pairs that agree in this field. Repeatable.")
  List<String> same = new ArrayList<>();

  @Option(
      names = "--different",
      paramLabel = "FIELD",
      description = "Only pairs that differ in this field.")
  @Nullable String different;

  @Option(
      names = "--accepted",
      paramLabel = "FILE",
      description =
          "Leave out known exceptions: a CSV of id_a,id_b[,area_m2,x,y], or an earlier result.")
  @Nullable Path accepted;

  OverlapOptions options() {
    OverlapOptions options = OverlapOptions.defaults().withRelation(relation).withMinArea(minArea);
    options = minWidth == null ? options : options.withMinWidth(minWidth);
    for (String field : same) {
      options = options.withSame(field);
    }
    options = different == null ? options : options.withDifferent(different);
    return accepted == null ? options : options.withAccepted(accepted);
  }
}
