package org.lapwing.internal.layer;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.And;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.api.filter.Not;
import org.geotools.api.filter.Or;
import org.geotools.api.filter.PropertyIsBetween;
import org.geotools.api.filter.PropertyIsEqualTo;
import org.geotools.api.filter.PropertyIsGreaterThan;
import org.geotools.api.filter.PropertyIsGreaterThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLessThan;
import org.geotools.api.filter.PropertyIsLessThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLike;
import org.geotools.api.filter.PropertyIsNotEqualTo;
import org.geotools.api.filter.expression.BinaryExpression;
import org.geotools.api.filter.expression.Expression;
import org.geotools.factory.CommonFactoryFinder;
import org.jspecify.annotations.Nullable;

/**
 * A filter with the meaning that it has in SQL, and so in GDAL and QGIS. Left to itself, GeoTools
 * finds 1 equal to 1.5 in a field of integers, orders text that looks like numbers as numbers,
 * takes a null for 0 in a sum, and passes a null under NOT. Other tests are left to it.
 */
@FunctionalInterface
interface Condition {
  /** In this order, AND is the least of its terms and OR the greatest. */
  enum Truth {
    FALSE,
    UNKNOWN,
    TRUE;

    static Truth of(boolean value) {
      return value ? TRUE : FALSE;
    }

    Truth not() {
      return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
    }
  }

  Truth test(SimpleFeature feature, long id);

  static Condition of(Filter filter) {
    if (filter instanceof And and) {
      return join(and.getChildren(), Truth.FALSE);
    }
    if (filter instanceof Or or) {
      return join(or.getChildren(), Truth.TRUE);
    }
    if (filter instanceof Not not) {
      Condition inner = of(not.getFilter());
      return (feature, id) -> inner.test(feature, id).not();
    }
    if (filter instanceof PropertyIsBetween between) {
      var make = CommonFactoryFinder.getFilterFactory();
      return of(
          make.and(
              make.greaterOrEqual(between.getExpression(), between.getLowerBoundary()),
              make.lessOrEqual(between.getExpression(), between.getUpperBoundary())));
    }
    if (filter instanceof PropertyIsLike like) {
      return like(like);
    }
    if (filter instanceof Id ids) {
      return (feature, id) ->
          Truth.of(ids.getIDs().contains(Long.toString(id)) || ids.evaluate(feature));
    }
    IntPredicate order = order(filter);
    return order == null
        ? (feature, id) -> Truth.of(filter.evaluate(feature))
        : comparison((BinaryComparisonOperator) filter, order);
  }

  private static Condition join(List<Filter> filters, Truth decisive) {
    List<Condition> terms = filters.stream().map(Condition::of).toList();
    return (feature, id) -> {
      Truth all = decisive.not();
      for (Condition term : terms) {
        Truth truth = term.test(feature, id);
        if (truth == decisive) {
          return decisive;
        }
        all = truth == Truth.UNKNOWN ? truth : all;
      }
      return all;
    };
  }

  private static @Nullable IntPredicate order(Filter filter) {
    if (filter instanceof PropertyIsEqualTo) {
      return sign -> sign == 0;
    } else if (filter instanceof PropertyIsNotEqualTo) {
      return sign -> sign != 0;
    } else if (filter instanceof PropertyIsLessThan) {
      return sign -> sign < 0;
    } else if (filter instanceof PropertyIsLessThanOrEqualTo) {
      return sign -> sign <= 0;
    } else if (filter instanceof PropertyIsGreaterThan) {
      return sign -> sign > 0;
    }
    return filter instanceof PropertyIsGreaterThanOrEqualTo ? sign -> sign >= 0 : null;
  }

  private static Condition comparison(BinaryComparisonOperator test, IntPredicate order) {
    return (feature, id) -> {
      Object left = value(test.getExpression1(), feature);
      Object right = value(test.getExpression2(), feature);
      if (left == null || right == null) {
        return Truth.UNKNOWN;
      }
      if (left instanceof String a && right instanceof String b) {
        return Truth.of(order.test(a.compareTo(b)));
      }
      if (number(left) instanceof Number a && number(right) instanceof Number b) {
        return Truth.of(order.test(compare(a, b)));
      }
      return Truth.of(test.evaluate(feature));
    };
  }

  private static @Nullable Object value(Expression expression, SimpleFeature feature) {
    if (expression instanceof BinaryExpression sum
        && (value(sum.getExpression1(), feature) == null
            || value(sum.getExpression2(), feature) == null)) {
      return null;
    }
    Object value = expression.evaluate(feature);
    return value instanceof Double number && number.isNaN() ? null : value;
  }

  private static Object number(Object value) {
    return value instanceof Boolean flag ? (Object) (flag ? 1L : 0L) : value;
  }

  /** Exact also for integers that no double holds. */
  private static int compare(Number a, Number b) {
    double x = a.doubleValue();
    double y = b.doubleValue();
    if (x != y) {
      return x < y ? -1 : 1;
    }
    return Math.abs(x) < 0x1p53 || Double.isInfinite(x) ? 0 : exact(a).compareTo(exact(b));
  }

  private static BigDecimal exact(Number number) {
    return number instanceof Long whole
        ? BigDecimal.valueOf(whole)
        : new BigDecimal(number.doubleValue());
  }

  /** A backslash makes the next character plain. Wildcards match line ends too. */
  private static Condition like(PropertyIsLike like) {
    StringBuilder regex = new StringBuilder();
    int[] typed = like.getLiteral().codePoints().toArray();
    for (int i = 0; i < typed.length; i++) {
      if (typed[i] == '%' || typed[i] == '_') {
        regex.append(typed[i] == '%' ? ".*" : ".");
      } else {
        int plain = typed[i] == '\\' && i + 1 < typed.length ? typed[++i] : typed[i];
        regex.append(Pattern.quote(Character.toString(plain)));
      }
    }
    int anyCase = like.isMatchingCase() ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    Pattern pattern = Pattern.compile(regex.toString(), Pattern.DOTALL | anyCase);
    return (feature, id) -> {
      String text = like.getExpression().evaluate(feature, String.class);
      return text == null ? Truth.UNKNOWN : Truth.of(pattern.matcher(text).matches());
    };
  }
}
