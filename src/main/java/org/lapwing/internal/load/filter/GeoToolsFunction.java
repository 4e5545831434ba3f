package org.lapwing.internal.load.filter;

import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.ExpressionVisitor;
import org.geotools.api.filter.expression.Function;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Term.Kind;
import org.locationtech.jts.geom.Geometry;

/** Calls a GeoTools filter function, passing its arguments' values in place of a feature. */
@SuppressWarnings("JavaUtilDate") // GeoTools's functions take and give these.
final class GeoToolsFunction {
  /** Functions that need a GeoTools feature, or whose answer varies from pass to pass. */
  private static final Pattern UNSUITED =
      Pattern.compile(
          "(?i)Collection_.*|property.*|attributeCount|boundedBy|geometry|id|isCoverage|bands|lapply"
              + "|random|setCRS|convert|.*3D|EqualArea|.*Interval|Jenks|Quantile|StandardDeviation");

  /** Functions that accept null arguments. Any other function of a null is null. */
  private static final Pattern TAKES_NULL =
      Pattern.compile("(?i)isNull|if_then_else|strDefaultIfBlank|Concatenate");

  /** Functions that return one of their arguments, and so have the kind of their last one. */
  private static final Pattern CHOOSES = Pattern.compile("(?i)if_then_else|Recode");

  /** Functions that see the geometry as it is stored, before any repair. */
  private static final Pattern OF_STORED =
      Pattern.compile(
          "(?i)is(Null|Valid|Simple|Empty|Closed|Ring)|geometryType|num(Points|Geometries|InteriorRing)"
              + "|get[XYZ]|getGeometryN|pointN|(start|end)(Point|Angle)|toWKT");

  private GeoToolsFunction() {}

  static Term call(String name, List<Term> given) {
    List<Term> arguments =
        OF_STORED.matcher(name).matches()
            ? given.stream().map(FilterNames::asStored).toList()
            : given;
    Function function = find(name, arguments);
    Kind kind =
        CHOOSES.matcher(name).matches()
            ? arguments.get(arguments.size() - 1).kind
            : kind(function.getFunctionName().getReturn().getType());
    if (!TAKES_NULL.matcher(name).matches()) {
      return Term.of(kind, name, arguments, values -> evaluate(function, values));
    }
    return new Term(
        kind,
        name,
        row -> evaluate(function, arguments.stream().map(term -> term.on(row)).toArray()));
  }

  private static Function find(String name, List<Term> arguments) {

    if (UNSUITED.matcher(name).matches()) {
      throw missing(name, arguments);
    }
    try {
      return CommonFactoryFinder.getFilterFactory()
          .function(
              name,
              IntStream.range(0, arguments.size())
                  .mapToObj(i -> new Argument(i, arguments.get(i)))
                  .toArray(Expression[]::new));
    } catch (RuntimeException e) {
      throw missing(name, arguments);
    }
  }

  private static FilterFault missing(String name, List<Term> arguments) {
    return new FilterFault("there is no function %s of %s arguments", name, arguments.size());
  }

  private static Kind kind(Class<?> type) {
    if (Number.class.isAssignableFrom(type)) {
      return Kind.NUMBER;
    } else if (Geometry.class.isAssignableFrom(type)) {
      return Kind.GEOMETRY;
    } else if (type == String.class) {
      return Kind.TEXT;
    }
    return type == Boolean.class ? Kind.BOOLEAN : type == Date.class ? Kind.TIME : Kind.ANY;
  }

  private static @Nullable Object evaluate(Function function, @Nullable Object[] values) {
    try {
      Object result = function.evaluate(values);
      return result instanceof Date date ? Instant.ofEpochMilli(date.getTime()) : result;
    } catch (RuntimeException | StackOverflowError e) {
      // Java's regular expressions recurse as they match.
      String reason = e.getMessage() == null ? "too complex" : e.getMessage();
      throw new FilterFault("%s cannot take its arguments (%s)", function.getName(), reason);
    }
  }

  /** One argument. It converts text and times itself, because GeoTools would use local time. */
  private record Argument(int position, Term term) implements Expression {
    @Override
    public @Nullable Object evaluate(@Nullable Object values) {
      Object value = values instanceof Object[] all ? all[position] : term.constant;
      return value instanceof Temporal ? date(value) : value;
    }

    @Override
    public <T> @Nullable T evaluate(@Nullable Object values, @Nullable Class<T> type) {
      Object value = values instanceof Object[] all ? all[position] : term.constant;
      if (value == null || type == null) {
        return Converters.convert(evaluate(values), type);
      } else if (type == String.class) {
        return type.cast(FilterValues.text(value));
      }
      T converted = Converters.convert(type == Date.class ? date(value) : evaluate(values), type);
      if (converted == null
          || (converted instanceof Integer small
              && value instanceof Number number
              && Math.abs(number.doubleValue() - small) >= 1)) {
        throw new FilterFault("%s is no %s", FilterValues.text(value), type.getSimpleName());
      }
      return converted;
    }

    @Override
    public @Nullable Object accept(ExpressionVisitor visitor, @Nullable Object extra) {
      return extra;
    }

    private @Nullable Date date(Object value) {
      return FilterValues.require(value, Kind.TIME, term) instanceof Instant time
          ? Date.from(time)
          : null;
    }
  }
}
