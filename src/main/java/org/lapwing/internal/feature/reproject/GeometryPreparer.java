package org.lapwing.internal.feature.reproject;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongEdgeReader;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ReprojectedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Coordinate;

/**
 * Makes a stored geometry a valid one in the working CRS. It is repaired in its own coordinates,
 * then transformed, and then brought into the working range of longitudes. Thread-safe.
 *
 * <p>The message of a refusal continues a sentence that names the feature: "has an edge …".
 */
public final class GeometryPreparer {
  private final LongitudeRange range;
  private final @Nullable Reprojection reprojection;

  /** The range in which long edges are read, or null if every edge is taken as drawn. */
  private final @Nullable LongitudeRange jumping;

  private final @Nullable LongEdges longEdges;

  /** For geometries in any CRS, such as extents, whose edges are all meant as drawn. */
  public GeometryPreparer(Crs from, WorkingCrs working) {
    this(working, Reprojection.between(from, working), null, null);
  }

  private GeometryPreparer(
      WorkingCrs working,
      @Nullable Reprojection reprojection,
      @Nullable LongitudeRange jumping,
      @Nullable LongEdges longEdges) {
    range = working.longitudes();
    this.reprojection = reprojection;
    this.jumping = jumping;
    this.longEdges = longEdges;
  }

  /** For the features of a layer, which may be the first one. */
  public static GeometryPreparer of(Crs stated, LayerOptions options, WorkingCrs working) {
    Crs crs = working.crs().isDefined() && stated.isDefined() ? stated : working.crs();
    Reprojection reprojection = Reprojection.between(crs, working);
    LongitudeRange own = reprojection == null ? working.longitudes() : LongitudeRange.of(crs);
    return new GeometryPreparer(
        working, reprojection, crs.isGeographic() ? own : null, options.longEdges().orElse(null));
  }

  /** For a geometry in another CRS that lies far from the first layer, the result is all null. */
  public Repaired prepare(@Nullable PackedGeometry stored) {
    return prepare(stored, new GeometryRepairer());
  }

  /** The same as {@link #prepare}, but cheaper for many geometries on one thread. */
  public Function<@Nullable PackedGeometry, Repaired> forOneThread() {
    GeometryRepairer repairer = new GeometryRepairer();
    return stored -> prepare(stored, repairer);
  }

  /** Whether a valid polygon that lies between these x is sure to be prepared without a change. */
  public boolean leavesInPlace(double left, double right) {
    return reprojection == null
        && (!range.hasSeam()
            || (left > range.west() && right < range.east() && right - left < range.circle() / 4));
  }

  public @Nullable Reprojection reprojection() {
    return reprojection;
  }

  @SuppressWarnings("ReferenceEquality") // wrap returns the same instance if it changes nothing.
  private Repaired prepare(@Nullable PackedGeometry stored, GeometryRepairer repairer) {
    Repaired own = read(stored, repairer);
    Repaired placed = reprojection == null ? own : reprojection.apply(own, repairer);
    ValidGeometry valid = placed.geometry();
    PackedGeometry wrapped = valid == null ? null : range.wrap(valid);
    if (valid == null || wrapped == valid) {
      return placed;
    }
    Repaired cut = repairer.repair(wrapped);
    ValidGeometry pieces = cut.geometry();
    if (pieces == null) {
      return cut;
    }
    // The default place of a fault, the middle of the box, would be far from both pieces.
    Coordinate place =
        placed.place() == null ? new Coordinate(pieces.x(0), pieces.y(0)) : placed.place();
    return new Repaired(new ReprojectedGeometry(pieces, valid, Double.NaN), placed.fault(), place);
  }

  /** Reads the long edges of a geometry, and repairs it, in its own coordinates. */
  private Repaired read(@Nullable PackedGeometry stored, GeometryRepairer repairer) {
    LongEdgeReader edges =
        stored == null || jumping == null ? null : LongEdgeReader.read(jumping, stored);
    if (edges == null) {
      return repairer.repair(stored);
    }
    Repaired shortWay = repairer.repair(edges.result());
    if (edges.isAmbiguous()) {
      Repaired drawn = repairer.repair(stored);
      boolean settled = (drawn.fault() == null) != (shortWay.fault() == null);
      if (!settled && longEdges == null) {
        throw LapwingException.of(
            "has an edge of over 270° of longitude, which may be meant either way round the globe. Use %s, or %s if it crosses the antimeridian.",
            OptionKey.LONG_EDGES.with(LongEdges.DRAWN), OptionKey.LONG_EDGES.with(LongEdges.SHORT));
      }
      if (settled ? drawn.fault() == null : longEdges == LongEdges.DRAWN) {
        return drawn;
      }
    }
    ValidGeometry valid = shortWay.geometry();
    return valid == null
        ? shortWay
        : new Repaired(valid, both(edges.reason(), shortWay.fault()), shortWay.place());
  }

  static String both(String fault, @Nullable String other) {
    return other == null ? fault : fault + "; " + other;
  }
}
