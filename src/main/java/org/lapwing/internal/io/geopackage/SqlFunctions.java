package org.lapwing.internal.io.geopackage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.GeometryDecoder;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;
import org.sqlite.Function;

/**
 * The SQL functions of GDAL that views and triggers commonly call. As there, measures are in the
 * layer's units, and what is no geometry gives null.
 */
final class SqlFunctions extends Function {
  private static final String OF_ONE =
      "ST_MinX ST_MaxX ST_MinY ST_MaxY ST_IsEmpty ST_SRID ST_GeometryType ST_Area ST_Length"
          + " ST_Perimeter ST_IsValid ST_NPoints ST_NumGeometries ST_X ST_Y ST_Centroid"
          + " ST_Envelope AsGPB CastAutomagic GeomFromGPB";
  private static final String OF_TWO =
      "ST_Intersects ST_Disjoint ST_Contains ST_Within ST_Touches ST_Overlaps ST_Crosses"
          + " ST_Equals ST_Distance ST_EnvIntersects ST_EnvelopesIntersects";

  private final String name;

  private SqlFunctions(String name) {
    this.name = name;
  }

  static void addTo(Connection connection) throws SQLException {
    for (String name : OF_ONE.split(" ", -1)) {
      create(connection, name, new SqlFunctions(name), 1, FLAG_DETERMINISTIC);
    }
    for (String name : OF_TWO.split(" ", -1)) {
      create(connection, name, new SqlFunctions(name), 2, FLAG_DETERMINISTIC);
    }
  }

  @Override
  protected void xFunc() throws SQLException {
    Geometry first = geometry(0);
    Geometry last = args() == 1 ? first : geometry(1);
    Object value = first == null || last == null ? null : args() == 1 ? of(first) : of(first, last);
    if (value instanceof Double real) {
      result(real);
    } else if (value instanceof Integer number) {
      result(number);
    } else if (value instanceof Boolean truth) {
      result(truth ? 1 : 0);
    } else if (value instanceof String text) {
      result(text);
    } else if (value instanceof byte[] blob) {
      result(blob);
    } else {
      result();
    }
  }

  private @Nullable Object of(Geometry geometry) throws SQLException {
    Envelope box = geometry.getEnvelopeInternal();
    boolean empty = geometry.isEmpty();
    return switch (name) {
      case "ST_MinX" -> empty ? null : box.getMinX();
      case "ST_MaxX" -> empty ? null : box.getMaxX();
      case "ST_MinY" -> empty ? null : box.getMinY();
      case "ST_MaxY" -> empty ? null : box.getMaxY();
      case "ST_IsEmpty" -> empty;
      case "ST_SRID" -> srsId();
      case "ST_GeometryType" -> geometry.getGeometryType().toUpperCase(Locale.ROOT);
      case "ST_Area" -> geometry.getArea();
      case "ST_Length" -> geometry.getDimension() == 1 ? geometry.getLength() : 0.0;
      case "ST_Perimeter" -> geometry.getDimension() == 2 ? geometry.getLength() : 0.0;
      case "ST_IsValid" -> geometry.isValid();
      case "ST_NPoints" -> geometry.getNumPoints();
      case "ST_NumGeometries" -> geometry.getNumGeometries();
      case "ST_X" -> geometry instanceof Point && !empty ? box.getMinX() : null;
      case "ST_Y" -> geometry instanceof Point && !empty ? box.getMinY() : null;
      case "ST_Centroid" -> new GeometryEncoder(srsId()).encode(geometry.getCentroid());
      case "ST_Envelope" -> new GeometryEncoder(srsId()).encode(Jts.FACTORY.toGeometry(box));
      // The others convert between the blobs of GeoPackage and SpatiaLite, and we have one kind.
      default -> value_blob(0);
    };
  }

  private Object of(Geometry a, Geometry b) {
    return switch (name) {
      case "ST_Intersects" -> holds(a, b, RelatePredicate.intersects());
      case "ST_Disjoint" -> holds(a, b, RelatePredicate.disjoint());
      case "ST_Contains" -> holds(a, b, RelatePredicate.contains());
      case "ST_Within" -> holds(a, b, RelatePredicate.within());
      case "ST_Touches" -> holds(a, b, RelatePredicate.touches());
      case "ST_Overlaps" -> holds(a, b, RelatePredicate.overlaps());
      case "ST_Crosses" -> holds(a, b, RelatePredicate.crosses());
      case "ST_Equals" -> holds(a, b, RelatePredicate.equalsTopo());
      case "ST_Distance" -> a.distance(b);
      default -> a.getEnvelopeInternal().intersects(b.getEnvelopeInternal());
    };
  }

  private static boolean holds(Geometry a, Geometry b, TopologyPredicate predicate) {
    return RelateNG.relate(a, b, predicate);
  }

  private @Nullable Geometry geometry(int argument) throws SQLException {
    Wkb wkb = new Wkb();
    try {
      if (!wkb.open(value_blob(argument))) {
        return null;
      }
      GeometryDecoder decoder = new GeometryDecoder(wkb);
      Geometry geometry = decoder.decode();
      return decoder.arcs().isEmpty() ? geometry : decoder.withArcs(ArcNodes.NONE);
    } catch (Wkb.Malformed e) {
      return null;
    }
  }

  private int srsId() throws SQLException {
    byte[] blob = value_blob(0);
    boolean little = (blob[3] & Wkb.FLAG_LITTLE_ENDIAN) != 0;
    return ByteBuffer.wrap(blob)
        .order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
        .getInt(4);
  }
}
