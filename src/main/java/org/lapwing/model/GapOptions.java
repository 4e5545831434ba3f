package org.lapwing.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which gaps count. A gap's width is the diameter of the largest circle in it. Immutable. */
public final class GapOptions {
  private OptionalDouble minWidth = OptionalDouble.empty();
  private OptionalDouble maxWidth = OptionalDouble.empty();
  private OptionalDouble minArea = OptionalDouble.empty();
  private OptionalDouble maxArea = OptionalDouble.empty();
  private List<Extent> within = List.of();
  private List<String> same = List.of();
  private @Nullable Path accepted;

  private GapOptions() {}

  /** All gaps but hairlines. */
  public static GapOptions defaults() {
    return new GapOptions();
  }

  /**
   * Leaves out hairlines: gaps narrower than this. The default is 0.001, and 0 for a layer with no
   * CRS.
   */
  public GapOptions withMinWidth(double metres) {
    return with(
        copy ->
            copy.minWidth = OptionalDouble.of(OverlapOptions.size(metres, OptionKey.MIN_WIDTH)));
  }

  /** Leaves out gaps wider than this, such as lakes. */
  public GapOptions withMaxWidth(double metres) {
    return with(
        copy ->
            copy.maxWidth = OptionalDouble.of(OverlapOptions.size(metres, OptionKey.MAX_WIDTH)));
  }

  /** Leaves out gaps of a smaller area. */
  public GapOptions withMinArea(double squareMetres) {
    return with(
        copy ->
            copy.minArea =
                OptionalDouble.of(OverlapOptions.size(squareMetres, OptionKey.MIN_AREA)));
  }

  /** Leaves out gaps of a larger area. */
  public GapOptions withMaxArea(double squareMetres) {
    return with(
        copy ->
            copy.maxArea =
                OptionalDouble.of(OverlapOptions.size(squareMetres, OptionKey.MAX_AREA)));
  }

  /**
   * The ground that should be covered, such as a county, as {@link org.lapwing.Extents} reads it.
   * Gaps are cut to it, and uncovered ground along its edge is a gap too.
   */
  public GapOptions withWithin(List<Extent> ground) {
    return with(copy -> copy.within = List.copyOf(ground));
  }

  /**
   * Takes each value of this field, and of those given before, as a layer of its own, such as a
   * floor.
   */
  public GapOptions withSame(String field) {
    return with(copy -> copy.same = Stream.concat(same.stream(), Stream.of(field)).toList());
  }

  /**
   * Leaves out known gaps: those that meet a gap of this earlier result, and have not grown by over
   * 1%.
   */
  public GapOptions withAccepted(Path value) {
    return with(copy -> copy.accepted = value);
  }

  /** The least width in metres, if one was set. */
  public OptionalDouble minWidth() {
    return minWidth;
  }

  /** The greatest width in metres, if one was set. */
  public OptionalDouble maxWidth() {
    return maxWidth;
  }

  /** The least area in square metres, if one was set. */
  public OptionalDouble minArea() {
    return minArea;
  }

  /** The greatest area in square metres, if one was set. */
  public OptionalDouble maxArea() {
    return maxArea;
  }

  /** The ground that should be covered; empty if it is whatever the polygons enclose. */
  public List<Extent> within() {
    return within;
  }

  /** The fields whose values divide the layer. */
  public List<String> same() {
    return same;
  }

  /** The earlier result, if any. */
  public Optional<Path> accepted() {
    return Optional.ofNullable(accepted);
  }

  private GapOptions with(Consumer<GapOptions> change) {
    GapOptions copy = new GapOptions();
    copy.minWidth = minWidth;
    copy.maxWidth = maxWidth;
    copy.minArea = minArea;
    copy.maxArea = maxArea;
    copy.within = within;
    copy.same = same;
    copy.accepted = accepted;
    change.accept(copy);
    return copy;
  }
}
