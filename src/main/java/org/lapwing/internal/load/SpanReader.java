package org.lapwing.internal.load;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.text.SpanAxis;
import org.lapwing.text.SpanValues;

/** Collects one span of one layer, row by row, and then tells each row's start and end. */
final class SpanReader {
  private final String label;
  private final List<String> names;
  private final int[] slots;

  /**
   * The axis to use if the layer has no values. It matters: on an axis of dates, the range 2020 is
   * a year.
   */
  private final SpanAxis declared;

  private final SpanValues.Builder builder;
  private @Nullable SpanValues values;

  SpanReader(Source source, int span, ScanColumns columns) {
    label = source.label();
    names = source.options().spans().get(span);
    slots = Arrays.stream(source.spanFields().get(span)).map(columns::add).toArray();
    declared =
        new SpanAxis(
            switch (source.type(source.spanFields().get(span)[0])) {
              case DATE -> SpanAxis.Kind.DATE;
              case TIMESTAMP -> SpanAxis.Kind.TIMESTAMP;
              default -> SpanAxis.Kind.EMPTY;
            });
    builder = SpanValues.builder(label, names);
  }

  /**
   * Whether a span has a field of text. How its dates or numbers are spelled is decided from the
   * whole column, so the whole layer must be read.
   */
  static boolean needsWholeLayer(Source source) {
    return source.spanFields().stream()
        .flatMapToInt(Arrays::stream)
        .anyMatch(field -> source.type(field) == FieldType.TEXT);
  }

  /** The span of these rows. */
  SpanColumns.Dimension dimension(int[] rows) {
    boolean hasValues = values().axis().kind() != SpanAxis.Kind.EMPTY;
    return new SpanColumns.Dimension(
        names.get(0) + " of " + label,
        hasValues ? values().axis() : declared,
        hasValues,
        Arrays.stream(rows).mapToDouble(this::start).toArray(),
        Arrays.stream(rows).mapToDouble(this::end).toArray());
  }

  void add(Rows rows) {
    for (int column = 0; column < slots.length; column++) {
      builder.add(column, ScanColumns.value(rows, slots[column]));
    }
  }

  private double start(int row) {
    double start = values().column(0)[row];
    return Double.isNaN(start) ? Double.NEGATIVE_INFINITY : start + 0.0;
  }

  private double end(int row) {
    double end = values().column(slots.length - 1)[row];
    return Double.isNaN(end) ? Double.POSITIVE_INFINITY : end + 0.0;
  }

  /** Why the row has no usable span; null if it has one. */
  @Nullable String problem(int row) {
    for (int column = 0; column < slots.length; column++) {
      String unreadable = values().problem(column, row);
      if (unreadable != null) {
        return unreadable;
      }
    }
    if (end(row) >= start(row)) {
      return null;
    }
    SpanAxis axis = values().axis();
    return "%s (%s) is before %s (%s)"
        .formatted(names.get(1), axis.format(end(row)), names.get(0), axis.format(start(row)));
  }

  private SpanValues values() {
    if (values == null) {
      values = builder.build();
    }
    return values;
  }
}
