package org.lapwing.text;

import java.io.Serializable;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads numbers with a decimal point or comma, and with or without thousands separators. A value
 * such as {@code 1,234} can be read both ways, so an instance first observes all the values that
 * were saved together, and those that can be read only one way settle the rest.
 */
public final class Decimals implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Set<String> NO_VALUE =
      Set.of("", "null", "none", "na", "n/a", "#n/a", "n.a.", "nan", "-nan", "-");
  private static final Pattern POINT = grammar("\\.", ",");
  private static final Pattern COMMA = grammar(",", "\\.");

  private final boolean pointUnlessShown;
  private boolean sawPoint;
  private boolean sawComma;

  /**
   * @param pointUnlessShown whether {@code 1.234} has a decimal point where nothing shows otherwise
   */
  public Decimals(boolean pointUnlessShown) {
    this.pointUnlessShown = pointUnlessShown;
  }

  /** Whether the text is blank, or what programs and people write for a missing number. */
  public static boolean isNoValue(String text) {
    return NO_VALUE.contains(ascii(text).toLowerCase(Locale.ROOT));
  }

  /** Groups are of three digits, or of two before the last as in India. */
  private static Pattern grammar(String mark, String group) {
    String grouped = "[1-9]\\d{0,2}(?:([ '" + group + "])\\d{3}(?:\\1\\d{3}){0,9}";
    String whole = "(?:\\d+|" + grouped + "|(?:" + group + "\\d\\d){1,9}" + group + "\\d{3}))";
    return Pattern.compile(
        "[-+]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d+)?");
  }

  /** Learns from a value, and returns whether it is a number in some reading. */
  public boolean observe(String text) {
    double point = read(text, '.');
    if (!Double.isNaN(point) && text.indexOf(',') < 0 && (sawPoint || text.indexOf('.') < 0)) {
      return true;
    }
    double comma = read(text, ',');
    sawPoint |= !Double.isNaN(point) && Double.isNaN(comma);
    sawComma |= !Double.isNaN(comma) && Double.isNaN(point);
    return !Double.isNaN(point) || !Double.isNaN(comma);
  }

  /** Learns what another has observed. */
  public void learn(Decimals other) {
    sawPoint |= other.sawPoint;
    sawComma |= other.sawComma;
  }

  /** Whether the observed values show a decimal comma, and no decimal point. */
  public boolean hasDecimalComma() {
    return sawComma && !sawPoint;
  }

  /** Whether the observed values show one decimal mark, and not the other. */
  public boolean isSettled() {
    return sawPoint != sawComma;
  }

  /** Whether the value has two readings, and the observed values do not choose between them. */
  public boolean isAmbiguous(String text) {
    if (isSettled()
        || !endsInGroup(text)
        || (pointUnlessShown && !sawComma && text.indexOf(',') < 0)) {
      return false;
    }
    return Math.abs(read(text, '.') - read(text, ',')) > 0;
  }

  private static boolean endsInGroup(String text) {
    int mark = text.length() - 4;
    return mark > 0 && !Character.isDigit(text.charAt(mark));
  }

  /** The value, or NaN for what is no finite number. */
  public double parse(String text) {
    boolean commaFirst = hasDecimalComma();
    double value = read(text, commaFirst ? ',' : '.');
    return Double.isNaN(value) ? read(text, commaFirst ? '.' : ',') : value;
  }

  /** The two readings of an ambiguous value, and the fix. */
  public static String advice(String text) {
    String digits = text.replace(",", "").replace(".", "");
    String decimal = text.replace(',', '.');
    return "\"%s\" may mean %s or %s. Write %s, or %s0 with a fourth decimal."
        .formatted(text, digits, decimal, digits, decimal);
  }

  private static double read(String text, char mark) {
    String number = text;
    if (!isPlain(number, mark)) {
      // A lone mark of the other kind can only group thousands.
      if (!endsInGroup(text) && isPlain(text, mark == '.' ? ',' : '.')) {
        return Double.NaN;
      }
      number = ascii(text);
      if (!(mark == '.' ? POINT : COMMA).matcher(number).matches()) {
        return Double.NaN;
      }
      number = number.replace(mark == '.' ? "," : ".", "").replace(" ", "").replace("'", "");
    }
    double value = Double.parseDouble(number.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** A fast test for digits with at most a sign and a decimal mark, which is nearly every value. */
  private static boolean isPlain(String text, char mark) {
    int digits = 0;
    int marks = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != mark || ++marks > 1) {
        return false;
      }
    }
    return digits > 0;
  }

  /** Replaces typographic spaces, dashes, apostrophes, full-width forms and other digits. */
  static String ascii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c < 0x80) {
        continue;
      }
      if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      } else if (c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION) {
        chars[i] = '-';
      } else if (c == '’') {
        chars[i] = '\'';
      } else if (c >= '！' && c <= '～') {
        chars[i] = (char) (c - '！' + '!');
      } else if (Character.isDigit(c)) {
        chars[i] = Character.forDigit(Character.digit(c, 10), 10);
      }
    }
    return new String(chars).strip();
  }
}
