package org.lapwing.internal.query.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapRule;
import org.lapwing.text.SpanValues;

/**
 * All that cleaning is given: a layer's polygons, and the user's options resolved against them.
 * Safe for many threads.
 */
public final class CleanInput {
  private final FeatureSet features;
  private final CleanOptions options;
  private final Region region;
  private final BitSet fixed;
  private final @Nullable Accepted acceptedPairs;
  private final AcceptedGaps acceptedGaps;
  private final @Nullable ClassColumn ranked;
  private final int[] rankOfClass;
  private @Nullable ChosenFaults chosen;

  /** The areas that have been measured, and 0 for the others. A race costs only time. */
  private final AtomicLongArray areas;

  /**
   * @param features all of a layer, with what {@link #needs} asks for
   * @param region where faults are to be mended
   * @param fixed the features that keep their outlines
   */
  public CleanInput(
      FeatureSet features,
      CleanOptions options,
      Region region,
      BitSet fixed,
      @Nullable Accepted acceptedPairs,
      AcceptedGaps acceptedGaps) {
    this.features = features;
    this.options = options;
    this.region = region;
    this.fixed = fixed;
    this.acceptedPairs = acceptedPairs;
    this.acceptedGaps = acceptedGaps;
    for (int feature = 0; feature < features.size(); feature++) {
      if (!features.geometry(feature).isPolygonal()) {
        throw LapwingException.of(
            "Feature %s of %s has lines or points, and only polygons can be cleaned. Name a layer of polygons, or leave such features out with %s.",
            features.id(feature), features.workingCrs().label(), OptionKey.WHERE);
      }
    }
    areas = new AtomicLongArray(features.size());
    ClassField field = rankField(options).orElse(null);
    ranked = field == null ? null : features.classes(field);
    rankOfClass = field == null ? new int[0] : ranks(features.classes(field), field.name());
  }

  /** Every feature, with the fields that the options name. */
  public static FeatureNeeds needs(CleanOptions options) {
    return new FeatureNeeds(
        Stream.concat(ClassField.same(options.same()).stream(), rankField(options).stream())
            .toList(),
        false,
        null);
  }

  public FeatureSet features() {
    return features;
  }

  public CleanOptions options() {
    return options;
  }

  /** Limits cleaning to these faults, in place of those in the region. Call it before any use. */
  public CleanInput only(ChosenFaults faults) {
    chosen = faults;
    return this;
  }

  Region region() {
    return region;
  }

  @Nullable ChosenFaults chosen() {
    return chosen;
  }

  /** Whether an invalid feature is to be repaired even if it has no other fault. */
  boolean repairs(int feature) {
    return chosen == null && region.meets(features.geometry(feature));
  }

  BitSet fixed() {
    return fixed;
  }

  @Nullable Accepted acceptedPairs() {
    return acceptedPairs;
  }

  AcceptedGaps acceptedGaps() {
    return acceptedGaps;
  }

  /** A feature's area before cleaning. */
  double area(int feature) {
    if (areas.getOpaque(feature) == 0) {
      areas.setOpaque(
          feature,
          Double.doubleToRawLongBits(
              features.workingCrs().metric().area(features.geometry(feature))));
    }
    return Double.longBitsToDouble(areas.getOpaque(feature));
  }

  /** Under a rule that names a field, a number that is higher for the feature that is to win. */
  int rank(int feature) {
    return rankOfClass[Objects.requireNonNull(ranked).code(feature)];
  }

  private static Optional<ClassField> rankField(CleanOptions options) {
    return options.overlapTo().field().map(name -> new ClassField(name, OptionKey.OVERLAP_TO));
  }

  /** Text in which every value is a number or a date is ranked as such, so that 10 is above 9. */
  private int[] ranks(ClassColumn column, String name) {
    double[] order =
        IntStream.range(0, column.count())
            .mapToDouble(code -> isEmpty(column.value(code)) ? Double.NaN : code)
            .toArray();
    if (column.type() == FieldType.TEXT) {
      order = asNumbers(column, name).orElse(order);
    }
    double[] distinct = Arrays.stream(order).distinct().sorted().toArray();
    int sign = options.overlapTo().kind() == OverlapRule.Kind.HIGHEST ? 1 : -1;
    return Arrays.stream(order)
        .mapToInt(
            value ->
                Double.isNaN(value)
                    ? -distinct.length
                    : sign * Arrays.binarySearch(distinct, value))
        .toArray();
  }

  private Optional<double[]> asNumbers(ClassColumn text, String name) {
    SpanValues.Builder builder = SpanValues.builder(features.workingCrs().label(), List.of(name));
    try {
      IntStream.range(0, text.count()).forEach(code -> builder.add(0, text.value(code)));
      SpanValues values = builder.build();
      return IntStream.range(0, text.count()).allMatch(code -> values.problem(0, code) == null)
          ? Optional.of(values.column(0))
          : Optional.empty();
    } catch (LapwingException e) {
      // Only the error for text that is neither numbers nor dates names the span's option. The
      // others are for values that read two ways, whose order is unknown.
      if (!e.message().options().contains(OptionKey.SPAN)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static boolean isEmpty(@Nullable Object value) {
    return value == null || (value instanceof String text && text.isBlank());
  }
}
