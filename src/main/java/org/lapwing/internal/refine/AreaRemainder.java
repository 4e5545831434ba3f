package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;

/**
 * What is left of polygons as their partners are taken away.
 *
 * <p>The largest partners go first: in a deep stack nothing is left after a few. A large rest with
 * many partners to come is halved, so that each of them costs about its own surroundings.
 */
final class AreaRemainder implements Remainder {
  private static final int MOST_WAITING = 4096;
  private static final int MANY_VERTICES = 256;
  private static final int MANY_PARTNERS = 16;

  /** How many partners are taken away between two halvings, which therefore come to an end. */
  private static final int BETWEEN_HALVINGS = 2;

  private static final Comparator<Figure> LARGEST_FIRST =
      Comparator.comparingDouble(f -> (f.minX() - f.maxX()) * (f.maxY() - f.minY()));

  private final List<Figure> waiting = new ArrayList<>();

  /** The rest, in pieces. */
  private List<Figure> pieces = new ArrayList<>();

  private Shape inside = Shape.EMPTY;
  private boolean failed;

  AreaRemainder(Figure polygons, @Nullable Figure window) {
    attempt(
        () -> {
          inside = window == null ? polygons : Overlay.clip(polygons, window);
          if (!inside.isEmpty()) {
            pieces.add(Figure.ofValid(inside));
          }
        });
  }

  @Override
  public void subtract(Figure partner) {
    if (partner.dimension() == 2 && !pieces.isEmpty()) {
      waiting.add(partner.parts().get(0));
    }
    if (waiting.size() >= MOST_WAITING) {
      settle();
    }
  }

  @Override
  public double covered(Metric metric) {
    settle();
    double covered = metric.area(inside);
    for (Figure piece : pieces) {
      covered -= metric.area(piece);
    }
    return failed ? Double.NaN : Math.max(0, covered);
  }

  private void attempt(Runnable overlays) {
    try {
      overlays.run();
    } catch (RuntimeException e) {
      failed = true;
      pieces.clear();
      waiting.clear();
    }
  }

  @Override
  public void settle() {
    attempt(this::takeAway);
  }

  private void takeAway() {
    waiting.sort(LARGEST_FIRST);
    List<Figure> before = pieces;
    pieces = new ArrayList<>();
    EdgePairs edges = new EdgePairs();
    before.forEach(piece -> keepRest(piece, waiting, edges));
    waiting.clear();
  }

  private void keepRest(Shape start, List<Figure> partners, EdgePairs edges) {
    Envelope box = start.envelope();
    List<Figure> near = new ArrayList<>(partners);
    near.removeIf(partner -> !box.intersects(partner.envelope()));
    Shape rest = start;
    for (int i = 0; i < near.size() && !rest.isEmpty(); i++) {
      Figure figure = Figure.ofValid(rest);
      if (i >= BETWEEN_HALVINGS
          && figure.vertexCount() > MANY_VERTICES
          && near.size() - i > MANY_PARTNERS) {
        for (Shape half : halves(figure, edges)) {
          keepRest(half, near.subList(i, near.size()), edges);
        }
        return;
      }
      rest = AreaOverlay.difference(figure, near.get(i), edges);
    }
    if (!rest.isEmpty()) {
      pieces.add(Figure.ofValid(rest));
    }
  }

  private static List<Shape> halves(Figure figure, EdgePairs edges) {
    Envelope box = figure.envelope();
    boolean wide = box.getWidth() > box.getHeight();
    double x = wide ? box.centre().x : Double.POSITIVE_INFINITY;
    double y = wide ? Double.POSITIVE_INFINITY : box.centre().y;
    Envelope low = new Envelope(Double.NEGATIVE_INFINITY, x, Double.NEGATIVE_INFINITY, y);
    Figure cutter = Figure.ofValid(Overlay.window(box, List.of(low)));
    return List.of(
        AreaOverlay.intersection(figure, cutter, edges).polygons(),
        AreaOverlay.difference(figure, cutter, edges));
  }
}
