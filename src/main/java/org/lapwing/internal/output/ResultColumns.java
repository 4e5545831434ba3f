package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.text.ValueText;

/**
 * The columns of a written layer. Each is declared once, with its name, its type and the way to get
 * its value from a row.
 *
 * @param <R> what a row is made from
 */
final class ResultColumns<R> {
  private final List<Field> fields = new ArrayList<>();
  private final List<BiConsumer<R, @Nullable Object[]>> fillers = new ArrayList<>();

  /** Starts with the column {@code extent} if the question has a list of extents. */
  static <R> ResultColumns<R> withExtent(boolean namesExtents, Function<R, String> extent) {
    return new ResultColumns<R>().addIf(namesExtents, "extent", FieldType.TEXT, extent::apply);
  }

  ResultColumns<R> add(String name, FieldType type, Function<R, @Nullable Object> value) {
    int column = fields.size();
    fields.add(new Field(name, type));
    fillers.add((row, values) -> values[column] = value.apply(row));
    return this;
  }

  ResultColumns<R> addIf(
      boolean wanted, String name, FieldType type, Function<R, @Nullable Object> value) {
    return wanted ? add(name, type, value) : this;
  }

  /** Adds a real number, which is left empty where it is NaN. */
  ResultColumns<R> measure(String name, ToDoubleFunction<R> measure) {
    return add(name, FieldType.REAL, row -> known(measure.applyAsDouble(row)));
  }

  /** A measure as it is written: NaN is left empty. */
  static @Nullable Double known(double measure) {
    return Double.isNaN(measure) ? null : measure;
  }

  /** Adds a list of ids as one text. */
  ResultColumns<R> ids(String name, Function<R, List<@Nullable Object>> ids) {
    return add(
        name,
        FieldType.TEXT,
        row -> ids.apply(row).stream().map(ResultColumns::quoted).collect(Collectors.joining(",")));
  }

  /** Adds several columns. A row that gives no values leaves them all empty. */
  ResultColumns<R> addAll(List<Field> more, Function<R, @Nullable Object[]> group) {
    if (more.isEmpty()) {
      return this;
    }
    int first = fields.size();
    fields.addAll(more);
    fillers.add(
        (row, values) -> {
          @Nullable Object[] own = group.apply(row);
          System.arraycopy(own, 0, values, first, own.length);
        });
    return this;
  }

  /** Copied attributes keep their names, unless one of the columns so far has that name. */
  List<Field> renamed(List<Field> copies) {
    List<Field> all = new ArrayList<>();
    for (Field copy : copies) {
      String name = copy.name();
      if (hasField(fields, name)) {
        do {
          name = "a_" + name;
        } while (hasField(copies, name));
      }
      all.add(new Field(name, copy.type()));
    }
    return all;
  }

  private static boolean hasField(List<Field> fields, String name) {
    return fields.stream().map(Field::name).anyMatch(name::equalsIgnoreCase);
  }

  List<Field> fields() {
    return List.copyOf(fields);
  }

  @Nullable Object[] values(R row) {
    @Nullable Object[] values = new Object[fields.size()];
    for (BiConsumer<R, @Nullable Object[]> filler : fillers) {
      filler.accept(row, values);
    }
    return values;
  }

  /** The list of ids is a line of CSV, so that an id with a comma stays one. */
  private static String quoted(@Nullable Object value) {
    String id = value == null ? "" : ValueText.of(value);
    return id.contains(",") || id.contains("\"") ? '"' + id.replace("\"", "\"\"") + '"' : id;
  }
}
