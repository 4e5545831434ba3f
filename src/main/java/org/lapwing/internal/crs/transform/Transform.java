package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;
import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.metric.Distortion;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Brings shapes from one CRS into another, x first. An edge is straight in the source's
 * coordinates, however long, and its image is followed to within half a millimetre. Thread-safe.
 */
public final class Transform {
  /** Half the default width of a hairline, so that following an edge never makes an overlap. */
  private static final double FINE_METRES = 0.0005;

  /** For boxes, which have a far wider margin. */
  private static final double COARSE_METRES = 1;

  private static final double METRES_PER_NEW_VERTEX = 100;
  private static final double VAST_METRES = 3e6;

  /** At the coarse tolerance. The fine one takes some 45 times as many. */
  private static final int VAST_VERTICES = 4000;

  private final Crs from;
  private final Crs to;
  private final @Nullable TransformPath route;
  private final List<String> warnings;

  private Transform(Crs from, Crs to, @Nullable TransformPath route, List<String> warnings) {
    this.from = from;
    this.to = to;
    this.route = route;
    this.warnings = warnings;
  }

  /** Between equal CRSs, or two undefined ones, the identity. Fails if just one is undefined. */
  public static Transform between(Crs from, Crs to) {
    if (from.isSameAs(to)) {
      return new Transform(from, to, null, List.of());
    }
    Definition source = from.definition();
    Definition target = to.definition();
    if (source == null || target == null) {
      throw new LapwingException(
          Message.of(
              "Cannot transform between %s and a layer that has no CRS. Name its CRS with %s or %s.",
              source == null ? to : from, OptionKey.CRS, OptionKey.CRS_B));
    }
    if (source.kind == Definition.Kind.LOCAL || target.kind == Definition.Kind.LOCAL) {
      throw new LapwingException(
          Message.of(
              "Cannot transform from %s to %s: a local CRS has no place on the Earth. Name the true CRS with %s or %s.",
              from, to, OptionKey.CRS, OptionKey.CRS_B));
    }
    if (source.isDisputed() || target.isDisputed()) {
      throw new LapwingException(
          Message.of(
              "Cannot transform from %s to %s: programs differ by up to 25 km on where the coordinates of %s lie. Reproject the layer with the program that made it, or name the spherical or the ellipsoidal form of plate carrée with %s or %s.",
              from, to, source.isDisputed() ? from : to, OptionKey.CRS, OptionKey.CRS_B));
    }
    DatumShift shift = new DatumShift(source, target);
    TransformPath route =
        new TransformPath(new MapPlane(source), shift::apply, new MapPlane(target), FINE_METRES);
    return new Transform(from, to, route, shift.warnings());
  }

  public boolean isIdentity() {
    return route == null;
  }

  /** Sentences for the user: how far a datum shift can be trusted. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * The image of a shape, cut where it crosses the antimeridian or the edge of the target's map.
   * Fails if the target cannot hold it.
   */
  public PackedGeometry apply(PackedGeometry shape) {
    if (route == null) {
      return shape;
    }
    PackedGeometry image = whole(shape);
    if (image == null || image.isEmpty() != shape.isEmpty()) {
      throw new LapwingException(
          Message.of(
              "Cannot transform the shape at %s, %s from %s to %s: it reaches outside what one of them maps. Check the CRSs (%s, %s, %s), and that x comes first.",
              shape.x(0),
              shape.y(0),
              from,
              to,
              OptionKey.CRS,
              OptionKey.CRS_B,
              OptionKey.EXTENT_CRS));
    }
    return isInRange(image) ? image : requireNonNull(route.to().range).wrap(makeValid(image));
  }

  private boolean isInRange(PackedGeometry image) {
    LongitudeRange range = requireNonNull(route).to().range;
    return range == null || range.holds(image.envelope());
  }

  /** A box round the image of a box, to a metre; the whole plane if the target cannot hold that. */
  public Envelope apply(Envelope box) {
    if (route == null || box.isNull()) {
      return new Envelope(box);
    }
    PackedGeometry image = route.withTolerance(COARSE_METRES).carry(GeometryParts.box(box));
    double far = Double.POSITIVE_INFINITY;
    return image == null ? new Envelope(-far, far, -far, far) : image.envelope();
  }

