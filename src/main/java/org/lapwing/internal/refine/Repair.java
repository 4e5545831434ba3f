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
    int path = 0;
    while (path < polygons.pathCount()) {
      Shape shell = ground(polygons, path++, edges);
      List<Shape> holes = new ArrayList<>();
      while (path < polygons.pathCount() && polygons.role(path) == Role.HOLE) {
        Shape hole = ground(polygons, path++, edges);
        boolean cuts =
            shell instanceof Figure outer
                && hole instanceof Figure inner
                && relator.overlap(outer, inner);
        (cuts ? holes : parts).add(hole);
      }
      parts.add(
          shell instanceof Figure outer && Ground.union(holes, edges) instanceof Figure inner
              ? AreaOverlay.difference(outer, inner, edges)
              : shell);
    }
    return Ground.union(parts, edges);
  }

  private static Shape ground(Shape polygons, int ring, EdgePairs edges) {
    ShapeBuilder builder = new ShapeBuilder().begin(Role.SHELL);
    for (int vertex = polygons.start(ring); vertex < polygons.end(ring); vertex++) {
      builder.add(polygons.x(vertex), polygons.y(vertex));
    }
    Figure figure = Figure.ofValid(builder.build());
    return Validity.isValid(figure, edges) ? figure : Ground.of(figure, turns -> turns != 0, edges);
  }
}
