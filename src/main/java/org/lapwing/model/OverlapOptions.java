package org.lapwing.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
