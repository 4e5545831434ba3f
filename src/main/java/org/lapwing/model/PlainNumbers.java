package org.lapwing.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes numbers as an option takes them: between commas, with no exponent. */
final class PlainNumbers {
  private PlainNumbers() {}

  static String of(double... numbers) {
    return Arrays.stream(numbers).mapToObj(PlainNumbers::plain).collect(Collectors.joining(","));
  }

  private static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }
}
