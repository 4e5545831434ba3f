package org.lapwing.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * The values of a span's one or two fields, as doubles on one axis: numbers as they are, and times
 * as epoch milliseconds. Text is read whole columns at a time, so that the values that can be read
 * only one way settle {@code 01/02/2024} and {@code 1,234}. Immutable; 8 bytes a value.
 *
 * <pre>{@code
 * SpanValues.Builder builder = SpanValues.builder("leases.gpkg", List.of("start", "end"));
 * builder.add(0, start).add(1, end); // for each row
 * SpanValues values = builder.build();
 * }</pre>
 */
public final class SpanValues {
  private final SpanAxis axis;
  private final double[][] columns;
  private final Map<Long, String> problems;

  private SpanValues(SpanAxis axis, double[][] columns, Map<Long, String> problems) {
    this.axis = axis;
    this.columns = columns;
    this.problems = problems;
  }

  /** Collects the values of these fields, which are numbered from 0 as columns. */
  public static Builder builder(String layerLabel, List<String> fields) {
    return new Builder(layerLabel, fields, -1);
  }

  /** The same, but a day, a month or a year in the last field stands for its last millisecond. */
  public static Builder withInclusiveEnd(String layerLabel, List<String> fields) {
    return new Builder(layerLabel, fields, fields.size() - 1);
  }

  public SpanAxis axis() {
    return axis;
  }

  /** A column's values by row; NaN where one is empty or unreadable. Never change the array. */
  public double[] column(int column) {
    return columns[column];
  }

  /** Why a value is unreadable, for the user; null where it is read, or empty. */
  public @Nullable String problem(int column, int row) {
    return Double.isNaN(columns[column][row]) ? problems.get(cell(column, row)) : null;
  }

  private static long cell(int column, int row) {
    return (long) column << 32 | row;
  }

  /** Takes each column's values in row order. For one thread. */
  public static final class Builder {
    private static final Set<String> OPEN = Set.of("ongoing", "present", "current", "open");
    private static final int MAX_KNOWN_DATES = 1 << 16;
    private static final Decimals UNSETTLED = new Decimals(false);

    private final String layerLabel;
    private final List<String> fields;
    private final Column[] columns;
    private final Map<String, Known> knownDates = new HashMap<>();
    private SpanSpelling seen = new SpanSpelling();

    /** The column whose days, months and years are covered whole, or -1. */
    private final int inclusive;

    private Builder(String layerLabel, List<String> fields, int inclusive) {
      this.inclusive = inclusive;
      this.layerLabel = layerLabel;
      this.fields = List.copyOf(fields);
      columns = new Column[fields.size()];
      Arrays.setAll(columns, column -> new Column());
    }

    /** Adds a column's next value: null, a Number, a LocalDate, an Instant or text. */
    public Builder add(int column, @Nullable Object value) {
      long asTimes = seen.times + seen.compactDates + seen.years;
      long asNumbers = seen.numbers + seen.compactDates;
      addValue(column, value);
      if (seen.times + seen.compactDates + seen.years > asTimes) {
        seen.withTimes.set(column);
      }
      if (seen.numbers + seen.compactDates > asNumbers) {
        seen.withNumbers.set(column);
      }
      return this;
    }

    private void addValue(int column, @Nullable Object value) {
      Column target = columns[column];
      if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
        double plain = number.doubleValue();
        seen.numbers++;
        seen.years += plain >= 1000 && plain <= 9999 && plain == Math.rint(plain) ? 1 : 0;
        target.add(plain, false);
      } else if (value instanceof LocalDate date) {
        seen.times++;
        target.add(instant(column, (double) date.toEpochDay() * Dates.DAY, false), true);
      } else if (value instanceof Instant instant) {
        seen.times++;
        seen.sawTimeOfDay = true;
        target.add((double) instant.toEpochMilli(), true);
      } else if (value == null || value instanceof Number) {
        target.add(Double.NaN, false);
      } else {
        addText(column, value.toString().strip());
      }
    }

    /** Keeps the text only where its reading depends on the other values. */
    private void addText(int column, String text) {
      Column target = columns[column];
      if (text.length() < 8
          && (Decimals.isNoValue(text) || OPEN.contains(text.toLowerCase(Locale.ROOT)))) {
        target.add(Double.NaN, false);
        return;
      }
      if (Dates.isZeros(text)) {
        target.defer(text);
        return;
      }
      Dates.Reading date = text.length() < 8 ? null : date(text);
      if (date == null) {
        boolean isNumber = seen.decimals.observe(text);
        Dates.Period period = isNumber && text.length() != 4 ? null : Dates.period(text);
        if (period != null && !isNumber) {
          seen.times++;
          target.add(instant(column, period), true);
          return;
        }
        seen.numbers += isNumber ? 1 : 0;
        seen.years += period != null ? 1 : 0;
        // A year such as 0987 must keep its zero.
        if (isNumber && !UNSETTLED.isAmbiguous(text) && (period == null || text.charAt(0) != '0')) {
          target.add(UNSETTLED.parse(text), false);
          return;
        }
      } else if (text.chars().allMatch(Character::isDigit)) {
        seen.compactDates++;
        seen.sawTimeOfDay |= date.hasTime();
      } else {
        seen.times++;
        seen.sawTimeOfDay |= date.hasTime();
        seen.sawDayFirst |= Double.isNaN(date.monthFirst());
        seen.sawMonthFirst |= Double.isNaN(date.dayFirst());
        if (!(Math.abs(date.dayFirst() - date.monthFirst()) > 0)) {
          double start = Double.isNaN(date.dayFirst()) ? date.monthFirst() : date.dayFirst();
          target.add(instant(column, start, date.hasTime()), true);
          return;
        }
      }
      Known known = knownDates.get(text);
      target.defer(known == null ? text : known.text());
    }

