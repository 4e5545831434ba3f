package org.lapwing.internal.geom.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.EdgePairs;

/**
 * What is left of polygons as their partners are subtracted.
 *
 * <p>The largest partners go first, so in a deep stack nothing is left after a few. A subtraction
 * copies the whole remainder. Small partners are therefore united first, in batches that have about
 * as many vertices as the remainder.
 */
final class AreaRemainder implements Remainder {
  /** Up to this many vertices, copying the remainder costs less than a union. */
  private static final int FEW_VERTICES = 256;

  private static final Comparator<ValidGeometry> LARGEST_FIRST =
      Comparator.comparingDouble(f -> (f.minX() - f.maxX()) * (f.maxY() - f.minY()));

  private final List<ValidGeometry> waiting = new ArrayList<>();
  private PackedGeometry whole = PackedGeometry.EMPTY;
  private PackedGeometry rest = PackedGeometry.EMPTY;
  private boolean failed;

  AreaRemainder(ValidGeometry polygons, @Nullable ValidGeometry window) {
    try {
      whole = window == null ? polygons : Overlay.clip(polygons, window);
      rest = whole;
    } catch (RuntimeException e) {
      failed = true;
    }
  }

  @Override
  public void subtract(ValidGeometry partner) {
    if (partner.dimension() == 2 && !rest.isEmpty()) {
      waiting.add(partner.parts().get(0));
    }
  }

  @Override
  public double covered(Metric metric) {
    settle();
    return failed ? Double.NaN : Math.max(0, metric.area(whole) - metric.area(rest));
  }

  @Override
  public void settle() {
    waiting.sort(LARGEST_FIRST);
    EdgePairs edges = new EdgePairs();
    try {
      for (int next = 0; next < waiting.size() && rest instanceof ValidGeometry left; ) {
        if (left.vertexCount() <= FEW_VERTICES) {
          rest = AreaOverlay.difference(left, waiting.get(next++), edges);
          continue;
        }
        List<ValidGeometry> batch = new ArrayList<>();
        int room = left.vertexCount() - FEW_VERTICES;
        for (; next < waiting.size(); next++) {
          ValidGeometry partner = waiting.get(next);
          if (left.meets(partner.envelope())) {
            room -= partner.vertexCount();
            if (room < 0 && !batch.isEmpty()) {
              break;
            }
            batch.add(partner);
          }
        }
        rest = Overlay.difference(left, Overlay.union(batch));
      }
    } catch (RuntimeException e) {
      failed = true;
      rest = PackedGeometry.EMPTY;
    }
    waiting.clear();
  }
}
