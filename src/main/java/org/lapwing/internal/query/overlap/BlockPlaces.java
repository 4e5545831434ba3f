package org.lapwing.internal.query.overlap;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.locationtech.jts.geom.Envelope;

/**
 * Where a block of entries that lie close together is to each large polygon. Most blocks are wholly
 * inside such a polygon or wholly outside it, and one search of its edges then settles all their
 * entries. For one thread.
 */
final class BlockPlaces {
  /** How many entries that follow each other in a tree make a block. */
  static final int BLOCK = 32;

  /** In a polygon with fewer vertices, a single entry is located quickly enough. */
  static final int LARGE = 1000;

  private final DistinctFeatures entries;
  private final Map<Integer, Location> places = new HashMap<>();
  private final BoxTree order;
  private int from;
  private @Nullable Envelope box;

  BlockPlaces(DistinctFeatures entries, BoxTree order) {
    this.entries = entries;
    this.order = order;
  }

  /** Goes on to the block that starts at a position in the tree. */
  void start(int position) {
    from = position;
    box = null;
    places.clear();
  }

  /** Where every entry of the block lies to another entry; {@code ON_EDGE} if that is not known. */
  Location placeIn(int other) {
    ValidGeometry polygons = entries.geometry(other);
    // Under a distance, an entry outside the polygon may still be its partner.
    return polygons.vertexCount() < LARGE || entries.surroundings() != null
        ? Location.ON_EDGE
        : places.computeIfAbsent(other, key -> Relator.placeOf(box(), polygons));
  }

  private Envelope box() {
    if (box == null) {
      Boxes boxes = entries.boxes();
      box = new Envelope();
      for (int position = from; position < Math.min(order.size(), from + BLOCK); position++) {
        int entry = order.idAt(position);
        box.expandToInclude(boxes.low(entry, 0), boxes.low(entry, 1));
        box.expandToInclude(boxes.high(entry, 0), boxes.high(entry, 1));
      }
    }
    return box;
  }
}
