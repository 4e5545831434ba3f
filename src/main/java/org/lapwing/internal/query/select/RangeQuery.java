package org.lapwing.internal.query.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.reproject.Bearings;
import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.range.ConvexRange;
import org.lapwing.internal.query.select.RangeKind.Family;
import org.lapwing.model.Extent;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A range, placed in the working CRS and cut into probes. Immutable.
 *
 * @param probes its parts: more than one across the antimeridian or for a bent sector, none if it
 *     misses its extent
 */
record RangeQuery(Range range, RangeKind rangeKind, List<Probe> probes) {
  static RangeQuery of(Range range, Region region, WorkingCrs workingCrs) {
    List<Probe> probes = new ArrayList<>();
    double[][] pieces = pieces(range, workingCrs);
    double[] shifts = shifts(range, pieces, workingCrs.longitudes());
    List<@Nullable ConvexRange> parts = new ArrayList<>();
    for (double shift : shifts) {
      for (double[] piece : pieces) {
        parts.add(convex(range, piece, shift));
      }
    }
    if (range.kind() == Range.Kind.RAY && workingCrs.longitudes().hasSeam()) {
      parts.add(beyondTheSeam(pieces[0], shifts[0], workingCrs.longitudes().circle()));
    }
    for (Window window : region.windows()) {
      for (ConvexRange convex : parts) {
        // An infinite line may cross the ray anywhere, so the extent must not shorten the ray.
        Probe probe =
            range.kind() == Range.Kind.RAY_AMONG_LINES
                ? new Probe(convex, window, Region.box(window), true)
                : Probe.of(convex, window);
        if (probe != null) {
          probes.add(probe);
        }
      }
    }
    return new RangeQuery(range, rangeKind(range, region, shifts[0]), probes);
  }

  /** A circle or a shape that has been cut to the region. */
  static RangeQuery of(Range range, Figure figure, Region region) {
    return new RangeQuery(
        range,
        new RangeKind(Family.OTHER),
        figure.windows(region).stream()
            .map(window -> new Probe(null, window, Region.box(window), false, figure))
            .toList());
  }

  /** An extent that holds whatever the range can select. */
  static Extent reach(Range range, WorkingCrs workingCrs) {
    if (range.kind() == Range.Kind.CIRCLE || range.kind() == Range.Kind.SHAPE) {
      return Figure.reach(range, workingCrs);
    }
    return range.kind() == Range.Kind.EXTENT || isRay(range)
        ? range.extent()
        : Extent.of(box(pieces(range, workingCrs)));
  }

  /**
   * The corners of the range's convex pieces in the working CRS, or a ray's start and direction.
   */
  private static double[][] pieces(Range range, WorkingCrs workingCrs) {
    if (range.kind() == Range.Kind.SECTOR) {
      return new Bearings(workingCrs).sector(range);
    }
    return new double[][] {
      isRay(range) ? new Bearings(workingCrs).ray(range) : range.coordinates()
    };
  }

  private static Envelope box(double[][] pieces) {
    Envelope box = new Envelope();
    for (double[] xy : pieces) {
      for (int i = 0; i < xy.length; i += 2) {
        box.expandToInclude(xy[i], xy[i + 1]);
      }
    }
    return box;
  }

  private static RangeKind rangeKind(Range range, Region region, double shift) {
    return switch (range.kind()) {
      case SECTOR, POLYGON -> {
        Coordinate observer = range.observer().orElseThrow();
        yield new RangeKind(Family.VIEW, observer.x + shift, observer.y + 0.0, 0);
      }
      case POINT -> new RangeKind(Family.POINT);
      case TRIANGLE -> new RangeKind(Family.TRIANGLE);
      case ROTATED -> new RangeKind(Family.ROTATED);
      case RAY_AMONG_LINES -> new RangeKind(Family.LINES);
      case TRANSECT -> new RangeKind(Family.TRANSECT);
      case RAY, CIRCLE, SHAPE -> new RangeKind(Family.OTHER);
      case EXTENT -> firstSpan(region);
    };
  }

  private static RangeKind firstSpan(Region region) {
    for (int span = 0; span < region.spanFrom().length; span++) {
      if (Double.isFinite(region.spanFrom()[span]) || Double.isFinite(region.spanTo()[span])) {
        return new RangeKind(Family.SPAN, 0, 0, 2 + span);
      }
    }
    return new RangeKind(Family.OTHER);
  }

  /**
   * The whole turns of longitude that bring some of the range into the working CRS; else just 0.
   */
  private static double[] shifts(Range range, double[][] pieces, LongitudeRange longitudes) {
    double circle = longitudes.circle();
    if (circle == 0 || range.kind() == Range.Kind.EXTENT) {
      return new double[] {0};
    }
    double west = isRay(range) ? pieces[0][0] : box(pieces).getMinX();
    double east = isRay(range) ? pieces[0][0] : box(pieces).getMaxX();
    Envelope own = longitudes.boxes(-circle, 0, circle, 0).get(0);
    if (east - west >= circle) {
      return new double[] {0};
    }
    double first = Math.ceil((own.getMinX() - east) / circle) * circle + 0.0;
    return west + first + circle <= own.getMaxX()
        ? new double[] {first, first + circle}
        : new double[] {first};
  }

  /**
   * The first 180° of a ray after it has crossed the antimeridian. A longer stretch would go round
   * the globe, and reach what lies just behind the ray's start.
   */
  private static ConvexRange beyondTheSeam(double[] ray, double shift, double circle) {
    double x = ray[0] + shift - Math.signum(ray[2]) * circle;
    double longer = Math.max(Math.abs(ray[2]), Math.abs(ray[3]));
    return ConvexRange.hull(
        x, ray[1], x + circle / 2 * (ray[2] / longer), ray[1] + circle / 2 * (ray[3] / longer));
  }

  private static @Nullable ConvexRange convex(Range range, double[] piece, double shift) {
    double[] xy = piece.clone();
    if (isRay(range)) {
      return ConvexRange.ray(xy[0] + shift, xy[1], xy[2], xy[3]);
    }
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] += shift;
    }
    return xy.length == 0 ? null : ConvexRange.hull(xy);
  }

  private static boolean isRay(Range range) {
    return range.kind() == Range.Kind.RAY || range.kind() == Range.Kind.RAY_AMONG_LINES;
  }
}
