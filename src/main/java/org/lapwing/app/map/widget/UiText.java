package org.lapwing.app.map.widget;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Overlap;
import org.lapwing.text.Quantities;

/** Formats numbers, measures and attribute values for labels and tables. */
public final class UiText {
  private static final int LONGEST = 300;

  /** More than a row of a list has room for, so that a longer one is seen to be cut off. */
  private static final int MOST_IDS = 30;

  private UiText() {}

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String counted(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Rounds to a whole number from 100 up, and to three significant digits below that. */
  public static String measure(double value) {
    if (!Double.isFinite(value)) {
      return "?";
    }
    return value >= 100
        ? String.format(Locale.ROOT, "%,.0f", value)
        : new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** In m², ha or km² as on the command line, or in the layer's units if it has no CRS. */
  public static String area(double value, boolean metric) {
    Quantities.AreaUnit unit = Quantities.AreaUnit.fitting(value, null);
    return metric ? measure(unit.of(value)) + " " + unit.symbol() : measure(value) + " units²";
  }

  public static String length(double value, boolean metric) {
    if (!metric) {
      return measure(value) + " units";
    }
    if (value >= 1000) {
      return measure(value / 1000) + " km";
    }
    if (value >= 1 || value == 0) {
      return measure(value) + " m";
    }
    return value >= 0.01 ? measure(value * 100) + " cm" : measure(value * 1000) + " mm";
  }

  /** What a pair shares: an area, a length or a point. Of a near pair, how far apart it is. */
  public static String shared(Overlap pair, boolean metric) {
    if (pair.kind() == Overlap.Kind.NEAR) {
      return pair.distance() == 0 ? "touching" : length(pair.distance(), metric) + " apart";
    }
    if (pair.length() > 0) {
      return length(pair.length(), metric);
    }
    return pair.area() == 0 ? "point" : area(pair.area(), metric);
  }

  /** The first few of some ids. */
  public static String ids(Stream<@Nullable Object> ids) {
    return ids.limit(MOST_IDS).map(UiText::value).collect(Collectors.joining(", "));
  }

  public static String className(@Nullable Object value) {
    return value == null ? "(empty)" : value(value);
  }

  /** A coordinate, rounded to a pixel that is {@code unit} wide. */
  public static String coordinate(double value, double unit) {
    int decimals = (int) Math.max(0, Math.min(12, Math.ceil(-Math.log10(unit))));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** An attribute or an id, on one line. */
  public static String value(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return counted(bytes.length, "byte");
    }
    if (value instanceof Double real && Math.abs(real) < 1e15 && Math.abs(real) > 1e-9) {
      return BigDecimal.valueOf(real).stripTrailingZeros().toPlainString();
    }
    String text = value == null ? "" : value.equals(0.0) ? "0" : value.toString();
    return (text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text)
        .replaceAll("\\p{Cntrl}", " ");
  }
}
