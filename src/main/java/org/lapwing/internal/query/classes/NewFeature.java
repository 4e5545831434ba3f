package org.lapwing.internal.query.classes;

import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.GeometryPreparer;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Problem;
import org.lapwing.text.SpanAxis;
import org.locationtech.jts.geom.Geometry;

/**
 * A feature that a caller adds. It is checked and repaired like those that were read from the
 * layer.
 */
final class NewFeature {
  final Object id;
  final @Nullable Object value;
  final ValidGeometry geometry;

  /** The low ends on x, y and the spans, and then the high ends. */
  final double[] box;

  /** Its repair, if it had one. */
  final @Nullable Fault fault;

  NewFeature(
      FeatureSet layer,
      FieldType type,
      Object id,
      @Nullable Object value,
      Geometry given,
      List<@Nullable Object> spanValues) {
    this.id = id(id, layer);

    this.value = ClassColumn.as(type, widened(value));
    if (this.value != null && !type.valueClass().isInstance(this.value)) {
      throw refused(
          "has the class %s, but the field is of type %s. Give a %s."
              .formatted(
                  value, type.name().toLowerCase(Locale.ROOT), type.valueClass().getSimpleName()));
    }
    WorkingCrs workingCrs = layer.workingCrs();

    Repaired cleaned;
    try {
      cleaned =
          GeometryPreparer.of(workingCrs.crs(), layer.origin(0).options(), workingCrs)
              .prepare(Jts.packed(given));
    } catch (LapwingException e) {
      throw refused(e);
    }
    ValidGeometry valid = cleaned.geometry();
    String reason = cleaned.fault();
    if (valid == null) {
      throw refused("cannot be used: " + reason + ". Give it a geometry.");
    }
    geometry = valid;
    fault =
        reason == null
            ? null
            : new Fault(
                0, -1, this.id, Problem.Action.REPAIRED, reason, cleaned.place(), valid.envelope());
    box = box(layer, spanValues);
  }

  /** An id as the layer's features have it. */
  static Object id(Object given, FeatureSet layer) {
    return Objects.requireNonNullElse(
        ClassColumn.as(layer.origin(0).idType(), widened(given)), given);
  }

  LapwingException refused(Object why) {
    return LapwingException.of("The feature %s %s", id, why);
  }

  private double[] box(FeatureSet layer, List<@Nullable Object> spanValues) {
    List<List<String>> spans = layer.origin(0).options().spans();
    List<String> fields = spans.stream().flatMap(List::stream).toList();
    if (spanValues.size() != fields.size()) {
      throw refused(
          "has %d span values. Give one for each of the layer's span fields: %s."
              .formatted(spanValues.size(), fields.isEmpty() ? "none" : String.join(", ", fields)));
    }
    int dimensions = 2 + spans.size();
    double[] ends = new double[2 * dimensions];
    ends[0] = geometry.minX();
    ends[1] = geometry.minY();
    ends[dimensions] = geometry.maxX();
    ends[dimensions + 1] = geometry.maxY();
    Iterator<@Nullable Object> values = spanValues.iterator();
    for (int span = 0; span < spans.size(); span++) {
      SpanAxis axis = layer.spans().axis(span);
      Object first = values.next();
      Object last = spans.get(span).size() == 1 ? first : values.next();
      double start = position(first, axis, Double.NEGATIVE_INFINITY);
      double end = position(last, axis, Double.POSITIVE_INFINITY);
      if (end < start) {
        throw refused("ends (%s) before it starts (%s). Swap the two.".formatted(last, first));
      }
      // A span holds its start and not its end.
      ends[2 + span] = start;
      ends[dimensions + 2 + span] =
          end == start || Double.isInfinite(end) ? end : Math.nextDown(end) + 0.0;
    }
    return ends;
  }

  private static double position(@Nullable Object value, SpanAxis axis, double open) {
    Object plain =
        value instanceof Date time && !(value instanceof java.sql.Date) ? time.toInstant() : value;
    return plain == null || plain.toString().isBlank() ? open : axis.from(plain.toString()) + 0.0;
  }

  private static @Nullable Object widened(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    }
    return value instanceof Float ? (Object) Double.parseDouble(value.toString()) : value;
  }
}
