package org.lapwing.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and timestamps in their common spellings. A time with no zone is taken as UTC. */
final class Dates {
  static final long DAY = 86_400_000;

  private static final String ISO_DATE = "0000-00-00";
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,? +(?:at )?)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? *([ap])?(?:\\.?m\\.?)?"
              + " *(?:z|utc|gmt)? *([-+]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern BASIC =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)t?(\\d\\d)(\\d\\d)(\\d\\d)(z|[-+]\\d{2,4})?");
  private static final Pattern NOISE =
      Pattern.compile(
          "^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* |(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:of|de)\\b");
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,4}|\\p{L}+)[-/., 年]+(\\d\\d?|\\p{L}+)[-/., 月]+(\\d{1,4})[.日]?");

  private static final Pattern YEAR = Pattern.compile("(\\d{4})(?:([-/.])00\\2(?:00))?");
  private static final Pattern YEAR_MONTH =
      Pattern.compile("(\\d{4})(?:[-/ 年]|\\.(?=.*\\.))(\\d\\d?|\\p{L}+?)(?:月|[-/.]00)?");
  private static final Pattern MONTH_YEAR =
      Pattern.compile("(?:00[-/.])?(\\d\\d?|\\p{L}+)(?:[-/ ]|(?<=\\p{L}|\\.\\d\\d)[.,] ?)(\\d{4})");
  private static final Pattern ZEROS =
      Pattern.compile("(?i)(?:0{8}|0{1,4}[-/.]00?[-/.]0{1,4})(?:[t ][0:.]+(?:z|\\+[0:]+)?)?");

  private Dates() {}

  /** A year or a month: the epoch milliseconds of its first instant, and of the next one's. */
  record Period(double start, double end) {}

  /**
   * Null for what is no year or month alone. Unknown parts may be zeros, as in {@code 1850-00-00}.
   * {@code 2024.03} is taken for a number.
   */
  static @Nullable Period period(String value) {
    String text = Decimals.ascii(value).toLowerCase(Locale.ROOT);
    Matcher parts = YEAR.matcher(text);
    if (parts.matches()) {
      return period(parts.group(1), "1", 12);
    }
    if (parts.usePattern(YEAR_MONTH).matches()) {
      return period(parts.group(1), parts.group(2), 1);
    }
    return parts.usePattern(MONTH_YEAR).matches()
        ? period(parts.group(2), parts.group(1), 1)
        : null;
  }

  private static @Nullable Period period(String year, String month, int months) {
    double start = midnight(year, month, "1");
    if (Double.isNaN(start)) {
      return null;
    }
    LocalDate next = LocalDate.ofEpochDay((long) (start / DAY)).plusMonths(months);
    return new Period(start, (double) next.toEpochDay() * DAY);
  }

  /** Whether it is a date of zeros, such as {@code 0000-00-00}, which databases use for none. */
  static boolean isZeros(String text) {
    return text.startsWith("0") && ZEROS.matcher(text).matches();
  }

  /**
   * A value's epoch milliseconds under each order of day and month; NaN where that order gives no
   * date. The two are equal where the spelling leaves no choice.
   */
  record Reading(double dayFirst, double monthFirst, boolean hasTime) {}

  /** Null for what is no date. A year of two digits is none: its century would be a guess. */
  static @Nullable Reading read(String value) {
    if (hasForm(value, ISO_DATE)) {
      return iso(value, 0, false);
    }
    if (hasForm(value, ISO_DATE + "T00:00:00Z")
        || hasForm(value, ISO_DATE + "T00:00:00")
        || hasForm(value, ISO_DATE + " 00:00:00")) {
      int hour = Integer.parseInt(value, 11, 13, 10);
      int minute = Integer.parseInt(value, 14, 16, 10);
      int second = Integer.parseInt(value, 17, 19, 10);
      if (hour < 24 && minute < 60 && second < 60) {
        return iso(value, ((hour * 60 + minute) * 60 + second) * 1000.0, true);
      }
    }
    String text = Decimals.ascii(value).toLowerCase(Locale.ROOT);
    if (text.length() > 64) {
      return null;
    }
    Matcher basic = BASIC.matcher(text);
    if (basic.matches()) {
      text = basic.replaceFirst("$1-$2-$3t$4:$5:$6$7");
    }
    Matcher time = TIME.matcher(text);
    boolean hasTime = time.find();
    double millis = hasTime ? millisOfDay(time) : 0;
    String day = hasTime ? text.substring(0, time.start()) : text;
    if (day.length() == 8 && day.chars().allMatch(Character::isDigit)) {
      return reading(day.substring(0, 4), day.substring(4, 6), day.substring(6), millis, hasTime);
    }
    Matcher date = DATE.matcher(day);
    if (!date.matches() && !date.reset(NOISE.matcher(day).replaceAll("").strip()).matches()) {
      return null;
    }
    return reading(date.group(1), date.group(2), date.group(3), millis, hasTime);
  }

  /** The usual spellings need no pattern. In a form, 0 stands for any digit. */
  private static boolean hasForm(String text, String form) {
    boolean fits = text.length() == form.length();
    for (int i = 0; fits && i < form.length(); i++) {
      char c = text.charAt(i);
      fits = form.charAt(i) == '0' ? c >= '0' && c <= '9' : c == form.charAt(i);
    }
    return fits;
  }

  private static @Nullable Reading iso(String text, double millis, boolean hasTime) {
    return reading(
        text.substring(0, 4), text.substring(5, 7), text.substring(8, 10), millis, hasTime);
  }

  private static @Nullable Reading reading(
      String first, String second, String third, double millis, boolean hasTime) {
    double dayFirst;
    double monthFirst;
    if (first.length() == 4 && isNumber(first)) {
      dayFirst = midnight(first, second, third);
      monthFirst = dayFirst;
    } else if (third.length() != 4) {
      return null;
    } else if (isNumber(first) && isNumber(second)) {
      dayFirst = midnight(third, second, first);
      monthFirst = midnight(third, first, second);
    } else {
      dayFirst = isNumber(first) ? midnight(third, second, first) : midnight(third, first, second);
      monthFirst = dayFirst;
    }
    return Double.isNaN(dayFirst + millis) && Double.isNaN(monthFirst + millis)
        ? null
        : new Reading(dayFirst + millis, monthFirst + millis, hasTime);
  }

  private static double midnight(String year, String monthText, String dayText) {
    int month =
        isNumber(monthText) ? Integer.parseInt(monthText) : Names.MONTHS.getOrDefault(monthText, 0);
    int day = isNumber(dayText) ? Integer.parseInt(dayText) : 0;
    if (month < 1 || month > 12 || day < 1) {
      return Double.NaN;
    }
    LocalDate first = LocalDate.of(Integer.parseInt(year), month, 1);
    return day > first.lengthOfMonth() ? Double.NaN : (double) (first.toEpochDay() + day - 1) * DAY;
  }

  private static double millisOfDay(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    int minute = Integer.parseInt(time.group(2));
    int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    int milli = time.group(4) == null ? 0 : Integer.parseInt(time.group(4) + "00", 0, 3, 10);
    if (time.group(5) != null && hour <= 12) {
      hour = hour % 12 + (time.group(5).equals("p") ? 12 : 0);
    }
    try {
      boolean dayEnd = hour == 24 && minute + second + milli == 0;
      int seconds = dayEnd ? 86_400 : LocalTime.of(hour, minute, second).toSecondOfDay();
      int offset = time.group(6) == null ? 0 : ZoneOffset.of(time.group(6)).getTotalSeconds();
      return (seconds - offset) * 1000.0 + milli;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static boolean isNumber(String part) {
    return part.charAt(0) <= '9';
  }

  /** Loaded only for a date that names its month. */
  private static final class Names {
    static final Map<String, Integer> MONTHS = new HashMap<>();

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            MONTHS.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
          }
        }
      }
    }
  }
}
