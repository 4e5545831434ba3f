package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.DatumLink;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.crs.Transform;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.refine.Figure;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/** The coordinates in which a question is worked out: those of its first layer. Immutable. */
public record Frame(Crs crs, Metric metric, Longitudes longitudes, String label) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  public static Frame of(Source source) {
    Crs crs = source.crs();
    Envelope bounds = source.bounds();
    return new Frame(crs, crs.metric(bounds), Longitudes.of(crs, bounds), source.label());
  }

  /** The box that holds everything. */
  public static Envelope plane() {
    return new Envelope(-FAR, FAR, -FAR, FAR);
  }

  /** The closed boxes that make up an extent here: two if it crosses the antimeridian. */
  public List<Envelope> boxes(Extent extent, Work work) {
    if (extent.isEverywhere()) {
      return List.of(plane());
    }
    Crs own = extent.crsCode().map(Crs::parse).or(() -> extent.crs().map(Crs::of)).orElse(crs);
    if (extent.minX() > extent.maxX() && !own.isGeographic()) {
      throw new LapwingException(
          "The extent %s is reversed: XMIN is above XMAX. The order is XMIN,YMIN,XMAX,YMAX."
              .formatted(extent));
    }
    if (own.isSameAs(crs)) {
      return boxes(longitudes, extent);
    }
    if (!crs.isDefined()) {
      throw new LapwingException(
          "%s has no CRS, so an extent in %s cannot be placed on it. Give its CRS with --crs."
              .formatted(label, own.name()));
    }
    DatumLink.between(own, crs)
        .require(
            new Envelope(extent.minX(), extent.maxX(), extent.minY(), extent.maxY()), "The extent");
    Transform transform = Transform.between(own, crs);
    transform.warnings().forEach(work::warn);
    List<Envelope> boxes = new ArrayList<>();
    for (Envelope box : boxes(Longitudes.of(own, new Envelope(0, 0, 0, 0)), extent)) {
      boxes(transform.apply(box)).forEach(piece -> addDisjoint(piece, boxes));
    }
    return boxes;
  }

  /** A shape of another CRS, or of this one, as a valid figure here; null if nothing is left. */
  public @Nullable Figure place(Shape shape, Crs own) {
    return new Preparer(Transform.between(own, crs), longitudes).prepare(shape).figure();
  }

  /** The boxes that make up one whose longitudes may lie outside this frame's. */
  List<Envelope> boxes(Envelope box) {
    return longitudes.boxes(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  private static List<Envelope> boxes(Longitudes range, Extent extent) {
    return range.boxes(extent.minX(), extent.minY(), extent.maxX(), extent.maxY());
  }

  private static void addDisjoint(Envelope box, List<Envelope> boxes) {
    for (Envelope other : boxes) {
      if (other.intersects(box)) {
        other.expandToInclude(box);
        return;
      }
    }
    boxes.add(box);
  }
}
