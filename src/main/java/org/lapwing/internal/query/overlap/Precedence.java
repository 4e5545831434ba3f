package org.lapwing.internal.query.overlap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.SpanAxis;
import org.lapwing.text.SpanValues;

/**
 * Each feature's date or number, which tells the earlier of two features from the later. A feature
 * without one is neither. Immutable.
 */
final class Precedence {
  /** Dates are epoch milliseconds, and an empty value is NaN. */
  private final double[] values;

  private final List<Message> warnings = new ArrayList<>();
  private final double unit;

  Precedence(FeatureSet features, ClassField field) {
    values = new double[features.size()];
    SpanAxis first = read(features, field, 0);
    SpanAxis second = features.pairing().layers() == 2 ? read(features, field, 1) : first;
    if (first.isTime() != second.isTime()
        && first.kind() != SpanAxis.Kind.EMPTY
        && second.kind() != SpanAxis.Kind.EMPTY) {
      String ofFirst = field.name() + " of " + features.origin(0).label();
      String ofSecond = field.nameB() + " of " + features.origin(1).label();
      throw LapwingException.of(
          "%s holds dates, but %s holds numbers. Give %s and %s fields of one kind.",
          first.isTime() ? ofFirst : ofSecond,
          first.isTime() ? ofSecond : ofFirst,
          field.option(),
          field.optionB());
    }
    unit = first.isTime() ? Duration.ofDays(1).toMillis() : 1;
  }

  double value(int feature) {
    return values[feature];
  }

  /** Whether the first feature is later than the second. */
  boolean follows(int later, int earlier) {
    return values[later] > values[earlier];
  }

  /** How much later the first feature is, in days for dates. */
  double apart(int later, int earlier) {
    return (values[later] - values[earlier]) / unit;
  }

  List<Message> warnings() {
    return warnings;
  }

  /** Reads each distinct value of a layer once, by the rules of spans. */
  private SpanAxis read(FeatureSet features, ClassField field, int layer) {
    ClassColumn column = features.classes(field);
    String name = layer == 0 ? field.name() : field.nameB();
    FeatureSet.Origin origin = features.origin(layer);
    int[] rows = new int[column.count()];
    Arrays.fill(rows, -1);
    SpanValues parsed;
    try {
      SpanValues.Builder builder = SpanValues.builder(origin.label(), List.of(name));
      for (int feature = features.start(layer), next = 0;
          feature < features.end(layer);
          feature++) {
        if (rows[column.code(feature)] < 0) {
          rows[column.code(feature)] = next++;
          builder.add(0, column.value(column.code(feature)));
        }
      }
      parsed = builder.build();
    } catch (LapwingException e) {
      throw e.replacing(key -> layer == 0 ? field.option() : field.optionB());
    }
    boolean anyEmpty = false;
    for (int feature = features.start(layer); feature < features.end(layer); feature++) {
      int row = rows[column.code(feature)];
      double value = parsed.column(0)[row];
      values[feature] = Double.isFinite(value) ? value + 0.0 : Double.NaN;
      String problem = parsed.problem(0, row);
      if (problem != null && !origin.options().skipUnreadable()) {
        throw LapwingException.of(
            "%s: feature %s cannot be read: %s. Mend it, or use %s to go on without it.",
            origin.label(),
            String.valueOf(features.id(feature)),
            problem,
            OptionKey.SKIP_UNREADABLE);
      }
      if (Double.isNaN(values[feature]) && !anyEmpty) {
        anyEmpty = true;
        warnings.add(
            Message.of(
                "%s of %s has no date or number in some features, such as %s. Under %s they are in no pair.",
                name, origin.label(), String.valueOf(features.id(feature)), field.option()));
      }
    }
    return parsed.axis();
  }
}
