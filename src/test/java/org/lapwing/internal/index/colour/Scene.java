package org.lapwing.internal.index.colour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.Tied;

/**
 * Random items on a small grid, and their colours in a range by brute force. An item's shape is one
 * point or a few, so its box often meets a range that it does not.
 */
final class Scene {
  private final Random random;
  private final Kind kind;
  private final int grid;
  private final int colourCount;
  private final int flatAxes;

  /** By id. */
  final Map<Integer, Item> items = new TreeMap<>();

  /** What the items and the ranges are like. */
  record Kind(int placeAxes, int spans, boolean half, boolean shapes, boolean intervals) {
    int dimensions() {
      return placeAxes + spans;
    }
  }

  static final class Item {
    final int colour;
    final double[] vertices;
    final double[] box;

    Item(int colour, double[] vertices, double[] box) {
      this.colour = colour;
      this.vertices = vertices;
      this.box = box;
    }
  }

  /** Rounds take turns at one colour, a few, many, and one for each item. */
  Scene(Kind kind, int round, int mostItems) {
    this.kind = kind;
    random = new Random(round);
    grid = 1 + random.nextInt(round % 3 == 0 ? 3 : 40);
    colourCount = new int[] {1, 4, 70, 0}[round % 4];
    flatAxes = random.nextInt(3) == 0 ? random.nextInt(1 << kind.placeAxes) : 0;
    int count = round == 0 ? 0 : random.nextInt(mostItems + 1);
    for (int id = 0; id < count; id++) {
      items.put(id, newItem());
    }
  }

  Item newItem() {
    int axes = kind.placeAxes;
    double[] vertices = new double[axes * (kind.shapes ? 1 + random.nextInt(3) : 1)];
    Arrays.setAll(
        vertices, i -> (flatAxes >> i % axes & 1) == 1 ? 1 : random.nextInt(grid + 1) - 1);
    if (axes == 3 && grid % 4 == 0) {
      for (int at = 0; at < vertices.length; at += 3) {
        vertices[at + 2] = vertices[at] - vertices[at + 1];
      }
    }
    int dimensions = kind.dimensions();
    double[] box = new double[2 * dimensions];
    Window spans = Tied.boxes(random, 1, 3 + kind.spans, grid).get(0);
    for (int axis = 0; axis < dimensions; axis++) {
      int own = axis;
      var along = IntStream.range(0, vertices.length).filter(i -> i % axes == own);
      var ends = along.mapToDouble(i -> vertices[i]).summaryStatistics();
      double instant = random.nextInt(grid + 1);
      int span = 2 + axis - axes;
      box[axis] = axis < axes ? ends.getMin() : kind.intervals ? spans.low(span) : instant;
      box[dimensions + axis] =
          axis < axes ? ends.getMax() : kind.intervals ? spans.high(span) : instant;
    }
    return new Item(
        colourCount == 0 ? 3 * items.size() : random.nextInt(colourCount), vertices, box);
  }

  int[] colours() {
    return items.values().stream().mapToInt(item -> item.colour).toArray();
  }

  ColouredSet set() {
    double[] bounds = items.values().stream().flatMapToDouble(i -> Arrays.stream(i.box)).toArray();
    return kind.half
        ? ColouredSet.forHalfSpaces(
            kind.dimensions(), bounds, colours(), kind.placeAxes, id -> items.get(id).vertices)
        : ColouredSet.forWindows(kind.dimensions(), bounds, colours(), kind.placeAxes);
  }

  /** Asks every question of a random range. */
  void check(ColourQueries search) {
    if (kind.half) {
      checkHalfSpace(search);
      return;
    }
    Window first = Tied.window(random, kind.dimensions(), grid);
    List<Window> windows = new ArrayList<>(List.of(first));
    int variant = kind.placeAxes == 0 ? -1 : random.nextInt(5);
    if (variant == 0) {
      windows.add(withPlace(first, Tied.window(random, kind.placeAxes, grid)));
    } else if (variant == 1) {
      windows.set(0, withPlace(first, Window.everything(kind.placeAxes)));
    }
    IntPredicate inPlace = id -> windows.stream().anyMatch(window -> hasVertexIn(id, window));
    check(search, ColourRange.of(windows, kind.shapes ? inPlace : null), inPlace, first);
  }

