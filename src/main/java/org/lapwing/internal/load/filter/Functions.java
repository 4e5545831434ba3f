package org.lapwing.internal.load.filter;

import static org.lapwing.internal.load.filter.Term.Kind.NUMBER;
import static org.lapwing.internal.load.filter.Term.Kind.TEXT;
import static org.lapwing.internal.load.filter.Term.Kind.TIME;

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

/**
 * Lapwing's own versions of the functions whose GeoTools versions depend on the machine's time zone
 * or locale, or cut a number to 32 bits. Any other call goes to {@link GeoToolsFunction}.
 */
@SuppressWarnings("JavaUtilDate") // ECQL's date patterns are those of SimpleDateFormat.
record Functions(String name, List<Term> arguments) {
  Term call() {
    return switch (name.toLowerCase(Locale.ROOT) + "/" + arguments.size()) {
      case "strtolowercase/1", "lower/1" ->
          of(TEXT, v -> text(v[0]).toLowerCase(Locale.ROOT), TEXT);
      case "strtouppercase/1", "upper/1" ->
          of(TEXT, v -> text(v[0]).toUpperCase(Locale.ROOT), TEXT);
      case "strcapitalize/1" -> of(TEXT, v -> capitalize(text(v[0])), TEXT);
      case "abs/1" -> of(NUMBER, v -> abs(v[0]), NUMBER);
      case "round/1" -> of(NUMBER, v -> round(v[0]), NUMBER);
      case "parsedouble/1" -> of(NUMBER, v -> v[0], NUMBER);
      case "numberformat/2" -> of(TEXT, v -> numbers(v[0]).format(v[1]), TEXT, NUMBER);
      case "dateformat/2" ->
          of(TEXT, v -> dates(v[0]).format(Date.from((Instant) v[1])), TEXT, TIME);
      case "dateparse/2" -> of(TIME, v -> date(v[0], text(v[1])), TEXT, TEXT);
      default -> GeoToolsFunction.call(name, arguments);
    };
  }

  /** A function whose arguments are read as these kinds. */
  private Term of(Kind result, Function<Object[], @Nullable Object> function, Kind... kinds) {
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

  /** Rounds halves away from zero, as SQL does. */
  private static Object round(Object number) {
    return number instanceof Double real && Math.abs(real) < 0x1p53
        ? (Object) Math.copySign((double) Math.round(Math.abs(real)), real)
        : number;
  }

  private static DecimalFormat numbers(Object pattern) {
    return new DecimalFormat(text(pattern), new DecimalFormatSymbols(Locale.ROOT));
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
      throw new FilterFault("'%s' is no date like %s", text, text(pattern));
    }
    return date == null ? null : date.toInstant();
  }
}
