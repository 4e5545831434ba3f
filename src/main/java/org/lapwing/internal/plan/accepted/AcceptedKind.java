package org.lapwing.internal.plan.accepted;

import java.util.List;
import java.util.Locale;
import org.lapwing.internal.output.GapWriter;
import org.lapwing.internal.query.accepted.AcceptedPair;

/** What a file of known exceptions lists, and how its rows are told from others. */
public enum AcceptedKind {
  PAIRS("overlaps", List.of(AcceptedPair.ID_A, AcceptedPair.ID_B)),
  GAPS(GapWriter.GAPS, List.of("gap", AcceptedPair.AREA));

  /** The name of the layer that holds them, without a prefix. */
  final String layer;

  /** The columns that every row has. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> columns;

  AcceptedKind(String layer, List<String> columns) {
    this.layer = layer;
    this.columns = columns;
  }

  /** The word for the rows, in messages. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
