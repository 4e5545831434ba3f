package org.lapwing.internal.feature;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.core.IntList;

/**
 * The values of one field, as a code for each feature. Codes run from 0 in the order of their
 * values. Null and empty text are one class, whose value is null and which comes first. Immutable.
 */
public final class ClassColumn {
  /** The order of classes. Values that do not fit their field's type are text, and come last. */
  public static final Comparator<@Nullable Object> ORDER =
      Comparator.nullsFirst(ClassColumn::compare);

  private final FieldType type;
  private final int[] codes;
  private final @Nullable Object[] values;

  private ClassColumn(FieldType type, int[] codes, @Nullable Object[] values) {
    this.type = type;
    this.codes = codes;
    this.values = values;
  }

  /** The type that holds the values of two fields, so that they can be compared. */
  public static FieldType commonType(FieldType one, FieldType other) {
    if (one == other) {
      return one;
    }
    List<FieldType> numbers = List.of(FieldType.INTEGER, FieldType.REAL);
    return numbers.contains(one) && numbers.contains(other) ? FieldType.REAL : FieldType.TEXT;
  }

  /** A value as one of a {@link #commonType}. */
  public static @Nullable Object as(FieldType type, @Nullable Object value) {
    if (value == null || value.equals("")) {
      return null;
    }
    if (type == FieldType.REAL && value instanceof Number number) {
      return number.doubleValue() + 0.0;
    }
    if (type == FieldType.TEXT && value instanceof Double real && real == Math.rint(real)) {
      return Math.abs(real) < 1e15 ? Long.toString(real.longValue()) : real.toString();
    }
    return type == FieldType.TEXT ? value.toString() : value;
  }

  public FieldType type() {
    return type;
  }

  /** The number of classes. */
  public int count() {
    return values.length;
  }

  public int code(int feature) {
    return codes[feature];
  }

  /** The code of each feature. The class's own array: never change it. */
  public int[] codes() {
    return codes;
  }

  public @Nullable Object value(int code) {
    return values[code];
  }

  /** These features and then those of a second layer, with values of the common type. */
  ClassColumn and(ClassColumn second) {
    Builder both = new Builder(commonType(type, second.type));
    for (ClassColumn layer : List.of(this, second)) {
      Arrays.stream(layer.codes).forEach(code -> both.add(layer.values[code]));
    }
    return both.build();
  }

  private static int compare(Object one, Object other) {
    if (one instanceof Long a && other instanceof Long b) {
      return a.compareTo(b);
    }
    if (one instanceof Number a && other instanceof Number b) {
      return Double.compare(a.doubleValue(), b.doubleValue());
    }
    if (one instanceof LocalDate a && other instanceof LocalDate b) {
      return a.compareTo(b);
    }
    if (one instanceof Instant a && other instanceof Instant b) {
      return a.compareTo(b);
    }
    int textLast = Boolean.compare(one instanceof String, other instanceof String);
    return textLast != 0 ? textLast : one.toString().compareTo(other.toString());
  }

  /** Takes the features' values in turn. */
  public static final class Builder {
    private final FieldType type;
    private final Map<@Nullable Object, Integer> seen = new HashMap<>();
    private final List<@Nullable Object> values = new ArrayList<>();
    private final IntList codes = new IntList();

    public Builder(FieldType type) {
      this.type = type;
    }

    public void add(@Nullable Object raw) {
      Object value = as(type, raw);
      Integer code = seen.putIfAbsent(value, values.size());
      codes.add(code == null ? values.size() : code);
      if (code == null) {
        values.add(value);
      }
    }

    public ClassColumn build() {
      return build(IntStream.range(0, codes.size()).toArray());
    }

    /** The classes of the features at these positions. A class may be left without features. */
    public ClassColumn build(int[] kept) {
      List<Integer> sorted =
          IntStream.range(0, values.size())
              .boxed()
              .sorted((one, other) -> ORDER.compare(values.get(one), values.get(other)))
              .toList();
      int[] ranks = new int[sorted.size()];
      @Nullable Object[] ordered = new Object[sorted.size()];
      for (int rank = 0; rank < ranks.length; rank++) {
        ranks[sorted.get(rank)] = rank;
        ordered[rank] = values.get(sorted.get(rank));
      }
      return new ClassColumn(
          type, Arrays.stream(kept).map(i -> ranks[codes.get(i)]).toArray(), ordered);
    }
  }
}
