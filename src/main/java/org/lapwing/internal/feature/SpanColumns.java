package org.lapwing.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.SpanAxis;

/**
 * The ranges that features occupy in further dimensions. Open ends are infinite. A span holds its
 * start and not its end, unless spans are closed or its layer has inclusive ends; one that ends as
 * it starts is an instant. Immutable.
 */
public final class SpanColumns {
  /**
   * One span.
   *
   * @param name its first field and its layer, for errors
   * @param hasValues false if all ends are open, and the axis is only that of the field's type
   * @param holdsEnd the features whose spans hold their ends, even where spans are not closed
   */
  public record Dimension(
      String name,
      SpanAxis axis,
      boolean hasValues,
      double[] starts,
      double[] ends,
      BitSet holdsEnd) {

    Dimension and(Dimension second) {
      if (clashesWith(second)) {
        throw LapwingException.of(
            "%s holds dates, but %s holds numbers. Give %s and %s fields of one kind.",
            axis.isTime() ? name : second.name,
            axis.isTime() ? second.name : name,
            OptionKey.SPAN,
            OptionKey.SPAN_B);
      }

      BitSet held = (BitSet) holdsEnd.clone();
      second.holdsEnd.stream().forEach(feature -> held.set(ends.length + feature));
      return new Dimension(
          name,
          yieldsTo(second) ? second.axis : axis,
          hasValues || second.hasValues,
          joined(starts, second.starts),
          joined(ends, second.ends),
          held);
    }

    /** Whether the other's axis is the one that serves the values of both. */
    private boolean yieldsTo(Dimension other) {
      return other.hasValues && (!hasValues || other.axis.kind() == SpanAxis.Kind.TIMESTAMP);
    }

    private boolean clashesWith(Dimension other) {
      return hasValues && other.hasValues && axis.isTime() != other.axis.isTime();
    }

    private static double[] joined(double[] first, double[] second) {
      return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
  }

  private final List<Dimension> dimensions;
  private final boolean closed;

  public SpanColumns(List<Dimension> dimensions, boolean closed) {
    this.dimensions = List.copyOf(dimensions);
    this.closed = closed;
  }

  /** The same spans, which now hold their ends too, or do not. */
  public SpanColumns closed(boolean holdEnds) {
    return new SpanColumns(dimensions, holdEnds);
  }

  SpanColumns and(SpanColumns second) {
    return new SpanColumns(
        IntStream.range(0, count())
            .mapToObj(span -> dimensions.get(span).and(second.dimensions.get(span)))
            .toList(),
        closed);
  }

  /** Spans like these, whose i-th feature is the feature {@code features[i]} of the i-th set. */
  public SpanColumns gathered(List<SpanColumns> sets, int[] features) {
    List<Dimension> gathered = new ArrayList<>();
    for (int span = 0; span < count(); span++) {
      Dimension deciding = dimensions.get(span);
      double[] starts = new double[features.length];
      double[] ends = new double[features.length];
      BitSet holdsEnd = new BitSet();
      for (int i = 0; i < features.length; i++) {
        Dimension own = sets.get(i).dimensions.get(span);
        deciding = deciding.yieldsTo(own) ? own : deciding;
        starts[i] = own.starts[features[i]];
        ends[i] = own.ends[features[i]];
        holdsEnd.set(i, own.holdsEnd.get(features[i]));
      }
      gathered.add(
          new Dimension(
              dimensions.get(span).name,
              deciding.axis,
              deciding.hasValues,
              starts,
              ends,
              holdsEnd));
    }
    return new SpanColumns(gathered, closed);
  }

  /** Refuses an edit that gives numbers for a span of dates, or dates for one of numbers. */
  public void requireSameKinds(SpanColumns edit) {
    for (int span = 0; span < count(); span++) {
      Dimension own = dimensions.get(span);
      if (own.clashesWith(edit.dimensions.get(span))) {
        throw LapwingException.of(
            own.axis.isTime()
                ? "%s holds dates, but the edit gives numbers."
                : "%s holds numbers, but the edit gives dates.",
            own.name);
      }
    }
  }

  public boolean isClosed() {
    return closed;
  }

  /** The number of dimensions. */
  public int count() {
    return dimensions.size();
  }

  public SpanAxis axis(int span) {
    return dimensions.get(span).axis;
  }

  /** The least value that the feature holds. */
  public double low(int feature, int span) {
    return dimensions.get(span).starts[feature];
  }

  /** The greatest value that the feature holds, so that an index can treat spans as closed. */
  public double high(int feature, int span) {
    return closed ? dimensions.get(span).ends[feature] : lastBeforeEnd(feature, span);
  }

  /** Whether the feature lies in the region's range of every span. */
  public boolean meet(int feature, Region region) {
    return IntStream.range(0, count())
        .allMatch(
            span ->
                low(feature, span) <= region.spanTo()[span]
                    && high(feature, span) >= region.spanFrom()[span]);
  }

  /** Whether in some span, one of two features that meet ends just as the other begins. */
  public boolean onlyTouch(int a, int b) {
    for (int span = 0; span < count(); span++) {
      if (Math.max(low(a, span), low(b, span))
          > Math.min(lastBeforeEnd(a, span), lastBeforeEnd(b, span))) {
        return true;
      }
    }
    return false;
  }

  /** The start and the end of what two features share, for each span; null for an open end. */
  public List<@Nullable Object> shared(int a, int b) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Dimension span : dimensions) {
      double start = Math.max(span.starts[a], span.starts[b]);
      double end = Math.min(span.ends[a], span.ends[b]);
      values.add(Double.isFinite(start) ? span.axis.value(start) : null);
      values.add(Double.isFinite(end) ? span.axis.value(end) : null);
    }
    return Collections.unmodifiableList(values);
  }

  /** The columns of {@link #shared}: {@code span_from}, {@code span_to}, {@code span2_from}… */
  public List<Field> sharedFields() {
    List<Field> fields = new ArrayList<>();
    for (int span = 0; span < count(); span++) {
      FieldType type =
          switch (axis(span).kind()) {
            case NUMBER, EMPTY -> FieldType.REAL;
            case DATE -> FieldType.DATE;
            case TIMESTAMP -> FieldType.TIMESTAMP;
          };
      String name = span == 0 ? "span" : "span" + (span + 1);
      fields.add(new Field(name + "_from", type));
      fields.add(new Field(name + "_to", type));
    }
    return fields;
  }

  private double lastBeforeEnd(int feature, int span) {
    double end = dimensions.get(span).ends[feature];
    boolean holdsEnd =
        dimensions.get(span).holdsEnd.get(feature)
            || end == low(feature, span)
            || Double.isInfinite(end);
    return holdsEnd ? end : Math.nextDown(end) + 0.0;
  }
}
