package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Names, sizes and builds the colour indexes. All give the same colours, at different costs. */
public enum ColourStructure {
  /** {@link EmptinessTree}. */
  TREE,

  /** {@link SpanIndex}. */
  SPAN,

  /** {@link Orthogonal#rectangles}. */
  RECTANGLE,

  /** {@link Orthogonal#boxes}. */
  PERSISTENT,

  /** {@link PlaneEnvelopes} and {@link SpaceEnvelopes}. */
  ENVELOPE,

  /** {@link Restriction}. */
  RESTRICTED;

  /** The most items that are scanned in a leaf of a split tree, or a block of a prefix index. */
  static final int LEAF_SIZE = 256;

  /** The structure with this label. */
  public static Optional<ColourStructure> named(String label) {
    return Arrays.stream(values()).filter(structure -> structure.label().equals(label)).findFirst();
  }

  /** The name that users know it by. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it can index the items for their kind of range. */
  public boolean serves(ColouredSet items) {
    boolean windows = !items.isForHalfSpaces();
    int spans = items.dimensions - items.placeAxes();
    return switch (this) {
      case TREE -> true;
      case SPAN -> items.placeAxes() == 0 && spans == 1;
      case RECTANGLE -> windows && items.placeAxes() == 2 && spans == 0 && items.placesArePoints();
      case PERSISTENT ->
          windows
              && items.placeAxes() == 2
              && spans == 1
              && items.placesArePoints()
              && items.isFlat(2);
      case ENVELOPE -> !windows && items.placeAxes() <= 3 && spans == 0;
      case RESTRICTED -> Restriction.serves(items);
    };
  }

  /**
   * Estimates its size for items that it {@link #serves}. Staircases and hulls are assumed to be as
   * large as those of random points.
   */
  public long estimatedBytes(ColouredSet items) {
    return (long) estimatedBytes(items, items.size(), items.colourCount());
  }

  double estimatedBytes(ColouredSet items, double size, int colours) {
    return switch (this) {
      case TREE -> EmptinessTree.height(colours) * BoxForest.estimatedBytes(size, items.dimensions);
      case SPAN -> size * SpanIndex.BYTES_PER_EVENT * (items.isFlat(0) ? 1 : 2);
      case RECTANGLE -> Orthogonal.rectangleBytes(size, colours, LEAF_SIZE);
      case PERSISTENT -> Orthogonal.boxBytes(size, colours, LEAF_SIZE);
      case ENVELOPE -> {
        double vertices = size * (items.placesArePoints() ? 1 : 8);
        yield items.placeAxes() == 2
            ? PlaneEnvelopes.estimatedBytes(vertices, colours)
            : SpaceEnvelopes.estimatedBytes(vertices, colours);
      }
      case RESTRICTED ->
          new Restriction(items, LEAF_SIZE)
              .estimate((base, rest, some) -> base.estimatedBytes(rest, some, colours))
              .applyAsDouble(size);
    };
  }

  ColourIndex build(ColouredSet items, int[] ids, int leafSize) {
    return switch (this) {
      case TREE -> new EmptinessTree(items, ids, false);
      case SPAN -> new SpanIndex(items, ids);
      case RECTANGLE -> Orthogonal.rectangles(items, ids, leafSize);
      case PERSISTENT -> Orthogonal.boxes(items, ids, leafSize);
      case ENVELOPE ->
          items.placeAxes() == 2 ? new PlaneEnvelopes(items, ids) : new SpaceEnvelopes(items, ids);
      case RESTRICTED -> new Restriction(items, leafSize).build(ids);
    };
  }
}
