package org.lapwing.internal.load.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Term.Kind;

/**
 * The arithmetic operators. Whole numbers stay exact while they fit in 64 bits. Division keeps its
 * fraction, and division by zero gives null.
 */
final class Arithmetic {
  private Arithmetic() {}

  /** Applies the operators, one between each two operands, from left to right. */
  static Term chain(List<Term> operands, String operators) {
    if (operators.isEmpty()) {
      return operands.get(0);
    }
    for (Term operand : operands) {
      if (operand.kind == Kind.TIME || operand.kind == Kind.GEOMETRY) {
        throw new FilterFault(
            "%s holds %s, and + - * / need numbers", operand, operand.kind.plural);
      }
    }
    return Term.of(
        Kind.NUMBER,
        "a calculation",
        operands,
        values -> {
          Object result = FilterValues.require(values[0], Kind.NUMBER, operands.get(0));
          for (int i = 1; i < values.length; i++) {
            Object next = FilterValues.require(values[i], Kind.NUMBER, operands.get(i));
            result =
                result instanceof Number a && next instanceof Number b
                    ? apply(operators.charAt(i - 1), a, b)
                    : null;
          }
          return result;
        });
  }

  static Term negated(Term term) {
    return chain(List.of(Term.constant(Kind.NUMBER, "0", 0L), term), "-");
  }

  private static @Nullable Object apply(char operator, Number left, Number right) {
    double x = left.doubleValue();
    double y = right.doubleValue();
    if (y == 0 && (operator == '/' || operator == '%')) {
      return null;
    }
    double real =
        switch (operator) {
          case '+' -> x + y;
          case '-' -> x - y;
          case '*' -> x * y;
          case '/' -> x / y;
          default -> x % y;
        };
    // The margin is for the rounding of the operands.
    if (!(left instanceof Long a && right instanceof Long b && Math.abs(real) < 0x1p63 - 4096)) {
      return real;
    }
    return switch (operator) {
      case '+' -> a + b;
      case '-' -> a - b;
      case '*' -> a * b;
      case '/' -> a % b == 0 ? (Object) (a / b) : (Object) real;
      default -> a % b;
    };
  }
}
