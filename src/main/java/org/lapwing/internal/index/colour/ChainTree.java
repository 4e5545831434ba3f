package org.lapwing.internal.index.colour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Bisect;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.ConvexLayers;
import org.lapwing.internal.index.core.ExactOrder;
import org.lapwing.internal.index.core.HalfPlane;
import org.lapwing.internal.index.core.Orientation;
import org.lapwing.internal.index.core.SegmentTree;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;

/**
 * One half of {@link PlaneEnvelopes}: a segment tree over the lower chains of all colours' hulls,
 * or over the upper chains. Its leaves are the intervals between the edges' directions, so a
 * half-plane's leaf is the number of edges that lead deeper into it.
 */
final class ChainTree {
  /** A node with fewer corners than this is scanned. */
  static final int FEW = 32;

  private final double[] xy;
  private final int[] colours;

  /** The first corner of each edge, sorted anticlockwise by the edges' directions. */
  private final int[] edges;

  private final SegmentTree tree;
  private final @Nullable ConvexLayers[] layers;
  private final BoxForest counters;

  /** Takes one chain for each colour's group, as x, y, x, y in anticlockwise order. */
  ChainTree(Groups groups, List<double[]> chains) {
    xy = chains.stream().flatMapToDouble(Arrays::stream).toArray();
    colours =
        IntStream.range(0, chains.size())
            .flatMap(i -> IntStream.range(0, chains.get(i).length / 2).map(j -> groups.key(i)))
            .toArray();
    IntStream starts =
        IntStream.range(0, colours.length - 1)
            .filter(corner -> colours[corner] == colours[corner + 1]);
    edges = ExactOrder.of(starts.toArray(), (a, b) -> turn(2 * b, 2 * a));
    tree = allocate();
    int[] crowded = IntStream.range(1, tree.nodes()).filter(v -> tree.count(v) >= FEW).toArray();
    layers = new ConvexLayers[tree.nodes()];
    Arrays.stream(crowded)
        .parallel()
        .forEach(node -> layers[node] = ConvexLayers.of(xy, tree.items(node).toArray()));
    int[] listed = Arrays.stream(crowded).flatMap(tree::items).toArray();
    int[] owners =
        Arrays.stream(crowded).flatMap(node -> tree.items(node).map(c -> node)).toArray();
    double[] bounds = new double[4 * listed.length];
    Arrays.setAll(bounds, i -> xy[2 * listed[i / 4] + i % 2]);
    Boxes points = new Boxes(2, bounds);
    counters = new BoxForest(points, new Groups(points.ids(), i -> owners[i]));
  }

  void colours(HalfPlane half, BitSet found, Steps steps) {
    IntPredicate note =
        corner -> {
          found.set(colours[corner]);
          return true;
        };
    for (int node = leaf(half, steps); node > 0; node >>= 1) {
      ConvexLayers index = layers[node];
      if (index == null) {
        scan(node, half, note, steps);
      } else {
        index.search(half, note, steps);
      }
    }
  }

  int count(HalfSpace half, Steps steps) {
    ColourRange range = ColourRange.of(half, Window.everything(2), null);
    int count = 0;
    for (int node = leaf(half.plane(), steps); node > 0; node >>= 1) {
      count +=
          layers[node] == null
              ? scan(node, half.plane(), corner -> true, steps)
              : counters.count(counters.groups().find(node), range, steps);
    }
    return count;
  }

  long bytes() {
    long bytes = 20L * colours.length + 4L * (edges.length + layers.length);
    return bytes + ConvexLayers.bytes(layers) + tree.bytes() + counters.bytes();
  }

  private int turn(int a, int b) {
    return Orientation.cross(
        xy[a], xy[a + 1], xy[a + 2], xy[a + 3], xy[b], xy[b + 1], xy[b + 2], xy[b + 3]);
  }

  /** Lists each corner for the directions in which it is its chain's deepest corner. */
  private SegmentTree allocate() {
    int[] from = new int[colours.length];
    int[] to = new int[colours.length];
    Arrays.fill(to, edges.length + 1);
    for (int rank = 0; rank < edges.length; rank++) {
      to[edges[rank]] = rank + 1;
      from[edges[rank] + 1] = rank + 1;
    }
    int[] corners = IntStream.range(0, colours.length).toArray();
    return new SegmentTree(edges.length + 1, corners, c -> from[c], c -> to[c]);
  }

  private int leaf(HalfPlane half, Steps steps) {
    return tree.leaf(Bisect.first(0, edges.length, rank -> !rises(2 * edges[rank], half), steps));
  }

  private boolean rises(int at, HalfPlane half) {
    return half.rise(xy[at], xy[at + 1], xy[at + 2], xy[at + 3]) > 0;
  }

  /** Visits a node's corners in the half-plane, and counts those that the visitor accepts. */
  private int scan(int node, HalfPlane half, IntPredicate visitor, Steps steps) {
    steps.add(1L + tree.count(node));
    int count = 0;
    for (int position = tree.start(node); position < tree.end(node); position++) {
      int corner = tree.itemAt(position);
      count += half.contains(xy, corner) && visitor.test(corner) ? 1 : 0;
    }
    return count;
  }
}
