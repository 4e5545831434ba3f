package org.lapwing.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which faults cleaning mends, and how. Immutable. */
public final class CleanOptions {
  private OverlapRule overlapTo = OverlapRule.LONGEST_BORDER;
  private OptionalDouble maxOverlapWidth = OptionalDouble.empty();
  private OptionalDouble maxGapWidth = OptionalDouble.empty();
  private OptionalDouble snap = OptionalDouble.empty();
  private @Nullable String fixed;
  private List<String> same = List.of();
  private @Nullable Path accepted;

  private CleanOptions() {}

  /** Mends every overlap, by the longest border, and closes hairline gaps. */
  public static CleanOptions defaults() {
    return new CleanOptions();
  }

  /** Says who keeps the ground that features share. */
  public CleanOptions withOverlapTo(OverlapRule rule) {
    return with(copy -> copy.overlapTo = rule);
  }

  /**
   * Mends only overlaps up to this width. Wider ones stay, for a person to judge, and are written
   * to the layer {@code overlaps}.
   */
  public CleanOptions withMaxOverlapWidth(double metres) {
    return with(
        copy ->
            copy.maxOverlapWidth =
                OptionalDouble.of(OverlapOptions.size(metres, OptionKey.MAX_OVERLAP_WIDTH)));
  }

  /**
   * Gives each gap up to this width to the neighbour with the longest border. The default is 0.001,
   * and 0 for a layer with no CRS.
   */
  public CleanOptions withMaxGapWidth(double metres) {
    return with(
        copy ->
            copy.maxGapWidth =
                OptionalDouble.of(OverlapOptions.size(metres, OptionKey.MAX_GAP_WIDTH)));
  }

  /**
   * Says how far an outline may move to meet its neighbour's. The default is 0.001, and 0 for a
   * layer with no CRS.
   */
  public CleanOptions withSnap(double metres) {
    return with(copy -> copy.snap = OptionalDouble.of(OverlapOptions.size(metres, OptionKey.SNAP)));
  }

  /**
   * The features that pass this ECQL filter keep their outlines. An overlap of two of them stays,
   * and is written to the layer {@code overlaps}.
   */
  public CleanOptions withFixed(String filter) {
    return with(copy -> copy.fixed = filter);
  }

  /**
   * Takes each value of this field, and of those given before, as a layer of its own, such as a
   * floor.
   */
  public CleanOptions withSame(String field) {
    return with(copy -> copy.same = Stream.concat(same.stream(), Stream.of(field)).toList());
  }

  /**
   * Leaves alone the overlaps and gaps in this earlier result, or this CSV file of pairs, unless
   * they have grown by over 1%.
   */
  public CleanOptions withAccepted(Path value) {
    return with(copy -> copy.accepted = value);
  }

  /** Who keeps shared ground. */
  public OverlapRule overlapTo() {
    return overlapTo;
  }

  /** The greatest width of an overlap that is mended, if one was set. */
  public OptionalDouble maxOverlapWidth() {
    return maxOverlapWidth;
  }

  /** The greatest width of a gap that is closed, if one was set. */
  public OptionalDouble maxGapWidth() {
    return maxGapWidth;
  }

  /** How far an outline may move, if that was set. */
  public OptionalDouble snap() {
    return snap;
  }

  /** The filter of the features that keep their outlines, if any. */
  public Optional<String> fixed() {
    return Optional.ofNullable(fixed);
  }

  /** The fields whose values divide the layer. */
  public List<String> same() {
    return same;
  }

  /** The file of known exceptions, if any. */
  public Optional<Path> accepted() {
    return Optional.ofNullable(accepted);
  }

  private CleanOptions with(Consumer<CleanOptions> change) {
    CleanOptions copy = new CleanOptions();
    copy.overlapTo = overlapTo;
    copy.maxOverlapWidth = maxOverlapWidth;
    copy.maxGapWidth = maxGapWidth;
    copy.snap = snap;
    copy.fixed = fixed;
    copy.same = same;
    copy.accepted = accepted;
    change.accept(copy);
    return copy;
  }
}
