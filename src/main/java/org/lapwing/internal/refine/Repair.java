package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;

/**
 * Makes polygons valid, with every lobe kept. A ring stands for all the ground that it winds round,
 * either way. Holes are cut out of their shell, a hole outside its shell is ground of its own, and
 * parts that overlap are merged.
 *
 * <p>Every shape made here is a figure, or empty.
 */
final class Repair {
  private Repair() {}

  /** For closed rings without repeated vertices. */
  static Shape polygons(Shape polygons, Relator relator) {
    EdgePairs edges = relator.edges();
    List<Shape> parts = new ArrayList<>();
    List<Shape> drawn = new ArrayList<>();
    int path = 0;
    while (path < polygons.pathCount()) {
      int shellAt = drawn.size();
      drawn.add(ring(polygons, path, Role.SHELL));
      Shape shell = ground(polygons, path++, edges);
      List<Shape> holes = new ArrayList<>();
      while (path < polygons.pathCount() && polygons.role(path) == Role.HOLE) {
        Shape hole = ground(polygons, path, edges);
        boolean cuts =
            shell instanceof Figure outer
                && hole instanceof Figure inner
                && relator.overlap(outer, inner);
        (cuts ? holes : parts).add(hole);
        drawn.add(
            cuts ? shellAt + holes.size() : drawn.size(),
            ring(polygons, path++, cuts ? Role.HOLE : Role.SHELL));
      }
      parts.add(
          shell instanceof Figure outer && Ground.union(holes, edges) instanceof Figure inner
              ? AreaOverlay.difference(outer, inner, edges)
              : shell);
    }
    Shape union = Ground.union(parts, edges);
    return union.isEmpty() ? union : RoundedFigure.of(Figure.ofValid(union), Shapes.join(drawn));
  }

  private static Shape ring(Shape polygons, int ring, Role role) {
    ShapeBuilder builder = new ShapeBuilder().begin(role);
    for (int vertex = polygons.start(ring); vertex < polygons.end(ring); vertex++) {
      builder.add(polygons.x(vertex), polygons.y(vertex));
    }
    return builder.build();
  }

  private static Shape ground(Shape polygons, int ring, EdgePairs edges) {
    Figure figure = Figure.ofValid(ring(polygons, ring, Role.SHELL));
    return Validity.isValid(figure, edges) ? figure : Ground.of(figure, turns -> turns != 0, edges);
  }
}
