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
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Coordinate;

/**
 * Makes a shape a valid figure in the frame. It is read and repaired in its own coordinates, then
 * brought into the frame's CRS, and then into its range of longitudes. Thread-safe.
 *
 * <p>The message of a refusal continues a sentence that names the shape: "has an edge …".
 */
public final class GeometryPreparer {
  private final LongitudeRange range;
  private final @Nullable Reprojection reprojection;

  /** The shapes' own longitudes; null if every edge is taken as drawn. */
  private final @Nullable LongitudeRange jumping;

  private final @Nullable LongEdges longEdges;

  /** For shapes in any CRS, such as extents, whose edges are all meant as drawn. */
  public GeometryPreparer(Crs from, WorkingCrs frame) {
    this(frame, Reprojection.between(from, frame), null, null);
  }

  private GeometryPreparer(
      WorkingCrs frame,
      @Nullable Reprojection reprojection,
      @Nullable LongitudeRange jumping,
      @Nullable LongEdges longEdges) {
    range = frame.longitudes();
    this.reprojection = reprojection;
    this.jumping = jumping;
    this.longEdges = longEdges;
  }

  /** For the features of a layer, which may be the first one. */
  public static GeometryPreparer of(Crs stated, LayerOptions options, WorkingCrs frame) {
    Crs crs = frame.crs().isDefined() && stated.isDefined() ? stated : frame.crs();
    Reprojection reprojection = Reprojection.between(crs, frame);
    LongitudeRange own = reprojection == null ? frame.longitudes() : LongitudeRange.of(crs);
    return new GeometryPreparer(
        frame, reprojection, crs.isGeographic() ? own : null, options.longEdges().orElse(null));
  }

  /** A shape in another CRS that lies far from the first layer has neither figure nor fault. */
  public Repaired prepare(@Nullable PackedGeometry shape) {
    return prepare(shape, new GeometryRepairer());
  }

  /** The same for many shapes, on one thread. */
  public Function<@Nullable PackedGeometry, Repaired> forOneThread() {
    GeometryRepairer cleaner = new GeometryRepairer();
    return shape -> prepare(shape, cleaner);
  }

  public @Nullable Reprojection reprojection() {
    return reprojection;
  }

  @SuppressWarnings("ReferenceEquality") // Longitudes returns the very shape that it left alone.
  private Repaired prepare(@Nullable PackedGeometry shape, GeometryRepairer cleaner) {
    Repaired own = read(shape, cleaner);
    Repaired placed = reprojection == null ? own : reprojection.apply(own, cleaner);
    ValidGeometry figure = placed.geometry();
    PackedGeometry wrapped = figure == null ? null : range.wrap(figure);
    if (figure == null || wrapped == figure) {
      return placed;
    }
    Repaired cut = cleaner.repair(wrapped);
    ValidGeometry pieces = cut.geometry();
    if (pieces == null) {
      return cut;
    }
    // A fault without a place is shown at the middle of the box, which is now far from both pieces.
    Coordinate place =
        placed.place() == null ? new Coordinate(pieces.x(0), pieces.y(0)) : placed.place();
    return new Repaired(new ReprojectedGeometry(pieces, figure, Double.NaN), placed.fault(), place);
  }

  /** The valid figure that a shape stands for in its own coordinates. */
  private Repaired read(@Nullable PackedGeometry shape, GeometryRepairer cleaner) {
    LongEdgeReader edges =
        shape == null || jumping == null ? null : LongEdgeReader.read(jumping, shape);
    if (edges == null) {
      return cleaner.repair(shape);
    }
    Repaired shortWay = cleaner.repair(edges.result());
    if (edges.isAmbiguous()) {
      Repaired drawn = cleaner.repair(shape);
      boolean settled = (drawn.fault() == null) != (shortWay.fault() == null);
      if (!settled && longEdges == null) {
        throw new LapwingException(
            Message.of(
                "has an edge of over 270° of longitude, which may be meant either way round the globe. Use %s, or %s if it crosses the antimeridian.",
                OptionKey.LONG_EDGES.with(LongEdges.DRAWN),
                OptionKey.LONG_EDGES.with(LongEdges.SHORT)));
      }
      if (settled ? drawn.fault() == null : longEdges == LongEdges.DRAWN) {
        return drawn;
      }
    }
    ValidGeometry figure = shortWay.geometry();
    return figure == null
        ? shortWay
        : new Repaired(figure, both(edges.reason(), shortWay.fault()), shortWay.place());
  }

  static String both(String fault, @Nullable String other) {
    return other == null ? fault : fault + "; " + other;
  }
}
