package org.lapwing.internal.crs.transform;

import static org.lapwing.internal.crs.transform.MapPlane.EARTH_RADIUS;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;

/**
 * Transforms paths from one map to another, and halves each edge until its pieces lie within a
 * tolerance of its true image. The new vertices depend only on the edge's two ends, in either
 * order, so neighbours stay neighbours. Not thread-safe.
 *
 * <p>The tolerance is in metres: on the Earth if the target is cylindrical, and otherwise on its
 * map. A piece that is too short to bend by that much is never halved. This bounds the number of
 * vertices, even where a datum shift changes abruptly.
 */
final class EdgeFollower {
  private static final int MOST_HALVINGS = 50;
  private static final int MOST_VERTICES_IN_AN_EDGE = 1 << 21;

  /** The ends of a longer piece may be close on the globe, and its middle far away. */
  private static final double SHORT_METRES = 20_000;

  /** Where a map enlarges distances by more than this factor, edges are followed less closely. */
  private static final double MOST_STRETCH = 100;

  /**
   * A gap in an image that is wider than any datum shift is a discontinuity, or tear, in the map.
   */
  private static final double TEAR_METRES = 2000;

  /** A change in a coordinate of less than this is only the rounding of degrees to radians. */
  private static final double ROUNDING = 1e-12;

  private static final double SWING_RADIANS = 0.05;

  /** A point of the source, its place in radians, and its image. */
  private record Sample(
      double x, double y, double longitude, double latitude, double u, double v) {}

  private final MapPlane from;
  private final Consumer<double[]> shift;
  private final MapPlane to;
  private final double tolerance;
  private final double[] point = new double[3];
  private final GeometryBuilder out = new GeometryBuilder();
  private DoubleStream.@Nullable Builder positions;
  private int added;

  EdgeFollower(MapPlane from, Consumer<double[]> shift, MapPlane to, double tolerance) {
    this.from = from;
    this.shift = shift;
    this.to = to;
    this.tolerance = tolerance;
  }

  /**
   * Transforms paths, whose rings must be closed. Returns null if one has a point without an image,
   * or crosses a tear. From a {@linkplain MapPlane#isSeamless seamless} map to a cylindrical one, x
   * may jump by whole turns.
   */
  @Nullable PackedGeometry follow(PackedGeometry geometry) {
    out.clear();
    for (int path = 0; path < geometry.pathCount(); path++) {
      out.begin(geometry.role(path));
      Sample last = null;
      for (int vertex = geometry.start(path); vertex < geometry.end(path); vertex++) {
        Sample next = sample(geometry.x(vertex), geometry.y(vertex));
        added = 0;
        if (next == null || (last != null && !addBetween(last, next, vertex - 0.5, 0))) {
          return null;
        }
        add(next, vertex);
        last = next;
      }
    }
    return out.build();
  }

  /** The position of each vertex that {@link #follow} gives: 2.5 is midway from vertex 2 to 3. */
  double[] positions(PackedGeometry geometry) {
    DoubleStream.Builder all = DoubleStream.builder();
    positions = all;
    follow(geometry);
    positions = null;
    return all.build().toArray();
  }

  private void add(Sample sample, double position) {
    out.add(sample.u, sample.v);
    if (positions != null) {
      positions.add(position);
    }
  }

  private boolean addBetween(Sample a, Sample b, double position, int halvings) {
    double angle = angle(a, b);
    double cos = Math.cos(Math.min(Math.abs(a.latitude), Math.abs(b.latitude)));
    double onEarth =
        EARTH_RADIUS * (Math.abs(east(a, b)) * cos + Math.abs(b.latitude - a.latitude));
    double length = Math.max(onEarth, Math.min(chord(a, b), MOST_STRETCH * EARTH_RADIUS * angle));
    boolean isLong = (Math.abs(b.x - a.x) + Math.abs(b.y - a.y)) * from.unit > SHORT_METRES;
    // An image turns by a few times the angle at most, and an arc leaves its chord by length ×
    // turn / 8.
    if (halvings == MOST_HALVINGS || (!isLong && length * angle < 2 * tolerance(a, b))) {
      return !crossesTear(a, b);
    }
    Sample middle = middle(a, b);
    if (middle == null) {
      return false;
    }
    // An S-shaped curve crosses the middle of its chord, so a long one is also tested at the
    // quarters.
    boolean mayBeS = isLong || length * angle * angle > 10 * tolerance;
    if (isNear(a, b, middle)
        && (!mayBeS || (isNear(a, b, middle(a, middle)) && isNear(a, b, middle(middle, b))))) {
      return !crossesTear(a, b);
    }
    double step = Math.scalb(0.25, -halvings);
    if (++added > MOST_VERTICES_IN_AN_EDGE
        || !addBetween(a, middle, position - step, halvings + 1)) {
      return false;
    }
    add(middle, position);
    return addBetween(middle, b, position + step, halvings + 1);
  }

