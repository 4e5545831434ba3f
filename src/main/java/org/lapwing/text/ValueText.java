package org.lapwing.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Values as text that reads back the same, in any locale. */
public final class ValueText {
  private ValueText() {}

  /** Dates and times in ISO 8601, and bytes in hexadecimal. */
  public static String of(Object value) {
    if (value instanceof Double real) {
      return of(real.doubleValue());
    }
    return value instanceof byte[] bytes
        ? HexFormat.of().withUpperCase().formatHex(bytes)
        : value.toString();
  }

  /** The same, but a number never has an exponent, however long that makes it. */
  public static String plain(Object value) {
    String text = of(value);
    return value instanceof Number && text.indexOf('E') >= 0
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }

  /** The fewest digits that give the same double, in at most 24 characters. */
  public static String of(double real) {
    String text = NumberOutput.toString(real, /* useFastWriter= */ true);
    double size = Math.abs(real);
    boolean plainIsShort = size >= 1e-5 && size < 1e21;
    return plainIsShort && text.indexOf('E') >= 0
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }
}
