package org.lapwing.internal.io.geopackage;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;

/** The text in date and time columns: the standard's spelling, and the others that GDAL reads. */
final class Times {
  /** Milliseconds as the standard asks, and more digits only where a value has them. */
  private static final DateTimeFormatter WRITTEN =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 3, 9, true)
          .toFormatter(Locale.ROOT);

  /** A date with the year first, then perhaps a time, then perhaps a zone. */
  private static final Pattern SPELLING =
      Pattern.compile(
          " *(?<year>[+-]?\\d{1,5})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)"
              + "(?:(?: *T| +)(?<hour>\\d\\d?)(?::?(?<minute>\\d\\d?)"
              + "(?::?(?<second>\\d\\d?)(?:[.,](?<fraction>\\d{0,9})\\d*)?)?)?)?"
              + " *(?<utc>Z|UTC|GMT)?(?:(?<sign>[+-])(?<hours>\\d\\d??)(?::?(?<minutes>\\d\\d))?)? *",
          Pattern.CASE_INSENSITIVE);

  /** As in GDAL, a year of two digits lies between 1930 and 2029. */
  private static final int FIRST_SHORT_YEAR = 1930;

  private Times() {}

  /** Null for text that is no date. */
  static @Nullable StoredTime parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int year = number(parts, "year");
    if (parts.group("year").length() <= 2) {
      year = FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }
    String fraction = parts.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "000000000").substring(0, 9));
    int second = number(parts, "second");
    int leap = second == 60 ? 1 : 0;
    try {
      LocalDateTime local =
          LocalDate.of(year, number(parts, "month"), number(parts, "day"))
              .atTime(number(parts, "hour"), number(parts, "minute"), second - leap, nanos)
              .plusSeconds(leap);
      return new StoredTime(local, offset(parts), text);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A time that came from a GeoPackage keeps its text. */
  static String text(StoredTime time) {
    return time.spelling() != null
        ? time.spelling()
        : WRITTEN.format(time.local()) + (time.offset() == null ? "" : time.offset());
  }

  private static @Nullable ZoneOffset offset(Matcher parts) {
    if (parts.group("sign") == null) {
      return parts.group("utc") == null ? null : ZoneOffset.UTC;
    }
    int sign = parts.group("sign").equals("-") ? -1 : 1;
    return ZoneOffset.ofHoursMinutes(
        sign * number(parts, "hours"), sign * number(parts, "minutes"));
  }

  private static int number(Matcher parts, String group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
