package org.lapwing.internal.query.select;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.range.ConvexRange;
import org.locationtech.jts.geom.Envelope;

/**
 * The part of a convex range that lies in one window, with the exact test of a geometry against it.
 * Immutable.
 *
 * @param range null if the window alone describes the probe
 * @param window the extent's box cut to the range's, with the spans as further axes
 * @param extent the extent's box
 * @param cut whether the extent leaves out some of the range
 * @param figure a circle or a shape, cut to its extent, in place of a convex range; only a {@link
 *     BoxFinder} serves it
 */
record Probe(
    @Nullable ConvexRange range,
    Window window,
    Envelope extent,
    boolean cut,
    @Nullable Figure figure) {
  Probe(@Nullable ConvexRange range, Window window, Envelope extent, boolean cut) {
    this(range, window, extent, cut, null);
  }

  /** The part of a range in an extent's window, or null if their boxes do not meet. */
  static @Nullable Probe of(@Nullable ConvexRange range, Window whole) {
    int dimensions = whole.dimensions();
    double[] ends = new double[2 * dimensions];
    boolean cut = false;
    for (int axis = 0; axis < dimensions; axis++) {
      ends[axis] = whole.low(axis);
      ends[dimensions + axis] = whole.high(axis);
      if (range != null && axis < 2) {
        cut |= range.low(axis) < whole.low(axis) || range.high(axis) > whole.high(axis);
        ends[axis] = Math.max(whole.low(axis), range.low(axis));
        ends[dimensions + axis] = Math.min(whole.high(axis), range.high(axis));
        if (ends[axis] > ends[dimensions + axis]) {
          return null;
        }
      }
    }
    boolean upright =
        range != null && (range.low(0) == range.high(0) || range.low(1) == range.high(1));
    return new Probe(upright ? null : range, new Window(ends), Region.box(whole), cut);
  }

  /** The range, which must not be null. */
  ConvexRange convex() {
    if (range == null) {
      throw new IllegalStateException("A window is no convex range");
    }
    return range;
  }

  /** Whether a point lies in the window's x and y. */
  boolean windowHolds(double x, double y) {
    return x >= window.low(0) && x <= window.high(0) && y >= window.low(1) && y <= window.high(1);
  }

  /** Whether the geometry has a point that lies in both the range and the window's x and y. */
  boolean meets(ValidGeometry geometry) {
    if (figure != null) {
      return figure.meets(geometry);
    }
    if (range == null) {
      return geometry.meets(Region.box(window));
    }
    if (!meets(geometry, range)) {
      return false;
    }
    return !cut
        || extent.covers(geometry.envelope())
        || new Relator().pairMeets(geometry, outline(range, geometry), Region.box(window), true);
  }

  /** Whether a geometry that meets the probe does so within the true shape of its extent. */
  boolean meetsWithin(ValidGeometry geometry, ValidGeometry zone) {
    ValidGeometry probe =
        range == null
            ? ValidGeometry.ofValid(GeometryParts.window(geometry.envelope(), Region.box(window)))
            : outline(range, geometry);
    return new Relator().pairMeets(geometry, probe, zone, true);
  }

  /** The stretches of a transect that lie within the true shape of its extent. */
  Stream<Probe> stretchesWithin(ValidGeometry zone) {
    ValidGeometry transect =
        ValidGeometry.ofValid(Jts.packed(Jts.FACTORY.toGeometry(Region.box(window))));
    PackedGeometry inside = Overlay.clip(transect, zone);
    return IntStream.range(0, inside.pathCount())
        .mapToObj(path -> stretch(inside.y(inside.start(path)), inside.y(inside.end(path) - 1)));
  }

  private Probe stretch(double oneEnd, double otherEnd) {
    int dimensions = window.dimensions();
    double[] ends = new double[2 * dimensions];
    Arrays.setAll(ends, i -> i < dimensions ? window.low(i) : window.high(i - dimensions));
    ends[1] = Math.min(oneEnd, otherEnd) + 0.0;
    ends[dimensions + 1] = Math.max(oneEnd, otherEnd) + 0.0;
    return new Probe(null, new Window(ends), extent, true);
  }

  private static boolean meets(ValidGeometry geometry, ConvexRange range) {
    PackedGeometry shape = geometry;
    for (int path = 0; path < shape.pathCount(); path++) {
      int step = shape.role(path) == PathRole.POINT ? 0 : 1;
      for (int from = shape.start(path); from + step < shape.end(path); from++) {
        int to = from + step;
        if (range.meetsSegment(shape.x(from), shape.y(from), shape.x(to), shape.y(to))) {
          return true;
        }
      }
    }
    return geometry.dimension() == 2
        && geometry.meets(new Envelope(range.x(0), range.x(0), range.y(0), range.y(0)));
  }

  /** The range as a geometry. A ray ends somewhere beyond the other geometry. */
  private static ValidGeometry outline(ConvexRange range, ValidGeometry other) {
    GeometryBuilder builder =
        new GeometryBuilder().begin(range.size() > 2 ? PathRole.SHELL : PathRole.LINE);
    for (int corner = 0; corner < range.size(); corner++) {
      builder.add(range.x(corner), range.y(corner));
    }
    if (range.size() != 2) {
      Envelope reach = other.envelope();
      reach.expandToInclude(range.x(0), range.y(0));
      double far = Math.scalb(4.0, Math.getExponent(reach.getDiameter() + 1));
      double longer =
          Math.max(Double.MIN_NORMAL, Math.max(Math.abs(range.dx()), Math.abs(range.dy())));
      builder.add(
          range.x(0) + far * (range.dx() / longer), range.y(0) + far * (range.dy() / longer));
    }
    return ValidGeometry.ofValid(builder.build());
  }
}
