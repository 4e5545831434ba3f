package org.lapwing.internal.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.locationtech.jts.geom.Envelope;

/**
 * What is left of a feature as its partners are taken away, so that ground under several of them
 * counts once. For one thread.
 *
 * <p>The largest partners go first: in a deep stack nothing is left after a few. A large rest with
 * many partners to come is halved, so that each of them costs about its own surroundings.
 */
public final class Remainder {
  private static final int MOST_WAITING = 4096;
  private static final int MANY_VERTICES = 256;
  private static final int MANY_PARTNERS = 16;

  /** How many partners are taken away between two halvings, which therefore come to an end. */
  private static final int BETWEEN_HALVINGS = 2;

  /** Lines go before polygons, whose cuts are rounded and so leave no edge exactly where it was. */
  private static final Comparator<Figure> ORDER =
      Comparator.comparingInt(Figure::dimension)
          .thenComparingDouble(f -> (f.minX() - f.maxX()) * (f.maxY() - f.minY()));

  private final Figure whole;
  private final List<Envelope> within;
  private final List<Figure> waiting = new ArrayList<>();

  /** The rest, in pieces. Lines are clipped last, as a rounded end would move them. */
  private List<Figure> pieces = new ArrayList<>();

  private Shape inside = Shape.EMPTY;
  private boolean failed;

  /** Starts from the figure's highest dimension, within closed boxes that do not overlap. */
  public Remainder(Figure figure, List<Envelope> within) {
    whole = figure.parts().get(0);
    this.within = within;
    attempt(
        () -> {
          inside = Overlay.clip(whole, within, new EdgePairs());
          if (!inside.isEmpty()) {
            pieces.add(whole.isPolygonal() ? Figure.ofValid(inside) : whole);
          }
        });
  }

  public void subtract(Figure partner) {
    for (Figure part : partner.parts()) {
      if (part.dimension() >= whole.dimension() && !pieces.isEmpty()) {
        waiting.add(part);
      }
    }
    if (waiting.size() >= MOST_WAITING) {
      settle();
    }
  }

  /** The area, length or number of points that has been taken away; NaN if an overlay failed. */
  public double covered(Metric metric) {
    settle();
    double covered = Amounts.of(inside, whole.dimension(), metric);
    for (Figure piece : pieces) {
      Shape rest = whole.isPolygonal() ? piece : Overlay.clip(piece, within, new EdgePairs());
      covered -= Amounts.of(rest, whole.dimension(), metric);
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

  /** Takes away the partners so far, and lets go of them. */
  public void settle() {
    attempt(this::takeAway);
  }

  private void takeAway() {
    waiting.sort(ORDER);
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
      rest = Overlay.difference(figure, near.get(i), edges);
    }
    if (!rest.isEmpty()) {
      pieces.add(Figure.ofValid(rest));
    }
  }

  private List<Shape> halves(Figure figure, EdgePairs edges) {
    Envelope box = figure.envelope();
    boolean wide = box.getWidth() > box.getHeight();
    double x = wide ? box.centre().x : Double.POSITIVE_INFINITY;
    double y = wide ? Double.POSITIVE_INFINITY : box.centre().y;
    Envelope low = new Envelope(Double.NEGATIVE_INFINITY, x, Double.NEGATIVE_INFINITY, y);
    if (figure.isPolygonal()) {
      Figure cutter = Overlay.window(figure, low);
      return List.of(
          AreaOverlay.intersection(figure, cutter, edges).polygons(),
          AreaOverlay.difference(figure, cutter, edges));
    }
    // Lines part at their vertices, so that they stay exactly where they were.
    return List.of(edgesFrom(figure, low, true), edgesFrom(figure, low, false));
  }

  /** The edges that start in a box, or the others. */
  private static Shape edgesFrom(Figure figure, Envelope box, boolean inside) {
    ShapeBuilder builder = new ShapeBuilder();
    int[] reached = {-1};
    figure.anyEdge(
        figure.envelope(),
        (from, to) -> {
          if (box.covers(figure.x(from), figure.y(from)) == inside) {
            if (from != reached[0]) {
              builder.begin(figure.role(0)).add(figure.x(from), figure.y(from));
            }
            if (to != from) {
              builder.add(figure.x(to), figure.y(to));
            }
            reached[0] = to;
          }
          return false;
        });
    return builder.build();
  }
}
