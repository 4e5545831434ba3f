package org.lapwing.internal.geom.overlay;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.BoxList;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * For each of some polygons, the others whose boxes may meet its own. Immutable.
 *
 * <p>Many polygons of like size that hold one circle form a <em>stack</em>. Any two of them overlap
 * by more than a hairline, and they share one list of neighbours, so a stack takes linear time and
 * space.
 */
public final class Neighbours {
  private static final int LEAST_STACK = 24;

  private final List<ValidGeometry> polygons;
  private final Boxes boxes;
  private final BoxTree tree;
  private final @Nullable Stack[] stacks;

  /** For each polygon, one that stands for all to which a chain of boxes links it. */
  private final int[] roots;

  private static final class Stack {
    int first;
    int size;
    int[] near = {};
    int[] outsiders = {};
  }

  /**
   * @param diameter of the circle that the polygons of a stack hold, in metres
   */
  public Neighbours(List<ValidGeometry> polygons, Metric metric, double diameter) {
    this.polygons = polygons;
    BoxList list = new BoxList(polygons.size());
    polygons.forEach(p -> list.add(p.minX(), p.minY(), p.maxX(), p.maxY()));
    boxes = list.build();
    tree = BoxTree.of(boxes);
    stacks = new Stack[polygons.size()];
    for (int polygon = 0; polygon < stacks.length; polygon++) {
      if (stacks[polygon] == null && isCrowded(polygons.get(polygon).envelope().centre())) {
        stackOn(polygons.get(polygon), metric, diameter);
      }
    }
    DisjointSets linked = new DisjointSets(stacks.length);
    for (int polygon = 0; polygon < stacks.length; polygon++) {
      Stack stack = stacks[polygon];
      if (stack == null || stack.first == polygon) {
        for (int other : of(polygon)) {
          linked.join(polygon, other);
        }
      }
    }
    roots = IntStream.range(0, stacks.length).map(linked::root).toArray();
  }

  public ValidGeometry polygon(int number) {
    return polygons.get(number);
  }

  /** At least the polygons whose boxes meet this one's, with itself, shuffled. Do not change it. */
  public int[] of(int polygon) {
    Stack stack = stacks[polygon];
    return stack == null ? search(polygon(polygon).envelope()) : stack.near;
  }

  /** The same without those of its stack. */
  public int[] outsideStackOf(int polygon) {
    Stack stack = stacks[polygon];
    return stack == null ? of(polygon) : stack.outsiders;
  }

  /** How many polygons are in its stack, or 1 if it is in none. */
  public int stackSize(int polygon) {
    Stack stack = stacks[polygon];
    return stack == null ? 1 : stack.size;
  }

  /** An x near the polygon, which is the same for any two that overlap. */
  double meridian(int polygon) {
    return boxes.low(roots[polygon], 0);
  }

  /** Whether a polygon's box meets that of a node in another's tree of edges. */
  boolean boxMeets(int polygon, ValidGeometry other, int node) {
    return boxes.low(polygon, 0) <= other.right(node)
        && boxes.high(polygon, 0) >= other.left(node)
        && boxes.low(polygon, 1) <= other.top(node)
        && boxes.high(polygon, 1) >= other.bottom(node);
  }

  private boolean isCrowded(Coordinate at) {
    int[] count = {0};
    return !tree.search(window(new Envelope(at)), found -> ++count[0] < LEAST_STACK, new Steps());
  }

  @SuppressWarnings("ReferenceEquality") // A stack is known by its identity.
  private void stackOn(ValidGeometry seed, Metric metric, double diameter) {
    Coordinate at = InteriorPointArea.getInteriorPoint(seed.toJts());
    int[] members =
        Arrays.stream(search(new Envelope(at)))
            .filter(
                p ->
                    stacks[p] == null
                        && isAlike(seed, polygon(p))
                        && Location.hasRoom(polygon(p), at.x, at.y, metric, diameter))
            .toArray();
    if (members.length >= LEAST_STACK) {
      Stack stack = new Stack();
      Envelope bounds = new Envelope();
      for (int member : members) {
        stacks[member] = stack;
        bounds.expandToInclude(polygon(member).envelope());
      }
      stack.first = members[0];
      stack.size = members.length;
      stack.near = search(bounds);
      stack.outsiders = Arrays.stream(stack.near).filter(p -> stacks[p] != stack).toArray();
    }
  }

  /** A much larger polygon would bring all of its neighbours into the stack's list. */
  private static boolean isAlike(ValidGeometry seed, ValidGeometry other) {
    double ratio = other.envelope().maxExtent() / seed.envelope().maxExtent();
    return ratio > 0.25 && ratio < 4;
  }

  private int[] search(Envelope box) {
    IntList list = new IntList();
    tree.search(window(box), list::collect, new Steps());
    int[] found = list.toArray();
    SplittableRandom random = new SplittableRandom(0);
    for (int i = found.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int polygon = found[other];
      found[other] = found[i];
      found[i] = polygon;
    }
    return found;
  }

  private static Window window(Envelope box) {
    return new Window(new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()});
  }
}
