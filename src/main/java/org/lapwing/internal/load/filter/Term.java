package org.lapwing.internal.load.filter;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.FilteredLayer.Row;

/**
 * A part of a filter, which has a value for each row. A condition's value is true, false, or null
 * for unknown. A value that cannot be used throws an {@link IllegalArgumentException}, whose
 * message is for the user. Not thread-safe.
 */
public class Term {
  /** How values are compared. A stored value that does not fit its field's kind comes as text. */
  enum Kind {
    BOOLEAN("true or false", "TRUE"),
    NUMBER("numbers", "12.5"),
    TIME("dates", "'2024-01-31'"),
    TEXT("text", "'farm'"),
    GEOMETRY("geometry", "INTERSECTS(geom, POINT(5 7))"),
    /** The result of a function with no declared type. It takes the kind it is compared with. */
    ANY("values", "'farm'");

    final String plural;
    final String example;

    Kind(String plural, String example) {
      this.plural = plural;
      this.example = example;
    }
  }

  /** Computes a value. */
  interface Formula {
    @Nullable Object on(Row row);
  }

  final Kind kind;

  /** The term's name in errors: a field's name, or a literal as it was typed. */
  final String label;

  /** The value, where it is the same for every row. */
  final @Nullable Object constant;

  private final Formula formula;

  Term(Kind kind, String label, Formula formula) {
    this(kind, label, null, formula);
  }

  Term(Kind kind, String label, @Nullable Object constant, Formula formula) {
    this.kind = kind;
    this.label = label;
    this.constant = constant;
    this.formula = formula;
  }

  static Term constant(Kind kind, String label, Object value) {
    return new Term(kind, label, value, row -> value);
  }

  /** Applies a function to operands. A null operand gives null; constants give a constant. */
  static Term of(
      Kind kind, String label, List<Term> operands, Function<Object[], @Nullable Object> function) {
    if (operands.stream().allMatch(operand -> operand.constant != null)) {
      Object value = function.apply(operands.stream().map(operand -> operand.constant).toArray());
      return value == null
          ? new Term(kind, label, row -> null)
          : constant(kind, kind == Kind.GEOMETRY ? label : FilterValues.text(value), value);
    }
    return new Term(
        kind,
        label,
        row -> {
          Object[] values = new Object[operands.size()];
          for (int i = 0; i < values.length; i++) {
            Object value = operands.get(i).on(row);
            if (value == null) {
              return null;
            }
            values[i] = value;
          }
          return function.apply(values);
        });
  }

  /** The value for a row. */
  public final @Nullable Object on(Row row) {
    return formula.on(row);
  }
}
