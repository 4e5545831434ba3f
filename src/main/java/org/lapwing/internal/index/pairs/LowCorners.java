package org.lapwing.internal.index.pairs;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * Finds the slabs that hold the lowest corners of the boxes' intersections, without listing the
 * pairs.
 *
 * <p>On each axis, such a corner takes its coordinate from the low end of one of the two boxes. The
 * box that supplies most coordinates <em>owns</em> the corner, and the axes that its partner
 * supplies are <em>free</em>. Given the free axes, this class reports each owner once for each
 * combination of slabs on those axes. Each search either finds a combination or rules out a whole
 * range of them.
 */
final class LowCorners {
  private final Boxes boxes;
  private final SlabbedIndex slabs;
  private final int free;
  private final Witnesses.Sink sink;
  private final Steps uncounted = new Steps();

  /** By layer: the boxes, flattened to their low ends on the free axes. */
  private final BoxTree[] faces;

  private int found;

  private LowCorners(SlabbedIndex slabs, int free, Witnesses.Sink sink) {
    this.boxes = slabs.boxes;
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
    faces = new BoxTree[slabs.pairing.layers()];
    Arrays.setAll(faces, layer -> BoxTree.of(flattened, slabs.pairing.items(layer, boxes.size())));
  }

  /** Whether a box owns a corner to which its partner supplies these axes. Axis 0 breaks a tie. */
  static boolean isOwned(int free, int dimensions) {
    return 2 * Integer.bitCount(free) + free % 2 <= dimensions;
  }

  /** Reports the corners whose free axes are exactly those with a bit set in {@code free}. */
  static void find(SlabbedIndex slabs, int free, Witnesses.Sink sink) {
    Boxes boxes = slabs.boxes;
    LowCorners corners = new LowCorners(slabs, free, sink);
    for (int owner = 0; owner < boxes.size(); owner++) {
      Window face = boxes.get(owner);
      for (int axis = 0; axis < boxes.dimensions(); axis++) {
        face = (free >> axis & 1) == 1 ? face : face.side(axis, false);
      }
      corners.search(owner, face);
    }
  }

  /** Reports a corner on the owner's face, then searches outside that corner's slabs. */
  private void search(int owner, Window face) {
    BoxTree partners = faces[slabs.pairing.partnerLayer(owner)];
    ArrayDeque<Window> parts = new ArrayDeque<>();
    parts.push(face);
    while (!parts.isEmpty()) {
      Window part = parts.pop();
      if (partners.search(part, box -> (found = box) == owner, uncounted)) {
        continue;
      }
      Window corner = boxes.clip(found, part).corner(0);
      sink.accept(owner, corner);
      for (int axes = free; axes != 0; axes &= axes - 1) {
        int axis = Integer.numberOfTrailingZeros(axes);
        int slab = slabs.slabOf(corner.low(axis));
        double first = slabs.slabStart(slab);
        double next = slabs.slabStart(slab + 1);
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