  /** As for a shape. A geometry that is not cut keeps its type, its parts and its Z. */
  public Geometry apply(Geometry geometry) {
    if (route == null || geometry.isEmpty()) {
      return geometry;
    }
    PackedGeometry shape = Jts.packed(geometry);
    PackedGeometry image = route.direct(shape);
    boolean uncut = image != null && isInRange(image);
    Geometry moved =
        FollowedGeometry.of(
            geometry,
            shape,
            image != null && uncut ? image : apply(shape),
            uncut ? route.follower() : null);
    return Ordinates.areIn(geometry) && !Ordinates.areIn(moved)
        ? new Ordinates(from, to).restore(geometry, moved)
        : moved;
  }

  /**
   * The image of all that a shape has on the Earth; null if the target cannot hold that. In a
   * geographic, Mercator or plate carrée target it is continuous, and may lie in any turn.
   */
  public @Nullable PackedGeometry whole(PackedGeometry shape) {
    return route == null ? shape : route.carry(shape);
  }

  /**
   * Whether a shape's image is not worth trying: it has none, or one that leaves a box of the
   * target and takes about 200,000 new vertices. That costs a small share of finding the image.
   */
  public boolean isTooVast(PackedGeometry shape, Envelope box) {
    TransformPath way = requireNonNull(route);
    if (way.to().range != null || shape.envelope().getDiameter() * way.from().unit < VAST_METRES) {
      return false;
    }
    PackedGeometry rough = way.withTolerance(COARSE_METRES).carry(shape);
    return rough == null
        || (rough.vertexCount() - shape.vertexCount() > VAST_VERTICES
            && !box.covers(rough.envelope()));
  }

  /**
   * The image of a part of a valid shape, which holds all that it has within so many metres of a
   * box of the target. Null if the target cannot hold that.
   */
  public @Nullable PackedGeometry part(PackedGeometry valid, Envelope near, double metres) {
    TransformPath way = requireNonNull(route);
    if (valid.dimension() == 0) {
      return way.pointsWithImages(valid);
    }
    PackedGeometry degrees = way.into(MapPlane.DEGREES).carry(valid);
    if (degrees == null) {
      return null;
    }

    TransformPath onward = new TransformPath(MapPlane.DEGREES, way.to(), FINE_METRES);
    PackedGeometry box = GeometryParts.box(way.to().widen(near, metres));
    PackedGeometry vicinity =
        new TransformPath(way.to(), MapPlane.DEGREES, COARSE_METRES).carry(box);
    if (vicinity == null) {
      return null;
    }
    LongitudeRange globe = requireNonNull(MapPlane.DEGREES.range);
    return onward.carry(
        Overlay.intersection(globe.wrap(makeValid(degrees)), globe.wrap(makeValid(vicinity))));
  }

  /**
   * Boxes that hold the image of a box, and of all within so many metres of it, which must be
   * hundreds. Null if the target cannot hold that. Longitudes may lie in any turn.
   */
  public @Nullable List<Envelope> cover(Envelope box, double metres) {
    TransformPath way = requireNonNull(route);
    PackedGeometry image =
        way.withTolerance(COARSE_METRES).carry(GeometryParts.box(way.from().widen(box, metres)));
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
  public long expectedNewVertices(PackedGeometry shape) {
    Envelope box = shape.envelope();
    double metres = 2 * (box.getWidth() + box.getHeight()) * requireNonNull(route).from().unit;
    return (int) (metres / METRES_PER_NEW_VERTEX);
  }

  /** Measures the source's shapes on the ellipsoid, wherever they lie. */
  public Metric groundMetric() {
    return Distortion.onEllipsoid(requireNonNull(from.definition()));
  }

  /** A box of the target with a margin of so many metres. */
  public Envelope widen(Envelope targetBox, double metres) {
    return requireNonNull(route).to().widen(targetBox, metres);
  }
}
