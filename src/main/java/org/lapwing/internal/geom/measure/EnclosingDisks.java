package org.lapwing.internal.geom.measure;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.index.pairs.Disks;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;

/**
 * The smallest enclosing disk of each geometry, by Welzl's (1991) randomised insertion: O(v)
 * expected time for v vertices. Repeated, collinear and cocircular vertices are valid.
 *
 * <p>Only the centre comes from that search. The radius is then measured to the farthest vertex and
 * rounded up, so a disk holds its geometry whatever rounding did to the search.
 */
public final class EnclosingDisks {
  private static final double ROUND_UP = 1 + 0x1p-50;

  /** A vertex this close counts as inside, so that rounding never picks three collinear ones. */
  private static final double TOLERANCE = 1 + 1e-10;

  /** The vertices in random order, relative to the geometry's first. */
  private final double[] xy;

  private double centreX;
  private double centreY;
  private double radius;

  private EnclosingDisks(PackedGeometry geometry) {
    xy = new double[2 * geometry.vertexCount()];
    SplittableRandom random = new SplittableRandom(0);
    for (int vertex = 0; vertex < geometry.vertexCount(); vertex++) {
      int place = 2 * random.nextInt(vertex + 1);
      xy[2 * vertex] = xy[place];
      xy[2 * vertex + 1] = xy[place + 1];
      xy[place] = geometry.x(vertex) - geometry.x(0);
      xy[place + 1] = geometry.y(vertex) - geometry.y(0);
    }
  }

  /**
   * The disks of the geometries numbered from 0, each of which has vertices, all of them finite.
   */
  public static Disks of(int count, IntFunction<PackedGeometry> geometries) {
    double[] disks = new double[3 * count];
    for (int i = 0; i < count; i++) {
      PackedGeometry geometry = geometries.apply(i);
      EnclosingDisks search = new EnclosingDisks(geometry);
      search.run();
      double x = geometry.x(0) + search.centreX;
      double y = geometry.y(0) + search.centreY;
      double farthest = 0;
      for (int vertex = 0; vertex < geometry.vertexCount(); vertex++) {
        farthest = Math.max(farthest, Disks.length(geometry.x(vertex) - x, geometry.y(vertex) - y));
      }
      if (!(Math.abs(x) + Math.abs(y) + farthest <= Disks.LIMIT)) {
        throw LapwingException.of(
            "The feature that starts at (%s, %s) lies too far out for a disk. Use %s.",
            geometry.x(0), geometry.y(0), OptionKey.APPROX.with(OverlapOptions.Approximation.BOX));
      }
      disks[3 * i] = x;
      disks[3 * i + 1] = y;
      disks[3 * i + 2] = farthest * ROUND_UP;
    }
    return new Disks(disks);
  }

  private void run() {
    onDiameter(0, 0);
    for (int a = 2; a < xy.length; a += 2) {
      if (isOutside(a)) {
        encloseEarlier(a);
      }
    }
  }

  /** The smallest disk through one vertex that holds those before it. */
  private void encloseEarlier(int a) {
    onDiameter(a, a);
    for (int b = 0; b < a; b += 2) {
      if (isOutside(b)) {
        onDiameter(a, b);
        for (int c = 0; c < b; c += 2) {
          if (isOutside(c)) {
            through(a, b, c);
          }
        }
      }
    }
  }

  private boolean isOutside(int at) {
    return Disks.length(xy[at] - centreX, xy[at + 1] - centreY) > radius * TOLERANCE;
  }

  private void onDiameter(int a, int b) {
    centreX = (xy[a] + xy[b]) / 2;
    centreY = (xy[a + 1] + xy[b + 1]) / 2;
    radius = Disks.length(xy[a] - centreX, xy[a + 1] - centreY);
  }

  private void through(int a, int b, int c) {
    double bx = xy[b] - xy[a];
    double by = xy[b + 1] - xy[a + 1];
    double cx = xy[c] - xy[a];
    double cy = xy[c + 1] - xy[a + 1];
    double determinant = 2 * (bx * cy - by * cx);
    double dx = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / determinant;
    double dy = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / determinant;
    if (Double.isFinite(dx) && Double.isFinite(dy)) {
      centreX = xy[a] + dx;
      centreY = xy[a + 1] + dy;
      radius = Disks.length(dx, dy);
    }
  }
}
