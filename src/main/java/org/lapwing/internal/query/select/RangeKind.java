package org.lapwing.internal.query.select;

/**
 * What queries have in common that one structure can answer.
 *
 * @param x with y, the observer of a view; zero otherwise
 * @param axis the axis of a span's query; zero otherwise
 */
record RangeKind(Family family, double x, double y, int axis) {
  /** The families of ranges, each with the options that ask for it. */
  enum Family {
    VIEW("--observer with --sector or --polygon"),
    TRIANGLE("--triangle"),
    ROTATED("--rotated"),
    LINES("--ray with --as-lines"),
    POINT("--at"),
    SPAN("a --span range alone"),
    TRANSECT("--transect"),
    OTHER("any range");

    final String options;

    Family(String options) {
      this.options = options;
    }
  }

  RangeKind(Family family) {
    this(family, 0, 0, 0);
  }
}
