package org.lapwing.internal.load;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.Heights;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.SpanAxis;
import org.lapwing.text.SpanSpelling;
import org.lapwing.text.SpanValues;
import org.locationtech.jts.geom.Geometry;

/** Collects one span of one layer, row by row, and then tells each row's start and end. */
final class SpanReader {
  private final Source source;
  private final boolean isZ;
  private final List<String> names;
  private final int[] slots;

  /**
   * The axis to use if the layer has no values. It matters: on an axis of dates, the range 2020 is
   * a year.
   */
  private final SpanAxis declared;

  private final SpanValues.Builder builder;

  /** How the rest of the layer spells its values, if the table is only a part of it. */
  private final @Nullable SpanSpelling whole;

  private @Nullable SpanValues values;
  private long withoutZ;

  SpanReader(Source source, int span, ScanColumns columns) {
    this.source = source;
    List<String> given = source.options().spans().get(span);
    int[] fields = source.spanFields().get(span);
    boolean inclusive = source.options().inclusiveEnd();
    isZ = fields.length == 0;
    // Under an inclusive end, one field gives both ends: the first and the last instant of its day.
    boolean twice = given.size() == 1 && (isZ || inclusive);
    names = twice ? List.of(given.get(0), given.get(0)) : given;
    slots =
        isZ
            ? new int[0]
            : IntStream.range(0, names.size())
                .map(n -> columns.add(fields[twice ? 0 : n]))
                .toArray();
    declared =
        new SpanAxis(
            isZ
                ? SpanAxis.Kind.NUMBER
                : switch (source.type(fields[0])) {
                  case DATE -> SpanAxis.Kind.DATE;
                  case TIMESTAMP -> SpanAxis.Kind.TIMESTAMP;
                  default -> SpanAxis.Kind.EMPTY;
                });
    builder =
        inclusive
            ? SpanValues.withInclusiveEnd(source.label(), names)
            : SpanValues.builder(source.label(), names);
    List<SpanSpelling> spellings = source.table().spellingsOfWhole();
    whole = spellings == null || isZ ? null : spellings.get(span);
    if (isZ && spellings == null) {
      requireZ();
    }
  }

  /** Refuses a layer whose geometries all lack Z, whatever the extent and the filter. */
  private void requireZ() {
    boolean hasGeometry = false;
    try (Rows rows = source.table().scan(null, new int[0])) {
      while (rows.next()) {
        Geometry geometry = geometry(rows);
        if (geometry != null && Heights.of(geometry).isKnown()) {
          return;
        }
        hasGeometry |= geometry != null;
      }
    }
    if (hasGeometry) {
      throw LapwingException.of(
          "%s has no Z values, so %s has no heights to take. Give it the fields that hold the heights.",
          source.label(), OptionKey.SPAN.with("@z"));
    }
  }

  /** Null if the row has no geometry that can be used. {@link LayerReader} reports such rows. */
  private static @Nullable Geometry geometry(Rows rows) {
    try {
      Geometry geometry = rows.geometry();
      return geometry == null || geometry.isEmpty() ? null : geometry;
    } catch (UnreadableGeometry e) {
      return null;
    }
  }

  /** Says what the user should know about the heights that were read. */
  void warn(Crs working, Consumer<Message> warnings) {
    if (withoutZ > 0) {
      warnings.accept(
          Message.of(
              "%s: %d %s no Z, and %s taken to be at every height.",
              source.label(),
              withoutZ,
              withoutZ == 1 ? "feature has" : "features have",
              withoutZ == 1 ? "is" : "are"));
    }
    if (isZ
        && source.crs().isDefined()
        && working.isDefined()
        && Math.abs(usualUnitOfZ(source.crs()) / usualUnitOfZ(working) - 1) > 1e-3) {
      warnings.accept(
          Message.of(
              "The CRS of %s has another unit than the first layer's, but Z values are compared as they are stored. Check that they are in one unit.",
              source.label()));
    }
  }

  private static double usualUnitOfZ(Crs crs) {
    return crs.isGeographic() ? 1 : crs.unit();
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
    BitSet holdsEnd = new BitSet();
    holdsEnd.set(0, rows.length, source.options().inclusiveEnd());
    return new SpanColumns.Dimension(
        names.get(0) + " of " + source.label(),
        hasValues ? values().axis() : declared,
        hasValues,
        Arrays.stream(rows).mapToDouble(this::start).toArray(),
        Arrays.stream(rows).mapToDouble(this::end).toArray(),
        holdsEnd);
  }

  /** Hands over how to read each of its values from a row, and what takes them. */
  void collectWith(
      BiConsumer<Function<Rows, @Nullable Object>, Consumer<@Nullable Object>> collector) {
    if (isZ) {
      collector.accept(SpanReader::heights, this::addHeights);
    }
    for (int n = 0; n < slots.length; n++) {
      int column = n;
      collector.accept(
          rows -> ScanColumns.value(rows, slots[column]), value -> builder.add(column, value));
    }
  }

  private static @Nullable Heights heights(Rows rows) {
    Geometry geometry = geometry(rows);
    return geometry == null ? null : Heights.of(geometry);
  }

  private void addHeights(@Nullable Object read) {
    Heights heights = read instanceof Heights own ? own : Heights.NONE;
    withoutZ += read == null || heights.isKnown() ? 0 : 1;
    builder.add(0, heights.low()).add(1, heights.high());
  }

  private double start(int row) {
    double start = values().column(0)[row];
    return Double.isNaN(start) ? Double.NEGATIVE_INFINITY : start + 0.0;
  }

  private double end(int row) {
    double end = values().column(names.size() - 1)[row];
    return Double.isNaN(end) ? Double.POSITIVE_INFINITY : end + 0.0;
  }

  /** Why the row has no usable span; null if it has one. */
  @Nullable String problem(int row) {
    for (int column = 0; column < names.size(); column++) {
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
      values = whole == null ? builder.build() : builder.build(whole);
    }
    return values;
  }
}
