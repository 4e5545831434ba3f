package org.lapwing.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which pairs of features count, and how they are measured. Immutable. */
public final class OverlapOptions {
  private Relation relation = Relation.OVERLAP;
  private OptionalDouble minWidth = OptionalDouble.empty();
  private double minArea;
  private boolean clip;
  private List<String> same = List.of();
  private @Nullable String different;
  private @Nullable String by;
  private @Nullable String byB;
  private @Nullable Path accepted;
  private Approximation approximation = Approximation.AUTO;
  private boolean unrefined;
  private OptionalDouble distance = OptionalDouble.empty();
  private Set<Overlap.Kind> kinds = Collections.unmodifiableSet(EnumSet.allOf(Overlap.Kind.class));
  private double minPercent;
  private @Nullable String earlier;
  private @Nullable String earlierB;

  private OverlapOptions() {}

  /** Pairs whose interiors meet, less hairlines, measured whole. */
  public static OverlapOptions defaults() {
    return new OverlapOptions();
  }

  /** Whether features that only touch are pairs too. */
  public OverlapOptions withRelation(Relation value) {
    return with(copy -> copy.relation = value);
  }

  /**
   * Leaves out hairlines: overlaps of polygons in which no circle of this many metres across fits.
   * 0 is exact. The default is 0.001, and 0 for a layer with no CRS.
   */
  public OverlapOptions withMinWidth(double metres) {
    return with(copy -> copy.minWidth = OptionalDouble.of(size(metres, OptionKey.MIN_WIDTH)));
  }

  /** Leaves out overlaps of polygons of fewer square metres. */
  public OverlapOptions withMinArea(double squareMetres) {
    return with(copy -> copy.minArea = size(squareMetres, OptionKey.MIN_AREA));
  }

  /**
   * Adds the pairs that are no farther apart than this many metres. Two lines then share the parts
   * of each that lie within this distance of the other.
   */
  public OverlapOptions withDistance(double metres) {
    return with(copy -> copy.distance = OptionalDouble.of(size(metres, OptionKey.DISTANCE) + 0.0));
  }

  /** Only pairs of these kinds. */
  public OverlapOptions withKinds(Set<Overlap.Kind> value) {
    if (value.isEmpty()) {
      throw LapwingException.of("%s needs at least one kind of pair.", OptionKey.KIND);
    }
    return with(copy -> copy.kinds = Collections.unmodifiableSet(EnumSet.copyOf(value)));
  }

