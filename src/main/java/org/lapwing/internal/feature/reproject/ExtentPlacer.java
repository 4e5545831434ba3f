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
 * Finds the true shape of extents in the working CRS. A rectangle of another CRS has curved sides
 * there. Thread-safe.
 */
public final class ExtentPlacer {
  /** No map of the Earth reaches this many metres from its origin. */
  private static final double BEYOND_ANY_MAP = 1e8;

  private static final double MARGIN_METRES = 1e4;

  private final WorkingCrs working;

  /** The CRSs of extents, by the text or the GeoTools object that names each. */
  private final Map<Object, Crs> systems = new ConcurrentHashMap<>();

  private final Map<Crs, GeometryPreparer> preparers =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** The extents for which features were read. A query will ask for each of them again. */
  private final Map<Extent, Region> kept = new ConcurrentHashMap<>();

  public ExtentPlacer(WorkingCrs working) {
    this.working = working;
  }

  public WorkingCrs workingCrs() {
    return working;
  }

  /** Repairs and transforms a geometry of any CRS. Returns null if it lies far from the layer. */
  public @Nullable ValidGeometry place(PackedGeometry geometry, Crs own) {
    return preparers
        .computeIfAbsent(own, crs -> new GeometryPreparer(crs, working))
        .prepare(geometry)
        .geometry();
  }

  /** Like {@link #place(Extent, Work)}, but remembers the result. */
  public Region keep(Extent extent, Work work) {
    Region region = place(extent, work);
    kept.put(extent, region);
    return region;
  }

  /** Places an extent in x and y. The result has neither its name nor its spans. */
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
      throw LapwingException.of(
          "The extent %s is reversed: XMIN is above XMAX. The order is XMIN,YMIN,XMAX,YMAX.",
          extent);
    }
    PackedGeometry drawn = extent.shape().map(Jts::packed).orElse(null);
    if (drawn == null && own.isSameAs(working.crs())) {
      return Region.of(
          working.longitudes().boxes(extent.minX(), extent.minY(), extent.maxX(), extent.maxY()));
    }
    PackedGeometry geometry = drawn == null ? rectangle(extent, own) : drawn;
    String label = "The extent " + (extent.name().isEmpty() ? extent : Excerpt.of(extent.name()));
    if (own.isDefined() && !working.crs().isDefined()) {
      throw LapwingException.of(
          "%s has no CRS, so an extent in %s cannot be placed on it. Give its CRS with %s.",
          working.label(), own.name(), OptionKey.CRS);
    }
    Transform transform;
    try {
      Message options = Message.of("%s or %s", OptionKey.CRS, OptionKey.EXTENT_CRS);
      DatumLink.between(own, working.crs()).require(geometry.envelope(), label, options);
      transform = Transform.between(own, working.crs());
    } catch (LapwingException e) {
      throw e.replacing(key -> key == OptionKey.CRS_B ? OptionKey.EXTENT_CRS : key);
    }
    transform.warningsFor(geometry).forEach(work::warn);
    try {
      return region(place(geometry, own));
    } catch (LapwingException e) {
      return region(placeNearLayer(geometry, own, LapwingException.of(e, "%s %s", label, e)));
    }
  }

  /**
   * Places only the part near the layer, for an extent that runs off its own map, as a view does
   * that is zoomed far out. The area of the whole extent is then taken as infinite.
   */
  private @Nullable ValidGeometry placeNearLayer(
      PackedGeometry geometry, Crs own, LapwingException otherwise) {
    List<Envelope> near =
        Transform.between(working.crs(), own).cover(working.bounds(), MARGIN_METRES);
    ValidGeometry whole = new GeometryRepairer().repair(geometry).geometry();
    if (near == null || near.size() != 1 || whole == null) {
      throw otherwise;
    }
    ValidGeometry part = place(Overlay.clip(whole, GeometryParts.box(near.get(0))), own);
    return part == null
        ? null
        : new ReprojectedGeometry(part, part.uncut(), Double.POSITIVE_INFINITY);
  }

  private Crs crsOf(Extent extent) {
    return extent
        .crsCode()
        .map(code -> systems.computeIfAbsent(code, key -> Crs.parse(code)))
        .or(() -> extent.crs().map(crs -> systems.computeIfAbsent(crs, key -> Crs.of(crs))))
        .orElse(working.crs());
  }

  /**
   * The extent's rectangle, without what lies past a pole or goes round the globe a second time.
   */
  private static PackedGeometry rectangle(Extent extent, Crs crs) {
    double far = crs.isGeographic() ? crs.fullCircle() / 4 : BEYOND_ANY_MAP / crs.unit();
    double wide = crs.isGeographic() ? Double.MAX_VALUE : far;
    Envelope box =
        LongitudeRange.of(crs)
            .continuousBox(extent.minX(), extent.minY(), extent.maxX(), extent.maxY());
    Envelope onEarth = box.intersection(new Envelope(-wide, wide, -far, far));
    if (onEarth.isNull()) {
      throw LapwingException.of(
          "The extent %s cannot be in %s. Check %s, and that x comes first.",
          extent, crs, OptionKey.EXTENT_CRS);
    }
    return GeometryParts.box(onEarth);
  }

  private Region region(@Nullable ValidGeometry outline) {
    if (outline == null) {
      return Region.of(List.of());
    }
    boolean isBox =
        outline.vertexCount() == 1 || (outline.isPolygonal() && Region.isRectangle(outline));
    if (isBox && !(outline instanceof ReprojectedGeometry)) {
      return Region.of(working.boxes(outline.envelope()));
    }
    // If the seam cuts the outline, the box round its pieces would span the globe.
    Envelope whole = outline.uncut().envelope();
    boolean cut = whole.getWidth() < outline.envelope().getWidth();
    return Region.of(working.boxes(cut ? whole : outline.envelope()), outline);
  }
}
