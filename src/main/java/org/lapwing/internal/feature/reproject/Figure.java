package org.lapwing.internal.feature.reproject;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Silhouette;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Envelope;

/** A closed range of any shape, in the working CRS. Thread-safe. */
public abstract class Figure implements Silhouette {
  /** The true shape of an extent that has been placed. */
  public static Figure of(Region region) {
    return new Zone(region);
  }

  /** A circle or a shape, whatever its extent. Returns null for any other range. */
  public static @Nullable Figure of(Range range, ExtentPlacer placer, Work work) {
    if (range.kind() == Range.Kind.CIRCLE) {
      return Disk.of(range, placer.workingCrs());
    }
    Region shape = range.shape().map(extent -> placer.place(extent, work)).orElse(null);
    if (shape != null && shape.boxes().isEmpty()) {
      work.warn(
          Message.of(
              "The shape of %s lies far from %s. Check the CRS of both.",
              OptionKey.IN, placer.workingCrs().label()));
    }
    return shape == null ? null : of(shape);
  }

  /** An extent that holds a circle or a shape. */
  public static Extent reach(Range range, WorkingCrs working) {
    return range.shape().orElseGet(() -> Extent.of(Disk.of(range, working).box()));
  }

  /** Closed boxes that hold it, and do not overlap. */
  public abstract List<Envelope> boxes();

  public abstract boolean meets(ValidGeometry geometry);

  /** The shape to clip areas to. A disk gives a polygon, which takes a while to build. */
  public abstract Region ground();

  /** Whether a geometry that meets both the figure and an extent has a point in both at once. */
  abstract boolean meetsIn(ValidGeometry geometry, Region extent);

  /** Its part in an extent. */
  public final Figure within(Region extent) {
    return extent.isEverywhere() ? this : new Cut(this, extent);
  }

  /** Its boxes, with the ranges of an extent's spans as further axes. */
  public final List<Window> windows(Region extent) {
    return around(extent).windows();
  }

  /**
   * Its boxes, with the name and the spans of an extent. They are finite, so that an index keeps x
   * and y.
   */
  public final Region around(Region extent) {
    Envelope finite =
        new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);
    return new Region(
        extent.name(),
        boxes().stream().map(finite::intersection).toList(),
        null,
        extent.spanFrom(),
        extent.spanTo());
  }

  final Side locate(ValidGeometry geometry) {
    return locate(geometry.minX(), geometry.minY(), geometry.maxX(), geometry.maxY());
  }

  private static final class Zone extends Figure {
    private final Region region;

    Zone(Region region) {
      this.region = region;
    }

    @Override
    public List<Envelope> boxes() {
      return region.boxes();
    }

    @Override
    public Side locate(double minX, double minY, double maxX, double maxY) {
      Envelope box = new Envelope(minX, maxX, minY, maxY);
      return !region.meets(box) ? Side.OUTSIDE : region.covers(box) ? Side.INSIDE : Side.UNKNOWN;
    }

    @Override
    public boolean meets(ValidGeometry geometry) {
      return region.meets(geometry);
    }

    @Override
    public Region ground() {
      return region;
    }

    @Override
    boolean meetsIn(ValidGeometry geometry, Region extent) {
      ValidGeometry shape = region.near(geometry.envelope());
      return shape != null && extent.meetsShared(geometry, shape, true, new Relator());
    }
  }

  private static final class Cut extends Figure {
    private final Figure whole;
    private final Region extent;
    private final Figure zone;

    Cut(Figure whole, Region extent) {
      this.whole = whole;
      this.extent = extent;
      zone = new Zone(extent);
    }

    @Override
    public List<Envelope> boxes() {
      return whole.boxes().stream()
          .flatMap(own -> extent.boxes().stream().filter(own::intersects).map(own::intersection))
          .toList();
    }

    @Override
    public Side locate(double minX, double minY, double maxX, double maxY) {
      Side side = zone.locate(minX, minY, maxX, maxY);
      Side own = side == Side.OUTSIDE ? side : whole.locate(minX, minY, maxX, maxY);
      return own == Side.INSIDE ? side : own;
    }

    @Override
    public boolean meets(ValidGeometry geometry) {
      return extent.meets(geometry)
          && whole.meets(geometry)
          && (extent.covers(geometry.envelope()) || whole.meetsIn(geometry, extent));
    }

    @Override
    public Region ground() {
      Region own = whole.ground();
      ValidGeometry outline = own.outline();
      if (outline == null && extent.outline() == null) {
        return Region.of(boxes());
      }
      // At least one of the two has an outline, and so finite bounds.
      ValidGeometry finite = outline != null ? outline : requireNonNull(extent.outline());
      ValidGeometry other = (outline != null ? extent : own).near(finite.envelope());
      boolean areas = other != null && other.dimension() == 2 && finite.dimension() == 2;
      PackedGeometry both =
          areas ? Overlay.clip(finite, requireNonNull(other).parts().get(0)) : PackedGeometry.EMPTY;
      return both.dimension() < 2
          ? Region.of(List.of())
          : Region.of(boxes(), ValidGeometry.ofValid(both));
    }

    @Override
    boolean meetsIn(ValidGeometry geometry, Region other) {
      throw new IllegalStateException("A figure is cut to one extent only");
    }
  }
}