  /**
   * A cylindrical map stretches a pole into a line, so edges that swing round one need more care.
   */
  private double tolerance(Sample a, Sample b) {
    boolean swings = to.range != null && from.range == null && Math.abs(east(a, b)) > SWING_RADIANS;
    return swings ? tolerance / 100 : tolerance;
  }

  /** Whether an image lies within the tolerance of a chord. */
  private boolean isNear(Sample a, Sample b, @Nullable Sample between) {
    if (between == null) {
      return false;
    }
    if (a.x > b.x || (a.x == b.x && a.y > b.y)) {
      return isNear(b, a, between);
    }
    double chordX = (b.u - a.u) * to.unit;
    double chordY = (b.v - a.v) * to.unit;
    double x = (between.u - a.u) * to.unit;
    double y = (between.v - a.v) * to.unit;
    if (to.range != null) {
      double far = Math.max(Math.abs(east(a, b)), Math.abs(east(a, between)));
      if (from.isSeamless() && far > Math.PI / 2) {
        return false;
      }
      double perRadian = EARTH_RADIUS * Math.cos(between.latitude);
      double perUnit = metresNorth(between);
      chordX = east(a, b) * perRadian;
      chordY = (b.v - a.v) * perUnit;
      x = east(a, between) * perRadian;
      y = (between.v - a.v) * perUnit;
    }
    double along = (x * chordX + y * chordY) / (chordX * chordX + chordY * chordY);
    double share = along > 0 ? Math.min(1, along) : 0;
    return Math.hypot(x - share * chordX, y - share * chordY) <= tolerance(a, b);
  }

  /** The metres along a meridian in one unit of y of a cylindrical target. */
  private double metresNorth(Sample at) {
    double step = Math.copySign(1e-8, -at.latitude);
    return EARTH_RADIUS * Math.abs(step / (to.projection.image(0, at.latitude + step)[1] - at.v));
  }

  /** Bisects towards the widest gap in the image. If the gap never narrows, it is a tear. */
  private boolean crossesTear(Sample start, Sample end) {
    Sample a = start;
    Sample b = end;
    for (int i = 0; chord(a, b) > TEAR_METRES + 3 * EARTH_RADIUS * angle(a, b); i++) {
      Sample middle = middle(a, b);
      if (middle == null || i == MOST_HALVINGS) {
        return true;
      }
      if (chord(a, middle) > chord(middle, b)) {
        b = middle;
      } else {
        a = middle;
      }
    }
    return false;
  }

  /** The metres between two images, or 0 on a cylindrical map, which has no tear. */
  private double chord(Sample a, Sample b) {
    return to.range != null ? 0 : (Math.abs(b.u - a.u) + Math.abs(b.v - a.v)) * to.unit;
  }

  private double angle(Sample a, Sample b) {
    return Math.abs(east(a, b)) + Math.abs(b.latitude - a.latitude);
  }

  private double east(Sample a, Sample b) {
    double east = b.longitude - a.longitude;
    return Math.abs(east) > Math.PI && (from.isSeamless() || to.isSeamless())
        ? Math.IEEEremainder(east, 2 * Math.PI)
        : east;
  }

  private @Nullable Sample middle(Sample a, Sample b) {
    return sample((a.x + b.x) / 2, (a.y + b.y) / 2);
  }

  private @Nullable Sample sample(double x, double y) {
    point[0] = x;
    point[1] = y;
    from.inverse(point);
    if (!Double.isFinite(point[0] + point[1])) {
      return null;
    }
    if (to.isSeamless()) {
      point[0] = snapHalfTurns(point[0]);
    }
    shift.accept(point);
    double longitude = point[0];
    double latitude = point[1];
    to.forward(point);
    boolean stays = Math.abs(point[0] - x) + Math.abs(point[1] - y) < ROUNDING;
    return Double.isFinite(point[0] + point[1])
        ? new Sample(x, y, longitude, latitude, stays ? x : point[0], stays ? y : point[1])
        : null;
  }

  /**
   * Gives both sides of a cut at 180° or at 0° exactly the same longitude, so that they join up.
   */
  private static double snapHalfTurns(double longitude) {
    double halves = Math.rint(longitude / Math.PI);
    return Math.abs(longitude - halves * Math.PI) < 1e-14
        ? Math.abs(halves % 2) * Math.PI
        : longitude;
  }
}
