package org.lapwing.app.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary;
import org.lapwing.text.csv.CsvCells;

/**
 * Takes a command's rows for standard output. Nothing is printed before the first row or the end,
 * so a call that fails early prints nothing. A NaN is an empty value.
 */
abstract class Printer {
  final Console console;
  final List<String> columns;

  Printer(Console console, List<String> columns) {
    this.console = console;
    this.columns = columns;
  }

  /** The forms of standard output. */
  enum Format {
    TABLE,
    CSV,
    JSON;

    /**
     * @param worstFirst the order of a table, which is cut to a screen; null for all rows in turn
     */
    Printer printer(
        Console console,
        List<String> columns,
        @Nullable Comparator<@Nullable Object[]> worstFirst) {
      return switch (this) {
        case TABLE -> new TablePrinter(console, columns, worstFirst);
        case CSV -> new CsvPrinter(console, columns);
        case JSON -> new JsonPrinter(console, columns);
      };
    }

    /** Prints one number or truth value: bare, or in JSON as the one row's only column. */
    void printOne(Console console, String column, Object value, Map<String, ?> summary) {
      if (this == JSON) {
        Printer printer = new JsonPrinter(console, List.of(column));
        printer.row(value);
        printer.finish(summary);
      } else {
        console.print(value + "\n");
      }
    }
  }

  /** The summary that JSON prints: the command's own totals, and then what all have. */
  static Map<String, Object> summary(Map<String, ?> totals, Summary summary) {
    Map<String, Object> all = new LinkedHashMap<>(totals);
    all.put("features", summary.features());
    List<Object> problems = new ArrayList<>();
    for (Problem problem : summary.problems()) {
      problems.add(
          object(
              List.of("id", "source", "action", "reason"),
              problem.id(),
              problem.source(),
              problem.action().label(),
              problem.reason()));
    }
    all.put("problems", problems);
    all.put("warnings", Flags.worded(summary.warningMessages()));
    all.put(
        "written",
        summary.written().stream()
            .map(l -> object(List.of("layer", "file", "rows"), l.name(), l.file(), l.rows()))
            .toList());
    all.put(
        "removed",
        summary.removed().stream()
            .map(l -> object(List.of("layer", "file"), l.name(), l.file()))
            .toList());
    return all;
  }

  /** Takes a row. The printer may keep the array. */
  abstract void row(@Nullable Object... values);

  abstract void finish(Map<String, ?> summary);

  static @Nullable Object known(@Nullable Object value) {
    return value instanceof Double number && number.isNaN() ? null : value;
  }

  private static Map<String, @Nullable Object> object(
      List<String> names, @Nullable Object... values) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      object.put(names.get(i), values[i]);
    }
    return object;
  }

  private static final class CsvPrinter extends Printer {
    private boolean started;

    CsvPrinter(Console console, List<String> columns) {
      super(console, columns);
    }

    @Override
    void row(@Nullable Object... values) {
      start();
      List<@Nullable Object> cells = new ArrayList<>(values.length);
      for (Object value : values) {
        cells.add(known(value));
      }
      console.print(CsvCells.row(cells) + "\n");
    }

    @Override
    void finish(Map<String, ?> summary) {
      start();
    }

    private void start() {
      if (!started) {
        started = true;
        console.print(CsvCells.row(columns) + "\n");
      }
    }
  }

  private static final class JsonPrinter extends Printer {
    private boolean started;

    JsonPrinter(Console console, List<String> columns) {
      super(console, columns);
    }

    @Override
    void row(@Nullable Object... values) {
      console.print((started ? ",\n" : "{\"rows\":[\n") + Json.of(object(columns, values)));
      started = true;
    }

    @Override
    void finish(Map<String, ?> summary) {
      console.print((started ? "\n" : "{\"rows\":[") + "],\"summary\":" + Json.of(summary) + "}\n");
    }
  }
}
