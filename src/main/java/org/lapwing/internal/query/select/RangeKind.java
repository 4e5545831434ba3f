package org.lapwing.internal.query.select;

import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/**
 * A kind of range. One structure can answer all queries of one kind.
 *
 * @param x with y, the observer of a view; zero otherwise
 * @param axis the axis of a span's query; zero otherwise
 */
record RangeKind(Family family, double x, double y, int axis) {
  /** The families of ranges, each with the options that ask for it. */
  enum Family {
    VIEW("%s with %s or %s", OptionKey.OBSERVER, OptionKey.SECTOR, OptionKey.POLYGON),
    TRIANGLE("%s", OptionKey.TRIANGLE),
    ROTATED("%s", OptionKey.ROTATED),
    LINES("%s with %s", OptionKey.RAY, OptionKey.AS_LINES),
    POINT("%s", OptionKey.AT),
    SPAN("the range of %s alone", OptionKey.SPAN_RANGE),
    TRANSECT("%s", OptionKey.TRANSECT),
    OTHER("any range");

    @SuppressWarnings("ImmutableEnumChecker") // A message is immutable.
    final Message options;

    Family(String format, OptionKey... keys) {
      options = Message.of(format, (Object[]) keys);
    }
  }

  RangeKind(Family family) {
    this(family, 0, 0, 0);
  }
}
