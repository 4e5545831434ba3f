package org.lapwing.internal.io.geojson;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.transform.DatumLink;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Brings a layer's geometries into WGS 84, between 180° west and east. */
final class LonLat {
  private static final LongitudeRange RANGE = LongitudeRange.of(Crs.WGS84);

  /** Published world layers overshoot a little. */
  private static final Envelope GLOBE = new Envelope(-180.000001, 180.000001, -90.001, 90.001);

  private static final Envelope ANGLES = new Envelope(-720, 720, GLOBE.getMinY(), GLOBE.getMaxY());

  private final LayerFiles files;

  private final Transform transform;
  private final DatumLink link;

  LonLat(Crs crs, LayerFiles files) {
    if (!crs.isDefined()) {
      throw LapwingException.of(
          "%s must be in WGS 84, but the layer has no CRS. Name its CRS with %s, or write a .gpkg with %s.",
          files.file(), OptionKey.CRS, OptionKey.OUTPUT);
    }
    this.files = files;

    transform = Transform.between(crs, Crs.WGS84);

    link = DatumLink.between(crs, Crs.WGS84);
  }

  /** Null for a geometry that is empty, or that JSON cannot hold. */
  @Nullable Geometry of(Geometry geometry) {
    if (geometry.isEmpty()) {
      return null;
    }
    Coordinate[] vertices = geometry.getCoordinates();
    if (!Arrays.stream(vertices).allMatch(Coordinate::isValid)) {
      files.warn("a geometry is null where a coordinate is no finite number.");
      return null;
    }
    // Programs that must write an M write 0 where there is none.
    if (Arrays.stream(vertices).anyMatch(vertex -> Math.abs(vertex.getM()) > 0)) {
      throw LapwingException.of(
          "%s cannot hold the features' M values. Write a .gpkg, a .shp or a .csv with %s, or leave this layer out with %s.",
          files.file(), OptionKey.OUTPUT, OptionKey.ONLY);
    }
    link.require(
        geometry.getEnvelopeInternal(), files.file().toString(), Message.of("%s", OptionKey.CRS));
    Geometry moved = transform.apply(geometry);
    transform.warnings().forEach(files::warn);
    if (!ANGLES.covers(moved.getEnvelopeInternal())) {
      throw LapwingException.of(
          "%s must be in WGS 84, but the layer's coordinates cannot be brought there. Name its true CRS with %s, or write a .gpkg with %s.",
          files.file(), OptionKey.CRS, OptionKey.OUTPUT);
    }
    if (GLOBE.covers(moved.getEnvelopeInternal())) {
      return moved;
    }
    Geometry cut = Jts.geometry(RANGE.wrap(GeometryRepairer.makeValid(Jts.packed(moved))));
    return Ordinates.areIn(moved) ? new Ordinates(Crs.WGS84, Crs.WGS84).restore(moved, cut) : cut;
  }
}
