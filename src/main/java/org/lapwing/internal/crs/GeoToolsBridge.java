package org.lapwing.internal.crs;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.StoredAxes;
import org.lapwing.internal.crs.definition.WktNode;

/** Converts a CRS to and from that of GeoTools. Using this class starts GeoTools' referencing. */
final class GeoToolsBridge {
  private static final Map<Crs, CoordinateReferenceSystem> WRITTEN = new ConcurrentHashMap<>();

  private GeoToolsBridge() {}

  static Crs read(CoordinateReferenceSystem given) {
    CoordinateReferenceSystem crs = horizontal(given);
    // toWKT() refuses whatever strict WKT 1 cannot say, so this asks for the lenient form.
    Crs read = Crs.ofWkt(crs instanceof Formattable text ? text.toWKT(0, false) : crs.toWKT());
    // GeoTools gives each CRS of its database a TOWGS84 of its own choosing, which no user stated.
    boolean decoded =
        crs.getIdentifiers().stream().anyMatch(id -> id.getVersion() != null)
            && read.epsg().isPresent();
    return decoded ? Crs.parse(read.name()) : read;
  }

  private static CoordinateReferenceSystem horizontal(CoordinateReferenceSystem crs) {
    return crs instanceof CompoundCRS compound
        ? horizontal(compound.getCoordinateReferenceSystems().get(0))
        : crs;
  }

  static @Nullable CoordinateReferenceSystem write(Crs crs) {
    return WRITTEN.computeIfAbsent(crs, GeoToolsBridge::create);
  }

  private static @Nullable CoordinateReferenceSystem create(Crs crs) {
    if (crs.epsg().isPresent() && crs.equals(Crs.parse(crs.name()))) {
      try {
        return CRS.decode(crs.name(), true);
      } catch (FactoryException e) {
        return parse(crs);
      }
    }
    return parse(crs);
  }

  private static @Nullable CoordinateReferenceSystem parse(Crs crs) {
    WktNode wkt = WktNode.parse(crs.wkt());
    boolean usual = StoredAxes.of(wkt).isUsual();
    try {
      return CRS.parseWKT(
          (wkt.is("LOCAL_CS") ? wkt : wkt.without(usual ? "AXIS" : "", "EXTENSION")).toString());
    } catch (FactoryException | IllegalArgumentException e) {
      return null;
    }
  }
}
