package org.lapwing.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Surface;

/** Counts and measures in words for people, the same in every locale. */
public final class Quantities {
  /**
   * It formats as the root locale does, and is the only one for which Java loads no locale data.
   */
  private static final Locale PLAIN = Locale.US;

  private Quantities() {}

  /** A unit in which areas are shown. */
  public enum AreaUnit {
    LAYER_UNITS(1, "square units", "m2"),
    SQUARE_METRES(1, "m²", "m2"),
    HECTARES(1e4, "ha", "ha"),
    SQUARE_KILOMETRES(1e6, "km²", "km2");

    private final double size;
    private final String symbol;
    private final String suffix;

    AreaUnit(double size, String symbol, String suffix) {
      this.size = size;
      this.symbol = symbol;
      this.suffix = suffix;
    }

    /** The largest unit of which the area is at least ten. */
    public static AreaUnit fitting(double area, @Nullable Surface surface) {
      if (surface == Surface.LAYER_UNITS) {
        return LAYER_UNITS;
      }
      return area >= 1e7 ? SQUARE_KILOMETRES : area >= 1e5 ? HECTARES : SQUARE_METRES;
    }

    /** Converts square metres into this unit. */
    public double of(double area) {
      return area / size;
    }

    public String symbol() {
      return symbol;
    }

    /** The end of a column's name, as in {@code area_km2}. */
    public String suffix() {
      return suffix;
    }
  }

  public static String number(long count) {
    return String.format(PLAIN, "%,d", count);
  }

  /** Such as "1 pair" and "2,000 pairs". */
  public static String counted(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Rounded for reading, but never to zero. */
  public static String measure(double value) {
    if (value == 0 || !(Math.abs(value) < 0.01)) {
      return String.format(PLAIN, "%,.2f", value);
    }
    return Math.abs(value) < 1e-5
        ? String.format(PLAIN, "%.1e", value)
        : new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  /** A number as the user typed it. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Square metres, rounded and in the unit that reads best. */
  public static String area(double area, Surface surface) {
    AreaUnit unit = AreaUnit.fitting(area, surface);
    return measure(unit.of(area)) + " " + unit.symbol;
  }

  /** Metres, rounded and in the unit that reads best. */
  public static String length(double length, Surface surface) {
    return length >= 1e4 && surface != Surface.LAYER_UNITS
        ? measure(length / 1000) + " km"
        : measure(length) + lengthUnit(surface);
  }

  /** An area that the user gave as a limit, with all its digits. */
  public static String givenArea(double area, Surface surface) {
    return plain(area) + " " + AreaUnit.fitting(0, surface).symbol;
  }

  /** A width or a distance that the user gave as a limit, with all its digits. */
  public static String givenLength(double length, Surface surface) {
    return plain(length) + lengthUnit(surface);
  }

  /** The unit of lengths, after a space. */
  public static String lengthUnit(Surface surface) {
    return surface == Surface.LAYER_UNITS ? " units" : " m";
  }
}
