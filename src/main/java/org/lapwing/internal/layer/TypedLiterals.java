package org.lapwing.internal.layer;

import java.util.List;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.PropertyIsBetween;
import org.geotools.api.filter.PropertyIsEqualTo;
import org.geotools.api.filter.PropertyIsGreaterThan;
import org.geotools.api.filter.PropertyIsGreaterThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLessThan;
import org.geotools.api.filter.PropertyIsLessThanOrEqualTo;
import org.geotools.api.filter.PropertyIsNotEqualTo;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.FieldType;
import org.lapwing.internal.store.FeatureTypes;
import org.lapwing.internal.typed.Axis;
import org.lapwing.internal.typed.OptionException;
import org.lapwing.model.LapwingException;

/**
 * Gives quoted text the type of the field that a filter compares it with. Left to itself, GeoTools
 * compares a time with text as text, and finds a number unequal to text that it cannot read.
 */
final class TypedLiterals extends DuplicatingFilterVisitor {
  private final List<Field> fields;

  private TypedLiterals(List<Field> fields) {
    this.fields = fields;
  }

  /** For the fields that the filter names, spelt as it does. */
  static Filter convert(Filter filter, List<Field> fields) {
    return (Filter) filter.accept(new TypedLiterals(fields), null);
  }

  @Override
  public Object visit(PropertyIsEqualTo test, Object unused) {
    return super.visit(test, field(test.getExpression1(), test.getExpression2()));
  }

  @Override
  public Object visit(PropertyIsNotEqualTo test, Object unused) {
    return super.visit(test, field(test.getExpression1(), test.getExpression2()));
  }

  @Override
  public Object visit(PropertyIsGreaterThan test, Object unused) {
    return super.visit(test, field(test.getExpression1(), test.getExpression2()));
  }

  @Override
  public Object visit(PropertyIsGreaterThanOrEqualTo test, Object unused) {
    return super.visit(test, field(test.getExpression1(), test.getExpression2()));
  }

  @Override
  public Object visit(PropertyIsLessThan test, Object unused) {
    return super.visit(test, field(test.getExpression1(), test.getExpression2()));
  }

  @Override
  public Object visit(PropertyIsLessThanOrEqualTo test, Object unused) {
    return super.visit(test, field(test.getExpression1(), test.getExpression2()));
  }

  @Override
  public Object visit(PropertyIsBetween test, Object unused) {
    return super.visit(
        test, field(test.getExpression(), test.getLowerBoundary(), test.getUpperBoundary()));
  }

  @Override
  public Object visit(Literal literal, Object comparedWith) {
    if (comparedWith instanceof Field field
        && (field.type() == FieldType.DATE || field.type() == FieldType.TIMESTAMP)
        && literal.getValue() instanceof Number number) {
      throw mismatch(field, "dates", number.toString(), "'2024-01-31'");
    }
    if (!(comparedWith instanceof Field field && literal.getValue() instanceof String text)) {
      return literal;
    }
    return switch (field.type()) {
      case DATE -> time(text, field, Axis.Kind.DATE);
      case TIMESTAMP -> time(text, field, Axis.Kind.TIMESTAMP);
      case INTEGER, REAL -> {
        Double number = literal.evaluate(null, Double.class);
        if (number == null) {
          throw mismatch(field, "numbers", text, "12.5");
        }
        yield text.matches("-?\\d{1,18}")
            ? ff.literal(Long.parseLong(text))
            : ff.literal(number.doubleValue());
      }
      case BOOLEAN, TEXT, BLOB -> literal;
    };
  }

  /** The field in a comparison of one field with literals. */
  private @Nullable Field field(Expression... operands) {
    List<Expression> others =
        List.of(operands).stream().filter(e -> !(e instanceof Literal)).toList();
    if (others.size() != 1 || !(others.get(0) instanceof PropertyName property)) {
      return null;
    }
    return fields.stream()
        .filter(f -> f.name().equals(property.getPropertyName()))
        .findFirst()
        .orElse(null);
  }

  private Literal time(String text, Field field, Axis.Kind kind) {
    Axis axis = new Axis(kind);
    try {
      double time = axis.from(text);
      if (Double.isFinite(time)) {
        return ff.literal(FeatureTypes.toGeoTools(axis.value(time)));
      }
    } catch (LapwingException e) {
      throw mismatch(field, "dates", text, "'2024-01-31'");
    }
    throw mismatch(field, "dates", text, "'2024-01-31', or test for IS NULL");
  }

  private static LapwingException mismatch(Field field, String kind, String text, String example) {
    return new OptionException(
        "%s holds %s, and ".formatted(field.name(), kind),
        "--where",
        " compares it with '%s'. Write the value like %s.".formatted(text, example));
  }
}