    /** Dates repeat, so each is read once, and its text is kept once. */
    private Dates.@Nullable Reading date(String text) {
      Known known = knownDates.get(text);
      Dates.Reading date = known == null ? Dates.read(text) : known.date();
      if (known == null && date != null && knownDates.size() < MAX_KNOWN_DATES) {
        knownDates.put(text, new Known(text, date));
      }
      return date;
    }

    /** What the values so far show. */
    public SpanSpelling spelling() {
      return seen;
    }

    /** As {@link #build()}, for some of the rows of a layer whose values show this as a whole. */
    public SpanValues build(SpanSpelling whole) {
      seen = whole;
      return build(whole.isTime() ? whole.withTimes : whole.withNumbers);
    }

    /** Fails where a value stays ambiguous, or a column is not on the axis at all. */
    public SpanValues build() {
      return build(new BitSet());
    }

    private SpanValues build(BitSet readElsewhere) {
      Map<Long, String> problems = new HashMap<>();
      double[][] values = new double[columns.length][];
      for (int column = 0; column < columns.length; column++) {
        values[column] = resolve(column, readElsewhere.get(column), problems);
      }
      return new SpanValues(new SpanAxis(seen.kind()), values, problems);
    }

    private double[] resolve(int index, boolean readElsewhere, Map<Long, String> problems) {
      boolean isTime = seen.isTime();
      Column column = columns[index];
      double[] values = Arrays.copyOf(column.values, column.size);
      String firstProblem = null;
      boolean anyRead = readElsewhere;
      for (int row = 0; row < values.length; row++) {
        String text = column.text(row);
        if (text != null && Dates.isZeros(text)) {
          values[row] = !isTime && text.equals("00000000") && seen.numbers > 0 ? 0 : Double.NaN;
          continue;
        }
        if (text != null) {
          values[row] = isTime ? time(index, text) : number(index, text);
        } else if (!Double.isNaN(values[row]) && column.isTime.get(row) != isTime) {
          text =
              new SpanAxis(isTime ? SpanAxis.Kind.NUMBER : SpanAxis.Kind.DATE).format(values[row]);
          values[row] = isTime ? time(index, text) : Double.NaN;
        }
        anyRead |= !Double.isNaN(values[row]);
        if (text != null && Double.isNaN(values[row])) {
          String wanted = isTime ? "date" : seen.numbers == 0 ? "date or number" : "number";
          String problem =
              fields.get(index) + " is \"" + Excerpt.of(text) + "\", which is no " + wanted;
          problems.put(cell(index, row), problem);
          firstProblem = firstProblem == null ? problem : firstProblem;
        }
      }
      // An end field with nothing but a few remarks in it is flagged row by row.
      boolean otherAxis = isTime ? seen.numbers > 0 : !column.isTime.isEmpty();
      if (!anyRead && firstProblem != null && (index == 0 || otherAxis)) {
        throw LapwingException.of(
            "%s: %s, and neither is any other of its values. Give %s fields that all hold numbers, or all hold dates with four-digit years, such as 2024-01-31.",
            layerLabel, firstProblem, OptionKey.SPAN);
      }
      return values;
    }

    private double time(int column, String text) {
      Dates.Reading date = date(text);
      if (date == null) {
        Dates.Period period = Dates.period(text);
        return period == null ? Double.NaN : instant(column, period);
      }
      if (date.dayFirst() != date.monthFirst() && seen.sawDayFirst == seen.sawMonthFirst) {
        throw LapwingException.of(
            "%s: %s is \"%s\", which may mean %s or %s, and %s. Store the dates as YYYY-MM-DD.",
            layerLabel,
            fields.get(column),
            text,
            day(date.dayFirst()),
            day(date.monthFirst()),
            seen.sawDayFirst ? "other values go both ways" : "no other value shows which");
      }
      return instant(
          column, seen.sawDayFirst ? date.dayFirst() : date.monthFirst(), date.hasTime());
    }

    private double instant(int column, double start, boolean hasTime) {
      return column == inclusive && !hasTime ? start + Dates.DAY - 1 : start;
    }

    private double instant(int column, Dates.Period period) {
      return column == inclusive ? period.end() - 1 : period.start();
    }

    private double number(int column, String text) {
      if (seen.decimals.isAmbiguous(text)) {
        throw new LapwingException(
            layerLabel + ": " + fields.get(column) + " " + Decimals.advice(text));
      }
      return seen.decimals.parse(text);
    }

    private static LocalDate day(double millis) {
      return LocalDate.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC);
    }
  }

  private record Known(String text, Dates.Reading date) {}

  /** The values so far, and the texts that are still to be read. */
  private static final class Column {
    final BitSet isTime = new BitSet();
    double[] values = new double[16];
    @Nullable String[] texts = new String[0];
    int size;

    void add(double value, boolean time) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      isTime.set(size, time);
      values[size++] = value;
    }

    void defer(String text) {
      add(Double.NaN, false);
      if (texts.length < size) {
        texts = Arrays.copyOf(texts, values.length);
      }
      texts[size - 1] = text;
    }

    @Nullable String text(int row) {
      return row < texts.length ? texts[row] : null;
    }
  }
}
