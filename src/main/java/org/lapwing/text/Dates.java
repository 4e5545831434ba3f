package org.lapwing.text;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and timestamps in their common spellings. A time with no zone is taken as UTC. */
final class Dates {
  static final long DAY = 86_400_000;

  private static final DateTimeFormatter YEAR_FIRST = spelling("uuuu-M-d");
  private static final DateTimeFormatter DAY_FIRST = spelling("d-M-uuuu");
  private static final DateTimeFormatter MONTH_FIRST = spelling("M-d-uuuu");
  private static final DateTimeFormatter ISO_TIMESTAMP = spelling("uuuu-MM-dd HH:mm:ss");
  private static final DateTimeFormatter CLOCK =
      new DateTimeFormatterBuilder()
          .appendPattern("H:mm[:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);

  /** The patterns only find the parts of a value, and choose its spelling. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,? +(?:at )?)(?<clock>\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?) *(?<half>[ap])?(?:\\.?m\\.?)?"
              + " *(?:z|utc|gmt)? *(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?$");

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
    double start = millis(year + "-" + monthNumber(month) + "-1", YEAR_FIRST);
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
    // The usual spellings need no pattern.
    boolean iso = value.length() == 19 || (value.length() == 20 && value.endsWith("Z"));
    double usual =
        iso
            ? millis(value.substring(0, 19).replace('T', ' '), ISO_TIMESTAMP)
            : value.length() == 10 && value.charAt(7) == '-'
                ? millis(value, YEAR_FIRST)
                : Double.NaN;
    if (!Double.isNaN(usual)) {
      return new Reading(usual, usual, iso);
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

  private static @Nullable Reading reading(
      String first, String second, String third, double time, boolean hasTime) {
    if (!isNumber(first) && !isNumber(second)) {
      return null;
    }
    String date = monthNumber(first) + "-" + monthNumber(second) + "-" + third;
    boolean yearFirst = first.length() == 4 && isNumber(first);
    double dayFirst =
        time + millis(date, yearFirst ? YEAR_FIRST : isNumber(first) ? DAY_FIRST : MONTH_FIRST);
    boolean either = !yearFirst && isNumber(first) && isNumber(second);
    double monthFirst = either ? time + millis(date, MONTH_FIRST) : dayFirst;
    return Double.isNaN(dayFirst) && Double.isNaN(monthFirst)
        ? null
        : new Reading(dayFirst, monthFirst, hasTime);
  }

  /**
   * The epoch milliseconds of a value in one spelling, or NaN. The fields are left unresolved,
   * because the formatter would throw an exception for every value that fits only the other order
   * of day and month.
   */
  private static double millis(String text, DateTimeFormatter spelling) {
    ParsePosition position = new ParsePosition(0);
    TemporalAccessor parts = spelling.parseUnresolved(text, position);
    if (parts == null || position.getIndex() < text.length() || text.charAt(0) < '0') {
      return Double.NaN;
    }
    long month = parts.getLong(ChronoField.MONTH_OF_YEAR);
    long day = parts.getLong(ChronoField.DAY_OF_MONTH);
    if (month < 1 || month > 12 || day < 1 || day > 31) {
      return Double.NaN;
    }
    try {
      LocalDateTime time =
          LocalDate.of(parts.get(ChronoField.YEAR), (int) month, (int) day).atStartOfDay();
      if (parts.isSupported(ChronoField.HOUR_OF_DAY)) {
        time =
            time.with(
                LocalTime.of(
                    parts.get(ChronoField.HOUR_OF_DAY),
                    parts.get(ChronoField.MINUTE_OF_HOUR),
                    parts.get(ChronoField.SECOND_OF_MINUTE)));
      }
      return time.toEpochSecond(ZoneOffset.UTC) * 1000.0;
    } catch (DateTimeException noSuchTime) {
      return Double.NaN;
    }
  }

  private static DateTimeFormatter spelling(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
  }

  /** A number stays as it is, and an unknown name becomes 0. */
  private static String monthNumber(String part) {
    return isNumber(part) ? part : String.valueOf(Names.MONTHS.getOrDefault(part, 0));
  }

  private static double millisOfDay(Matcher time) {
    try {
      TemporalAccessor parsed = CLOCK.parse(time.group("clock").replace(',', '.'));
      LocalTime clock = LocalTime.from(parsed);
      // 24:00 is the start of the next day.
      int days = parsed.query(DateTimeFormatter.parsedExcessDays()).isZero() ? 0 : 1;
      if (time.group("half") != null && days == 0 && clock.getHour() <= 12) {
        clock = clock.with(ChronoField.AMPM_OF_DAY, time.group("half").equals("p") ? 1 : 0);
      }
      ZoneOffset offset = ZoneOffset.of(Objects.requireNonNullElse(time.group("offset"), "Z"));
      return days * DAY
          + clock.getLong(ChronoField.MILLI_OF_DAY)
          - offset.getTotalSeconds() * 1000.0;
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
