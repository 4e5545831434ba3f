package org.lapwing.internal.load.filter;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.load.filter.Term.Kind;
import org.lapwing.text.Excerpt;

/**
 * The functions of which GeoTools's own version goes by the machine's zone or locale, or cuts a
 * number to 32 bits. All others are left to it.
 */
@SuppressWarnings("JavaUtilDate") // ECQL's date patterns are those of SimpleDateFormat.
final class Functions {
  private Functions() {}

  static Term call(String name, List<Term> arguments) {
    return switch (name.toLowerCase(Locale.ROOT) + "/" + arguments.size()) {
      case "strtolowercase/1", "lower/1" ->
          of(Kind.TEXT, name, arguments, v -> text(v[0]).toLowerCase(Locale.ROOT), Kind.TEXT);
      case "strtouppercase/1", "upper/1" ->
          of(Kind.TEXT, name, arguments, v -> text(v[0]).toUpperCase(Locale.ROOT), Kind.TEXT);
      case "strcapitalize/1" ->
          of(Kind.TEXT, name, arguments, v -> capitalize(text(v[0])), Kind.TEXT);
      case "abs/1" -> of(Kind.NUMBER, name, arguments, v -> abs(v[0]), Kind.NUMBER);
      case "round/1" -> of(Kind.NUMBER, name, arguments, v -> round(v[0]), Kind.NUMBER);
      case "parsedouble/1" -> of(Kind.NUMBER, name, arguments, v -> v[0], Kind.NUMBER);
      case "numberformat/2" ->
          of(
              Kind.TEXT,
              name,
              arguments,
              v ->
                  new DecimalFormat(text(v[0]), new DecimalFormatSymbols(Locale.ROOT)).format(v[1]),
              Kind.TEXT,
              Kind.NUMBER);
      case "dateformat/2" ->
          of(
              Kind.TEXT,
              name,
              arguments,
              v -> dates(v[0]).format(Date.from((Instant) v[1])),
              Kind.TEXT,
              Kind.TIME);
      case "dateparse/2" ->
          of(Kind.TIME, name, arguments, v -> date(v[0], text(v[1])), Kind.TEXT, Kind.TEXT);
      default -> GeoToolsFunction.call(name, arguments);
    };
  }

  /** A function whose arguments are read as these kinds. */
  private static Term of(
      Kind result,
      String name,
      List<Term> arguments,
      Function<Object[], @Nullable Object> function,
      Kind... kinds) {
    return Term.of(
        result,
        name,
        arguments,
        values -> {
          for (int i = 0; i < kinds.length; i++) {
            Object read = FilterValues.require(values[i], kinds[i], arguments.get(i));
            if (read == null) {
              return null;
            }
            values[i] = read;
          }
          return function.apply(values);
        });
  }

  private static String text(Object value) {
    return (String) value;
  }

  private static String capitalize(String text) {
    char[] letters = text.toLowerCase(Locale.ROOT).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (i == 0 || Character.isWhitespace(letters[i - 1])) {
        letters[i] = Character.toTitleCase(letters[i]);
      }
    }
    return new String(letters);
  }

  private static Object abs(Object number) {
    return number instanceof Long whole && whole != Long.MIN_VALUE
        ? (Object) Math.abs(whole)
        : (Object) Math.abs(((Number) number).doubleValue());
  }

  /** A half goes away from zero, as in SQL. */
  private static Object round(Object number) {
    return number instanceof Double real && Math.abs(real) < 0x1p53
        ? (Object) Math.copySign((double) Math.round(Math.abs(real)), real)
        : number;
  }

  private static SimpleDateFormat dates(Object pattern) {
    SimpleDateFormat format = new SimpleDateFormat(text(pattern), Locale.ENGLISH);
    format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
    format.setLenient(false);
    return format;
  }

  private static @Nullable Instant date(Object pattern, String text) {
    Date date = dates(pattern).parse(text, new ParsePosition(0));
    if (date == null && !text.isBlank()) {
      throw new IllegalArgumentException(
          "'%s' is no date like %s".formatted(Excerpt.of(text), Excerpt.of(text(pattern))));
    }
    return date == null ? null : date.toInstant();
  }
}
