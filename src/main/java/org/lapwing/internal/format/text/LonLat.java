package org.lapwing.internal.format.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Transform;
import org.lapwing.internal.format.LayerFiles;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/** Brings a layer's geometries into WGS 84, between 180° west and east. */
final class LonLat {
  private static final Longitudes RANGE = Longitudes.of(Crs.WGS84, new Envelope());

  /** Published world layers overshoot a little. */
  private static final Envelope GLOBE = new Envelope(-180.000001, 180.000001, -90.001, 90.001);

  private static final Envelope ANGLES = new Envelope(-720, 720, GLOBE.getMinY(), GLOBE.getMaxY());

  private final LayerFiles files;
  private final @Nullable Transform transform;

  LonLat(Crs crs, LayerFiles files) {
    this.files = files;
    transform = crs.isDefined() ? Transform.between(crs, Crs.WGS84) : null;
    if (transform != null) {
      transform.warnings().forEach(files::warn);
    }
  }

  /** Null for a geometry that is empty, or that JSON cannot hold. */
  @Nullable Geometry of(Geometry geometry) {
    if (geometry.isEmpty()) {
      return null;
    }
    if (!Arrays.stream(geometry.getCoordinates()).allMatch(Coordinate::isValid)) {
      files.warn("a geometry is null where a coordinate is no finite number.");
      return null;
    }
    Geometry moved = transform == null ? geometry : transform.apply(geometry);
    if (!(transform == null ? GLOBE : ANGLES).covers(moved.getEnvelopeInternal())) {
      throw new LapwingException(
          files.file()
              + " must be in WGS 84, but the layer's coordinates cannot be brought there. Name"
              + " its true CRS with --crs, or write a .gpkg with -o.");
    }
    if (transform == null) {
      files.warn("the layer has no CRS, so its coordinates are written as if they were WGS 84.");
    }
    return GLOBE.covers(moved.getEnvelopeInternal())
        ? moved
        : Jts.geometry(RANGE.wrap(Jts.shape(GeometryFixer.fix(moved))));
  }
}
