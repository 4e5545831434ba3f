package org.lapwing.app.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Range;
import org.lapwing.model.Selected;

/** What {@code select} prints for each range. */
final class SelectRows {
  /** The rows of a range, by their columns. */
  enum Form {
    IDS("id"),
    CROSSINGS("id", "y"),
    CLASSES("class", "count"),
    COUNT("count"),
    CLASS_COUNT("count"),
    ANY("any");

    private final String columns;

    Form(String... columns) {
      this.columns = String.join(",", columns);
    }

    private boolean isOneValue() {
      return this == COUNT || this == CLASS_COUNT || this == ANY;
    }
  }

  private final Console console;
  private final Printer.Format format;
  private final Form form;
  private final boolean numbered;
  private final boolean named;
  private final Printer printer;
  private @Nullable Object only;

  /**
   * @param numbered whether rows begin with the column {@code query}
   * @param named whether they have the column {@code extent}
   */
  SelectRows(Console console, Printer.Format format, Form form, boolean numbered, boolean named) {
    this.console = console;
    this.format = format;
    this.form = form;
    this.numbered = numbered;
    this.named = named;
    String names = (numbered ? "query," : "") + (named ? "extent," : "") + form.columns;
    List<String> columns = List.of(names.split(","));
    Comparator<@Nullable Object[]> asTheyCome = Comparator.comparingInt(row -> 0);
    boolean largestFirst = form == Form.CLASSES && !numbered && !named;
    printer =
        format.printer(
            console,
            columns,
            form.isOneValue() ? null : largestFirst ? TablePrinter.largest(1) : asTheyCome);
  }

  void add(Selected selected) {
    Range range = selected.range();
    List<@Nullable Object> ids = selected.ids();
    switch (form) {
      case IDS -> ids.forEach(id -> row(range, id));
      case CROSSINGS -> {
        for (int row = 0; row < ids.size(); row++) {
          row(range, ids.get(row), selected.y(row));
        }
      }
      case CLASSES -> selected.classes().forEach(c -> row(range, c.value(), c.count()));
      case COUNT -> row(range, (long) selected.size());
      case CLASS_COUNT -> row(range, (long) selected.classes().size());
      case ANY -> row(range, selected.size() > 0);
    }
  }

  void finish(Map<String, ?> summary) {
    if (only != null) {
      format.printOne(console, form.columns, only, summary);
    } else {
      printer.finish(summary);
    }
  }

  private void row(Range range, @Nullable Object... own) {
    if (form.isOneValue() && !numbered && !named) {
      only = own[0];
      return;
    }
    List<@Nullable Object> values = new ArrayList<>();
    if (numbered) {
      values.add((long) range.number());
    }
    if (named) {
      values.add(range.extent().name());
    }
    values.addAll(Arrays.asList(own));
    printer.row(values.toArray());
  }
}