  /** Asks about a half-space whose edge passes through a point of the grid. */
  void checkHalfSpace(ColourQueries search) {
    int axes = kind.placeAxes;
    double[] normal = random.ints(axes, -2, 3).asDoubleStream().toArray();
    if (Arrays.stream(normal).allMatch(part -> part == 0)) {
      normal[random.nextInt(axes)] = -1;
    }
    double[] on = random.ints(axes, -1, grid + 1).asDoubleStream().toArray();
    double offset = dot(normal, on, 0);
    HalfSpace half =
        axes == 2 && random.nextBoolean()
            ? HalfSpace.leftOf(on[0], on[1], on[0] + normal[1], on[1] - normal[0])
            : HalfSpace.of(normal, -offset);
    IntPredicate inPlace =
        id -> {
          double[] vertices = items.get(id).vertices;
          return IntStream.range(0, vertices.length / axes)
              .anyMatch(i -> dot(normal, vertices, axes * i) >= offset);
        };
    Window window =
        withPlace(Tied.window(random, kind.dimensions(), grid), Window.everything(axes));
    IntPredicate exact = kind.shapes ? id -> half.containsAny(items.get(id).vertices) : null;
    check(search, ColourRange.of(half, window, exact), inPlace, window);
  }

  private void check(ColourQueries search, ColourRange range, IntPredicate inPlace, Window spans) {
    Map<Integer, Integer> expected = new TreeMap<>();
    int dimensions = kind.dimensions();
    items.forEach(
        (id, item) -> {
          if (inPlace.test(id)
              && IntStream.range(kind.placeAxes, dimensions)
                  .allMatch(
                      a ->
                          item.box[a] <= spans.high(a)
                              && item.box[dimensions + a] >= spans.low(a))) {
            expected.merge(item.colour, 1, Integer::sum);
          }
        });
    assertThat(search.colours(range, new Steps()).stream().boxed().toList())
        .isEqualTo(List.copyOf(expected.keySet()));
    assertThat(search.count(range, new Steps())).isEqualTo(expected.size());
    List<Map.Entry<Integer, Integer>> counts = new ArrayList<>();
    search.counts(range, (colour, count) -> counts.add(Map.entry(colour, count)), new Steps());
    assertThat(counts).isEqualTo(List.copyOf(expected.entrySet()));
    int colour = random.nextInt(4);
    List<Integer> members = new ArrayList<>();
    search.members(colour, range, members::add, new Steps());
    assertThat(members)
        .doesNotHaveDuplicates()
        .hasSize(expected.getOrDefault(colour, 0))
        .allMatch(id -> items.get(id).colour == colour && inPlace.test(id));
  }

  private boolean hasVertexIn(int id, Window window) {
    double[] v = items.get(id).vertices;
    return kind.placeAxes == 0
        || IntStream.range(0, v.length / 2)
            .anyMatch(
                i ->
                    v[2 * i] >= window.low(0)
                        && v[2 * i] <= window.high(0)
                        && v[2 * i + 1] >= window.low(1)
                        && v[2 * i + 1] <= window.high(1));
  }

  private static Window withPlace(Window window, Window place) {
    int dimensions = window.dimensions();
    double[] ends = new double[2 * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      Window source = axis < place.dimensions() ? place : window;
      ends[axis] = source.low(axis);
      ends[dimensions + axis] = source.high(axis);
    }
    return new Window(ends);
  }

  private static double dot(double[] normal, double[] points, int at) {
    return IntStream.range(0, normal.length).mapToDouble(i -> normal[i] * points[at + i]).sum();
  }
}
