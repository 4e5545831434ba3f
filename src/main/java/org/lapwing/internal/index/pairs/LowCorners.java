package org.lapwing.internal.index.pairs;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the slabs in which the lowest corners of intersections lie, without listing the pairs.
 *
 * <p>On each axis that corner comes from the low end of one of the two boxes. The box that supplies
 * most of them <em>owns</em> it; the axes that its partner supplies are <em>free</em>. For a set of
 * free axes, this finds each owner with each combination of slabs on those axes, once. One search
 * for any partner yields a combination or rules out a whole range of them.
 */
final class LowCorners {
  private final Boxes boxes;
  private final Pairing pairing;
  private final Slabs slabs;
  private final int free;
  private final Witnesses.Sink sink;
  private final Steps uncounted = new Steps();

  /** By layer: the boxes, flattened to their low ends on the free axes. */
  private final BoxTree[] faces;

  private int found;

  private LowCorners(Boxes boxes, Pairing pairing, Slabs slabs, int free, Witnesses.Sink sink) {
    this.boxes = boxes;
    this.pairing = pairing;
    this.slabs = slabs;
    this.free = free;
    this.sink = sink;
    int stride = 2 * boxes.dimensions();
    double[] flat = new double[stride * boxes.size()];
    Arrays.setAll(
        flat,
        i -> {
          int axis = i % boxes.dimensions();
          boolean low = i % stride == axis || (free >> axis & 1) == 1;
          return low ? boxes.low(i / stride, axis) : boxes.high(i / stride, axis);
        });
    Boxes flattened = new Boxes(boxes.dimensions(), flat);
    faces = new BoxTree[pairing.layers()];
    Arrays.setAll(faces, layer -> BoxTree.of(flattened, pairing.items(layer, boxes.size())));
  }

  /** Whether a box owns a corner to which its partner supplies these axes. Axis 0 breaks a tie. */
  static boolean isOwned(int free, int dimensions) {
    return 2 * Integer.bitCount(free) + free % 2 <= dimensions;
  }

  /** Finds the corners of boxes in rank space whose free axes are those with their bits set. */
  static void find(Boxes boxes, Pairing pairing, Slabs slabs, int free, Witnesses.Sink sink) {
    LowCorners corners = new LowCorners(boxes, pairing, slabs, free, sink);
    for (int owner = 0; owner < boxes.size(); owner++) {
      Window face = boxes.get(owner);
      for (int axis = 0; axis < boxes.dimensions(); axis++) {
        face = (free >> axis & 1) == 1 ? face : face.side(axis, false);
      }
      corners.search(owner, face);
    }
  }

  /** Reports one corner in a part of the owner's face, and searches the slabs around it. */
  private void search(int owner, Window face) {
    ArrayDeque<Window> parts = new ArrayDeque<>();
    parts.push(face);
    while (!parts.isEmpty()) {
      Window part = parts.pop();
      if (faces[pairing.partnerLayer(owner)].search(
          part, box -> (found = box) == owner, uncounted)) {
        continue;
      }
      Window corner = boxes.clip(found, part).corner(0);
      sink.accept(owner, corner);
      for (int axes = free; axes != 0; axes &= axes - 1) {
        int axis = Integer.numberOfTrailingZeros(axes);
        int slab = slabs.of(corner.low(axis));
        double first = slabs.start(slab);
        double next = slabs.start(slab + 1);
        if (part.low(axis) < first) {
          parts.push(part.with(axis, part.low(axis), first - 1));
        }
        if (part.high(axis) >= next) {
          parts.push(part.with(axis, next, part.high(axis)));
        }
        part =
            part.with(axis, Math.max(first, part.low(axis)), Math.min(next - 1, part.high(axis)));
      }
    }
  }
}
