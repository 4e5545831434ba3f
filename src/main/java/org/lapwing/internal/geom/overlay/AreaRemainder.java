package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;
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

  private static final Comparator<ValidGeometry> LARGEST_FIRST =
      Comparator.comparingDouble(f -> (f.minX() - f.maxX()) * (f.maxY() - f.minY()));

  private final List<ValidGeometry> waiting = new ArrayList<>();

  /** The rest, in pieces. */
  private List<ValidGeometry> pieces = new ArrayList<>();

  private PackedGeometry inside = PackedGeometry.EMPTY;
  private boolean failed;

  AreaRemainder(ValidGeometry polygons, @Nullable ValidGeometry window) {
    attempt(
        () -> {
          inside = window == null ? polygons : Overlay.clip(polygons, window);
          if (!inside.isEmpty()) {
            pieces.add(ValidGeometry.ofValid(inside));
          }
        });
  }

  @Override
  public void subtract(ValidGeometry partner) {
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
    for (ValidGeometry piece : pieces) {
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
    List<ValidGeometry> before = pieces;
    pieces = new ArrayList<>();
    EdgePairs edges = new EdgePairs();
    before.forEach(piece -> keepRest(piece, waiting, edges));
    waiting.clear();
  }

  private void keepRest(PackedGeometry start, List<ValidGeometry> partners, EdgePairs edges) {
    Envelope box = start.envelope();
    List<ValidGeometry> near = new ArrayList<>(partners);
    near.removeIf(partner -> !box.intersects(partner.envelope()));
    PackedGeometry rest = start;
    for (int i = 0; i < near.size() && !rest.isEmpty(); i++) {
      ValidGeometry figure = ValidGeometry.ofValid(rest);
      if (i >= BETWEEN_HALVINGS
          && figure.vertexCount() > MANY_VERTICES
          && near.size() - i > MANY_PARTNERS) {
        for (PackedGeometry half : halves(figure, edges)) {
          keepRest(half, near.subList(i, near.size()), edges);
        }
        return;
      }
      rest = AreaOverlay.difference(figure, near.get(i), edges);
    }
    if (!rest.isEmpty()) {
      pieces.add(ValidGeometry.ofValid(rest));
    }
  }

  private static List<PackedGeometry> halves(ValidGeometry figure, EdgePairs edges) {
    Envelope box = figure.envelope();
    boolean wide = box.getWidth() > box.getHeight();
    double x = wide ? box.centre().x : Double.POSITIVE_INFINITY;
    double y = wide ? Double.POSITIVE_INFINITY : box.centre().y;
    Envelope low = new Envelope(Double.NEGATIVE_INFINITY, x, Double.NEGATIVE_INFINITY, y);
    ValidGeometry cutter = ValidGeometry.ofValid(Overlay.window(box, List.of(low)));
    return List.of(
        AreaOverlay.intersection(figure, cutter, edges).polygons(),
        AreaOverlay.difference(figure, cutter, edges));
  }
}
