package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;
import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.grid.InstalledGrids;
import org.lapwing.internal.crs.metric.Distortion;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Transforms geometries from one CRS to another, with x first. The result is called the image. An
 * edge is straight in the source's coordinates, however long it is, and vertices are added until
 * its image is right to half a millimetre. Thread-safe.
 */
public final class Transform {
  /** Half the default width of a hairline, so that following an edge never makes an overlap. */
  private static final double FINE_METRES = 0.0005;

  /** The tolerance for boxes, which are given a far wider margin anyway. */
  private static final double COARSE_METRES = 1;

  private static final double METRES_PER_NEW_VERTEX = 100;
  private static final double LARGE_METRES = 3e6;

  /**
   * The limit on new vertices at the coarse tolerance. The fine one adds about 45 times as many.
   */
  private static final int LARGE_VERTICES = 4000;

  private final Crs from;
  private final Crs to;
  private final @Nullable TransformPath route;
  private final @Nullable DatumShift shift;

  private Transform(Crs from, Crs to, @Nullable TransformPath route, @Nullable DatumShift shift) {
    this.from = from;
    this.to = to;
    this.route = route;
    this.shift = shift;
  }

  /**
   * Returns the identity for equal CRSs, or for two undefined ones. Fails if only one is undefined.
   */
  public static Transform between(Crs from, Crs to) {
    if (from.isSameAs(to)) {
      return new Transform(from, to, null, null);
    }
    Definition source = from.definition();
    Definition target = to.definition();
    if (source == null || target == null) {
      throw LapwingException.of(
          "Cannot transform between %s and a layer that has no CRS. Name its CRS with %s or %s.",
          source == null ? to : from, OptionKey.CRS, OptionKey.CRS_B);
    }
    if (source.kind == Definition.Kind.LOCAL || target.kind == Definition.Kind.LOCAL) {
      throw LapwingException.of(
          "Cannot transform from %s to %s: a local CRS has no place on the Earth. Name the true CRS with %s or %s.",
          from, to, OptionKey.CRS, OptionKey.CRS_B);
    }
    if (source.isDisputed() || target.isDisputed()) {
      throw LapwingException.of(
          "Cannot transform from %s to %s: programs differ by up to 25 km on where the coordinates of %s lie. Reproject the layer with the program that made it, or name the spherical or the ellipsoidal form of plate carrée with %s or %s.",
          from, to, source.isDisputed() ? from : to, OptionKey.CRS, OptionKey.CRS_B);
    }
    DatumShift shift = new DatumShift(from, to, InstalledGrids.here());
    TransformPath route =
        new TransformPath(new MapPlane(source), shift::apply, new MapPlane(target), FINE_METRES);
    return new Transform(from, to, route, shift);
  }

  /**
   * From degrees on the datum of a geographic or projected CRS, counted from its prime meridian.
   */
  public static Transform fromDegrees(Crs to) {
    return new Transform(
        Crs.WGS84,
        to,
        new TransformPath(
            MapPlane.DEGREES, new MapPlane(requireNonNull(to.definition())), FINE_METRES),
        null);
  }

  public boolean isIdentity() {
    return route == null;
  }

  /**
   * Sentences that tell the user how accurate the datum shift is. Ask after transforming, since
   * they name the grids that were used.
   */
  public List<String> warnings() {
    return shift == null ? List.of() : shift.warnings();
  }

  /** The same, once the vertices of a geometry have been transformed. */
  public List<String> warningsFor(PackedGeometry geometry) {
    for (int vertex = 0; shift != null && vertex < geometry.vertexCount(); vertex++) {
      double[] place =
          requireNonNull(route).from().projection.place(geometry.x(vertex), geometry.y(vertex));
      if (Double.isFinite(place[0] + place[1])) {
        shift.apply(place);
      }
    }
    return warnings();
  }

  /**
   * Transforms a geometry, and cuts it where it crosses the antimeridian or the edge of the
   * target's map. Fails if the target cannot show it.
   */
  public PackedGeometry apply(PackedGeometry geometry) {
    if (route == null) {
      return geometry;
    }
    PackedGeometry image = whole(geometry);
    if (image == null || image.isEmpty() != geometry.isEmpty()) {
      throw LapwingException.of(
          "Cannot transform the geometry at %s, %s from %s to %s: it reaches outside what one of them maps. Check the CRSs (%s, %s, %s), and that x comes first.",
          geometry.x(0),
          geometry.y(0),
          from,
          to,
          OptionKey.CRS,
          OptionKey.CRS_B,
          OptionKey.EXTENT_CRS);
    }
    return isInRange(image) ? image : requireNonNull(route.to().range).wrap(makeValid(image));
  }

  private boolean isInRange(PackedGeometry image) {
    LongitudeRange range = requireNonNull(route).to().range;
    return range == null || range.holds(image.envelope());
  }

