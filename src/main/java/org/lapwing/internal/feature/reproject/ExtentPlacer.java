package org.lapwing.internal.feature.reproject;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.transform.DatumLink;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ReprojectedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the true shape of extents in a frame. A rectangle of another CRS has curved sides there.
 * Thread-safe.
 */
public final class ExtentPlacer {
  /** In metres. No map of the Earth reaches this far. */
  private static final double BEYOND_ANY_MAP = 1e8;

  private static final double MARGIN_METRES = 1e4;

  private final WorkingCrs frame;

  /** By the text or the GeoTools object that names a CRS. */
  private final Map<Object, Crs> systems = new ConcurrentHashMap<>();

  private final Map<Crs, GeometryPreparer> preparers =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** Those for which features were read, which are then asked about. */
  private final Map<Extent, Region> kept = new ConcurrentHashMap<>();

  private final boolean layerGrows;

  public ExtentPlacer(WorkingCrs frame) {
    this(frame, false);
  }

  /**
   * @param layerGrows whether to place extents far from the layer too, since features may be added
   *     there
   */
  public ExtentPlacer(WorkingCrs frame, boolean layerGrows) {
    this.frame = frame;
    this.layerGrows = layerGrows;
  }

  public WorkingCrs frame() {
    return frame;
  }

  /** A shape of any CRS as a valid figure in the frame; null if it lies nowhere near the layer. */
  public @Nullable ValidGeometry place(PackedGeometry shape, Crs own) {
    return preparers
        .computeIfAbsent(own, crs -> new GeometryPreparer(crs, frame))
        .prepare(shape)
        .geometry();
  }

  /** As {@link #place(Extent, Work)}, for an extent that will be asked for again. */
  public Region keep(Extent extent, Work work) {
    Region region = place(extent, work);
    kept.put(extent, region);
    return region;
  }

  /** The extent in x and y, without its name and its spans. */
  public Region place(Extent extent, Work work) {
    if (extent.isEverywhere()) {
      return Region.of(List.of(WorkingCrs.plane()));
    }
    Region known = kept.get(extent);
    if (known != null) {
      return known;
    }
    Crs own = crsOf(extent);
    if (extent.minX() > extent.maxX() && !own.isGeographic()) {
      throw new LapwingException(
          "The extent %s is reversed: XMIN is above XMAX. The order is XMIN,YMIN,XMAX,YMAX."
              .formatted(extent));
    }
    PackedGeometry drawn = extent.shape().map(Jts::packed).orElse(null);
    if (drawn == null && own.isSameAs(frame.crs())) {
      return Region.of(
          frame.longitudes().boxes(extent.minX(), extent.minY(), extent.maxX(), extent.maxY()));
    }
    PackedGeometry shape = drawn == null ? rectangle(extent, own) : drawn;
    String label = "The extent " + (extent.name().isEmpty() ? extent : Excerpt.of(extent.name()));
    if (!own.isSameAs(frame.crs())) {
      if (!frame.crs().isDefined()) {
        throw new LapwingException(
            Message.of(
                "%s has no CRS, so an extent in %s cannot be placed on it. Give its CRS with %s.",
                frame.label(), own.name(), OptionKey.CRS));
      }
      DatumLink.between(own, frame.crs())
          .require(
              shape.envelope(), label, Message.of("%s or %s", OptionKey.CRS, OptionKey.EXTENT_CRS));
    }
    Transform transform = transformFrom(own);
    transform.warnings().forEach(work::warn);
    if (layerGrows && !transform.isIdentity() && !transform.isTooVast(shape, frame.bounds())) {
      PackedGeometry image = transform.whole(shape);
      if (image != null) {
        return region(place(image, frame.crs()));
      }
    }
    try {
      return region(place(shape, own));
    } catch (LapwingException e) {
      return region(
          placeNearLayer(shape, own, new LapwingException(Message.of("%s %s", label, e), e)));
    }
  }

  /** For a shape that runs off its own map, as a view that is zoomed far out. It has no area. */
  private @Nullable ValidGeometry placeNearLayer(
      PackedGeometry shape, Crs own, LapwingException otherwise) {
    List<Envelope> near = Transform.between(frame.crs(), own).cover(frame.bounds(), MARGIN_METRES);
    ValidGeometry whole = new GeometryRepairer().repair(shape).geometry();
    if (near == null || near.size() != 1 || whole == null) {
      throw otherwise;
    }

    ValidGeometry part = place(Overlay.clip(whole, GeometryParts.box(near.get(0))), own);
    return part == null
        ? null
        : new ReprojectedGeometry(part, part.uncut(), Double.POSITIVE_INFINITY);
  }

  private Transform transformFrom(Crs own) {
    try {
      return Transform.between(own, frame.crs());
    } catch (LapwingException e) {
      throw new LapwingException(
          e.message().replacing(key -> key == OptionKey.CRS_B ? OptionKey.EXTENT_CRS : key), e);
    }
  }

  private Crs crsOf(Extent extent) {
    return extent
        .crsCode()
        .map(code -> systems.computeIfAbsent(code, key -> Crs.parse(code)))
        .or(() -> extent.crs().map(crs -> systems.computeIfAbsent(crs, key -> Crs.of(crs))))
        .orElse(frame.crs());
  }

  /** Without what lies past a pole, or goes round the globe a second time. */
  private static PackedGeometry rectangle(Extent extent, Crs crs) {
    double circle = LongitudeRange.of(crs).circle();
    double far = crs.isGeographic() ? circle / 4 : BEYOND_ANY_MAP / crs.unit();
    double west = extent.minX();
    double east = extent.maxX();
    if (west > east) {
      east += circle * Math.ceil((west - east) / circle);
    }
    if (circle > 0 && !(east - west < circle)) {
      west = LongitudeRange.of(crs).west();
      east = west + circle;
    }
    double wide = crs.isGeographic() ? Double.MAX_VALUE : far;
    Envelope box = new Envelope(west, east, extent.minY(), extent.maxY());
    Envelope ground = box.intersection(new Envelope(-wide, wide, -far, far));
    if (ground.isNull()) {
      throw new LapwingException(
          Message.of(
              "The extent %s cannot be in %s. Check %s, and that x comes first.",
              extent, crs, OptionKey.EXTENT_CRS));
    }
    return GeometryParts.box(ground);
  }

  private Region region(@Nullable ValidGeometry outline) {
    if (outline == null) {
      return Region.of(List.of());
    }
    boolean isBox =
        outline.vertexCount() == 1 || (outline.isPolygonal() && Region.isRectangle(outline));
    if (isBox && !(outline instanceof ReprojectedGeometry)) {
      return Region.of(frame.boxes(outline.envelope()));
    }
    // Where the seam cuts it, the box round its pieces would span the globe.
    Envelope whole = outline.uncut().envelope();
    boolean cut = whole.getWidth() < outline.envelope().getWidth();
    return new Region(
        "", frame.boxes(cut ? whole : outline.envelope()), outline, new double[0], new double[0]);
  }
}
