package org.lapwing.internal.load;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.WorkingCrs;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ReprojectedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.valid.GeometryRepairer;
import org.lapwing.internal.geom.valid.GeometryRepairer.Cleaned;
import org.lapwing.internal.load.reproject.Reprojection;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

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
  public GeometryPreparer(Crs from, Source first, WorkingCrs frame) {
    this(frame, Reprojection.between(from, first, frame), null, null);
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
  public static GeometryPreparer of(Source source, Source first, WorkingCrs frame) {
    Crs crs = frame.crs().isDefined() && source.crs().isDefined() ? source.crs() : frame.crs();
    Reprojection reprojection = Reprojection.between(crs, first, frame);
    LongitudeRange own = reprojection == null ? frame.longitudes() : LongitudeRange.of(crs);
    return new GeometryPreparer(
        frame,
        reprojection,
        crs.isGeographic() ? own : null,
        source.options().longEdges().orElse(null));
  }

  /**
   * A number that changes with the way in which a layer's longitudes are read, for a saved index.
   * It is a geographic layer's full circle, or else 0, unless the layer is wide enough for a jump
   * or a cut. Then it is negative, and depends on the reading of long edges.
   */
  public static double reading(Source source) {
    Crs crs = source.crs();
    double circle = LongitudeRange.of(crs).circle();
    double narrow = crs.isGeographic() ? circle / 2 : 0.999 * circle;
    return circle == 0 || source.bounds().getWidth() <= narrow
        ? crs.fullCircle()
        : -circle
            - source.options().longEdges().map(way -> way == LongEdges.DRAWN ? 1 : 2).orElse(0);
  }

  /** A shape in another CRS that lies far from the first layer has neither figure nor fault. */
  public Cleaned prepare(@Nullable PackedGeometry shape) {
    return prepare(shape, new GeometryRepairer());
  }

  /** The same for many shapes, on one thread. */
  public Function<@Nullable PackedGeometry, Cleaned> forOneThread() {
    GeometryRepairer cleaner = new GeometryRepairer();
    return shape -> prepare(shape, cleaner);
  }

  @Nullable Reprojection reprojection() {
    return reprojection;
  }

  @SuppressWarnings("ReferenceEquality") // Longitudes returns the very shape that it left alone.
  private Cleaned prepare(@Nullable PackedGeometry shape, GeometryRepairer cleaner) {
    Cleaned own = read(shape, cleaner);
    Cleaned placed = reprojection == null ? own : reprojection.apply(own, cleaner);
    ValidGeometry figure = placed.figure();
    PackedGeometry wrapped = figure == null ? null : range.wrap(figure);
    if (figure == null || wrapped == figure) {
      return placed;
    }
    Cleaned cut = cleaner.clean(wrapped);
    ValidGeometry pieces = cut.figure();
    return pieces == null
        ? cut
        : new Cleaned(
            new ReprojectedGeometry(pieces, figure, Double.NaN), placed.fault(), placed.place());
  }

  /** The valid figure that a shape stands for in its own coordinates. */
  @SuppressWarnings("ReferenceEquality") // As above.
  private Cleaned read(@Nullable PackedGeometry shape, GeometryRepairer cleaner) {
    if (shape == null || jumping == null) {
      return cleaner.clean(shape);
    }
    PackedGeometry unwrapped = jumping.unwrap(shape);
    if (unwrapped == shape) {
      return cleaner.clean(shape);
    }
    Cleaned shortWay = cleaner.clean(unwrapped);
    if (jumping.isAmbiguous(shape)) {
      Cleaned drawn = cleaner.clean(shape);
      boolean settled = (drawn.fault() == null) != (shortWay.fault() == null);
      if (!settled && longEdges == null) {
        throw new LapwingException(
            Message.of(
                "has an edge of over 270° of longitude, which may be meant either way round the globe. Give %s, or %s if it crosses the antimeridian.",
                OptionKey.LONG_EDGES.with(LongEdges.DRAWN),
                OptionKey.LONG_EDGES.with(LongEdges.SHORT)));
      }
      if (settled ? drawn.fault() == null : longEdges == LongEdges.DRAWN) {
        return drawn;
      }
    }
    ValidGeometry figure = shortWay.figure();
    return figure == null
        ? shortWay
        : new Cleaned(
            figure, both(jumping.unwrapReason(shape), shortWay.fault()), shortWay.place());
  }

  public static String both(String fault, @Nullable String other) {
    return other == null ? fault : fault + "; " + other;
  }
}