  /** The box of a box's image, to a metre, or the whole plane if the target cannot show it. */
  public Envelope apply(Envelope box) {
    if (route == null || box.isNull()) {
      return new Envelope(box);
    }
    PackedGeometry image = route.withTolerance(COARSE_METRES).apply(GeometryParts.box(box));
    double far = Double.POSITIVE_INFINITY;
    return image == null ? new Envelope(-far, far, -far, far) : image.envelope();
  }

  /**
   * The same for a JTS geometry, which keeps its Z and M, and unless it is cut, its type and parts.
   */
  public Geometry apply(Geometry geometry) {
    if (route == null || geometry.isEmpty()) {
      return geometry;
    }
    PackedGeometry packed = Jts.packed(geometry);
    PackedGeometry image = route.direct(packed);
    boolean uncut = image != null && isInRange(image);
    Geometry moved =
        FollowedGeometry.of(
            geometry,
            packed,
            image != null && uncut ? image : apply(packed),
            uncut ? route.follower() : null);
    return Ordinates.areIn(geometry) && !Ordinates.areIn(moved)
        ? new Ordinates(from, to).restore(geometry, moved)
        : moved;
  }

  /**
   * Transforms all of a geometry that lies on the Earth, or returns null if the target cannot show
   * that. A cylindrical target's image is not cut, and may lie outside its range of longitudes.
   */
  public @Nullable PackedGeometry whole(PackedGeometry geometry) {
    return route == null ? geometry : route.apply(geometry);
  }

  /**
   * Whether a geometry should be clipped before it is transformed: it has no image, or its image
   * leaves a box of the target and needs about 200,000 new vertices. This test is much cheaper than
   * the transformation itself.
   */
  public boolean needsClipping(PackedGeometry geometry, Envelope box) {
    TransformPath way = requireNonNull(route);
    if (way.to().range != null
        || geometry.envelope().getDiameter() * way.from().unit < LARGE_METRES) {
      return false;
    }
    PackedGeometry rough = way.withTolerance(COARSE_METRES).apply(geometry);
    return rough == null
        || (rough.vertexCount() - geometry.vertexCount() > LARGE_VERTICES
            && !box.covers(rough.envelope()));
  }

  /**
   * Transforms a part of a valid geometry that includes everything within a distance of a box of
   * the target. Returns null if the target cannot show that part.
   */
  public @Nullable PackedGeometry part(PackedGeometry valid, Envelope near, double metres) {
    TransformPath way = requireNonNull(route);
    if (valid.dimension() == 0) {
      return way.pointsWithImages(valid);
    }
    PackedGeometry degrees = way.into(MapPlane.DEGREES).apply(valid);
    if (degrees == null) {
      return null;
    }

    TransformPath onward = new TransformPath(MapPlane.DEGREES, way.to(), FINE_METRES);
    PackedGeometry box = GeometryParts.box(way.to().widen(near, metres));
    PackedGeometry vicinity =
        new TransformPath(way.to(), MapPlane.DEGREES, COARSE_METRES).apply(box);
    if (vicinity == null) {
      return null;
    }
    LongitudeRange globe = requireNonNull(MapPlane.DEGREES.range);
    return onward.apply(
        Overlay.intersection(globe.wrap(makeValid(degrees)), globe.wrap(makeValid(vicinity))));
  }

  /**
   * Returns boxes that cover the image of a box with a margin, which must be hundreds of metres or
   * more. Returns null if the target cannot show that. The boxes may lie outside its range of
   * longitudes.
   */
  public @Nullable List<Envelope> cover(Envelope box, double metres) {
    TransformPath way = requireNonNull(route);
    PackedGeometry image =
        way.withTolerance(COARSE_METRES).apply(GeometryParts.box(way.from().widen(box, metres)));
    if (image == null) {
      return null;
    }
    Geometry pieces = Jts.geometry(image);
    List<Envelope> boxes = new ArrayList<>();
    for (int i = 0; i < pieces.getNumGeometries(); i++) {
      boxes.add(pieces.getGeometryN(i).getEnvelopeInternal());
    }
    return boxes;
  }

  /** A generous estimate of the number of vertices that following a geometry's edges adds. */
  public long expectedNewVertices(PackedGeometry geometry) {
    Envelope box = geometry.envelope();
    double metres = 2 * (box.getWidth() + box.getHeight()) * requireNonNull(route).from().unit;
    return (int) (metres / METRES_PER_NEW_VERTEX);
  }

  /** Measures geometries of the source on the ellipsoid, wherever they lie. */
  public Metric sourceMetric() {
    return Distortion.onEllipsoid(requireNonNull(from.definition()));
  }

  /** Adds a margin in metres to a box of the target. */
  public Envelope widen(Envelope targetBox, double metres) {
    return requireNonNull(route).to().widen(targetBox, metres);
  }
}