  /**
   * Only pairs in which either feature has at least this share, from 0 to 100, in common with the
   * other.
   */
  public OverlapOptions withMinPercent(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw LapwingException.of("%s must be from 0 to 100, not %s.", OptionKey.MIN_PCT, percent);
    }
    return with(copy -> copy.minPercent = percent);
  }

  /**
   * Only pairs in which {@code b} has the smaller date or number in this field, so that {@code a}
   * is the later one. A feature that has no value is in no pair.
   */
  public OverlapOptions withEarlier(String field) {
    return with(copy -> copy.earlier = field);
  }

  /** The field that gives the second layer's dates or numbers, where it has another name. */
  public OverlapOptions withEarlierB(String field) {
    return with(copy -> copy.earlierB = field);
  }

  /** Whether shared parts are cut to the extent, and what is left is measured. */
  public OverlapOptions withClip(boolean value) {
    return with(copy -> copy.clip = value);
  }

  /** Only pairs that agree in this field, and in those given before. */
  public OverlapOptions withSame(String field) {
    return with(copy -> copy.same = Stream.concat(same.stream(), Stream.of(field)).toList());
  }

  /** Only pairs that differ in this field. */
  public OverlapOptions withDifferent(String value) {
    return with(copy -> copy.different = value);
  }

  /** Sums the pairs by the values of this field: see {@link OverlapSummary#classPairs}. */
  public OverlapOptions withBy(String value) {
    return with(copy -> copy.by = value);
  }

  /** The field that gives the second layer's classes, where it has another name. */
  public OverlapOptions withByB(String value) {
    return with(copy -> copy.byB = value);
  }

  /**
   * Leaves out known exceptions: the pairs in a CSV file ({@code id_a,id_b}, and optionally {@code
   * area_m2,x,y}) or in an earlier result. A pair that has since grown by over 1% is reported
   * again.
   */
  public OverlapOptions withAccepted(Path value) {
    return with(copy -> copy.accepted = value);
  }

  /** What stands in for a feature in the index. The answers are the same. */
  public OverlapOptions withApproximation(Approximation value) {
    return with(copy -> copy.approximation = value);
  }

  /** Whether to report the pairs of the approximations themselves, which have no measures. */
  public OverlapOptions withUnrefined(boolean value) {
    return with(copy -> copy.unrefined = value);
  }

  /** What makes two features a pair. */
  public Relation relation() {
    return relation;
  }

  /** The least width in metres, if one was set. */
  public OptionalDouble minWidth() {
    return minWidth;
  }

  /** The least area in square metres. */
  public double minArea() {
    return minArea;
  }

  /** The greatest distance in metres, if one was set. */
  public OptionalDouble distance() {
    return distance;
  }

  /** The kinds of pairs that are reported: all, unless some were chosen. */
  public Set<Overlap.Kind> kinds() {
    return kinds;
  }

  /** The least share of either feature, from 0 to 100. */
  public double minPercent() {
    return minPercent;
  }

  /** The field that tells the earlier feature from the later, if any. */
  public Optional<String> earlier() {
    return Optional.ofNullable(earlier);
  }

  /** The second layer's field for that, if it has its own. */
  public Optional<String> earlierB() {
    return Optional.ofNullable(earlierB);
  }

  /** Whether shared parts are cut to the extent. */
  public boolean clip() {
    return clip;
  }

  /** The fields in which a pair must agree. */
  public List<String> same() {
    return same;
  }

  /** The field in which a pair must differ, if any. */
  public Optional<String> different() {
    return Optional.ofNullable(different);
  }

  /** The field that gives the classes, if any. */
  public Optional<String> by() {
    return Optional.ofNullable(by);
  }

  /** The second layer's field of classes, if it has its own. */
  public Optional<String> byB() {
    return Optional.ofNullable(byB);
  }

  /** The file of known exceptions, if any. */
  public Optional<Path> accepted() {
    return Optional.ofNullable(accepted);
  }

  /** What stands in for a feature in the index. */
  public Approximation approximation() {
    return approximation;
  }

  /** Whether pairs are those of the approximations. */
  public boolean unrefined() {
    return unrefined;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OverlapOptions options && values().equals(options.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<@Nullable Object> values() {
    return Arrays.asList(
        relation,
        minWidth,
        minArea,
        clip,
        same,
        different,
        by,
        byB,
        accepted,
        approximation,
        unrefined,
        distance,
        kinds,
        minPercent,
        earlier,
        earlierB);
  }

  private OverlapOptions with(Consumer<OverlapOptions> change) {
    OverlapOptions copy = new OverlapOptions();
    copy.relation = relation;
    copy.minWidth = minWidth;
    copy.minArea = minArea;
    copy.clip = clip;
    copy.same = same;
    copy.different = different;
    copy.by = by;
    copy.byB = byB;
    copy.accepted = accepted;
    copy.approximation = approximation;
    copy.unrefined = unrefined;
    copy.distance = distance;
    copy.kinds = kinds;
    copy.minPercent = minPercent;
    copy.earlier = earlier;
    copy.earlierB = earlierB;
    change.accept(copy);
    return copy;
  }

  static double size(double value, OptionKey option) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw LapwingException.of("%s must be 0 or more, not %s.", option, value);
    }
    return value;
  }

  /** What makes two features a pair. */
  public enum Relation {
    /** Their interiors share a point. Containment and duplicates count. */
    OVERLAP,
    /** They share any point, so touching counts, in space or in a span. No hairline is hidden. */
    INTERSECT
  }

  /** What stands in for a feature in the index. */
  public enum Approximation {
    /** Whatever is expected to cost least. */
    AUTO,
    /** Its bounding box. */
    BOX,
    /** Its smallest enclosing disk. */
    FAT
  }
}
