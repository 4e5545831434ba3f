package org.lapwing.internal.io.shapefile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.index.core.IntList;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Turns one geometry after another into the content of a record, with Z and M where a vertex has
 * them. Collections are flattened; shells run clockwise and holes the other way.
 */
final class ShapeEncoder {
  /** A measure below -1e38 means that there is none. */
  private static final double NO_MEASURE = -1e39;

  /**
   * The bounds of everything encoded so far. The ranges of Z and M are kept as the x range of an
   * envelope.
   */
  final Envelope bounds = new Envelope();

  final Envelope heights = new Envelope();
  final Envelope measures = new Envelope();

  /** Whether any vertex that was encoded had no Z. */
  boolean lackedZ;

  private final List<Coordinate> vertices = new ArrayList<>();
  private final IntList partStarts = new IntList();
  private ByteBuffer out = ByteBuffer.allocate(0);

  /** Takes the next geometry, which is not empty; false if a record of the type cannot hold it. */
  boolean load(Geometry geometry, ShapeType type) {
    vertices.clear();
    partStarts.clear();
    return collect(geometry, type) && (type != ShapeType.POINT || vertices.size() == 1);
  }

  /** The content for what was loaded, up to the buffer's position, until the next call. */
  ByteBuffer encode(ShapeType type) {
    Envelope box = new Envelope();
    boolean hasZ = false;
    boolean hasM = false;
    for (Coordinate vertex : vertices) {
      if (vertex.isValid()) {
        box.expandToInclude(vertex);
      }
      hasZ |= !Double.isNaN(vertex.getZ());
      lackedZ |= Double.isNaN(vertex.getZ());
      hasM |= !Double.isNaN(vertex.getM());
    }
    bounds.expandToInclude(box);
    long most = 80 + 4L * partStarts.size() + (hasZ || hasM ? 32L : 16L) * vertices.size();
    if (out.capacity() < most) {
      out = ByteBuffer.allocate(Math.toIntExact(most)).order(ByteOrder.LITTLE_ENDIAN);
    }
    out.clear().putInt(type.code + (hasZ ? 10 : hasM ? 20 : 0));
    if (type == ShapeType.MULTIPOINT) {
      putBox(out, box).putInt(vertices.size());
    } else if (type != ShapeType.POINT) {
      putBox(out, box).putInt(partStarts.size()).putInt(vertices.size());
      for (int part = 0; part < partStarts.size(); part++) {
        out.putInt(partStarts.get(part));
      }
    }
    for (Coordinate vertex : vertices) {
      out.putDouble(vertex.x).putDouble(vertex.y);
    }
    if (hasZ) {
      putOrdinates(type, vertices.stream().mapToDouble(Coordinate::getZ).toArray(), 0, heights);
    }
    if (hasM) {
      double[] values = vertices.stream().mapToDouble(Coordinate::getM).toArray();
      putOrdinates(type, values, NO_MEASURE, measures);
    }
    return out;
  }

  /** Counts a stored record of polygons among those encoded, and gives it its true box. */
  void adopt(byte[] content, Envelope box) {
    ByteBuffer stored = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    putBox(stored.position(4), box);
    bounds.expandToInclude(box);
    int code = stored.getInt(0);
    int count = stored.getInt(40);
    stored.position(44 + 4 * stored.getInt(36) + 16 * count);
    lackedZ |= !ShapeType.hasZ(code);
    if (ShapeType.hasZ(code)) {
      include(stored, count, heights);
    }
    if (ShapeType.allowsM(code)) {
      include(stored, count, measures);
    }
  }

  /** Widens a range by a block of Z or M, if the record has one at this position. */
  private static void include(ByteBuffer stored, int count, Envelope range) {
    if (stored.remaining() >= 16 + 8L * count) {
      stored.position(stored.position() + 16);
      for (int i = 0; i < count; i++) {
        double value = stored.getDouble();
        if (Double.isFinite(value) && value > NO_MEASURE / 10) {
          range.expandToInclude(value, 0);
        }
      }
    }
  }

  /** The header of a .shp or a .shx of this length, with the bounds of all that was encoded. */
  byte[] header(long length, int code) {
    ByteBuffer header = ByteBuffer.allocate(ShapeType.HEADER_BYTES);
    header.putInt(ShapeType.FILE_CODE).position(24).putInt((int) (length / 2));
    putBox(header.order(ByteOrder.LITTLE_ENDIAN).putInt(1000).putInt(code), bounds);
    putRange(header, heights);
    putRange(header, measures);
    return header.array();
  }

  private static ByteBuffer putBox(ByteBuffer out, Envelope box) {
    Envelope known = box.isNull() ? new Envelope(0, 0, 0, 0) : box;
    out.putDouble(known.getMinX()).putDouble(known.getMinY());
    return out.putDouble(known.getMaxX()).putDouble(known.getMaxY());
  }

  private static void putRange(ByteBuffer out, Envelope range) {
    out.putDouble(range.isNull() ? 0 : range.getMinX());
    out.putDouble(range.isNull() ? 0 : range.getMaxX());
  }

  private void putOrdinates(ShapeType type, double[] values, double missing, Envelope total) {
    Envelope range = new Envelope();
    Arrays.stream(values).filter(Double::isFinite).forEach(v -> range.expandToInclude(v, 0));
    total.expandToInclude(range);
    if (type != ShapeType.POINT) {
      putRange(out, range);
    }
    for (double value : values) {
      out.putDouble(Double.isNaN(value) ? missing : value);
    }
  }

  private boolean collect(Geometry geometry, ShapeType type) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        Geometry member = geometry.getGeometryN(i);
        if (!member.isEmpty() && !collect(member, type)) {
          return false;
        }
      }
      return true;
    }
    if (geometry instanceof Polygon polygon) {
      addRing(polygon.getExteriorRing().getCoordinates(), true);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        addRing(polygon.getInteriorRingN(i).getCoordinates(), false);
      }
      return type == ShapeType.POLYGON;
    }
    addPart(geometry.getCoordinates(), false);
    return geometry instanceof LineString
        ? type == ShapeType.POLYLINE
        : type == ShapeType.POINT || type == ShapeType.MULTIPOINT;
  }

  private void addRing(Coordinate[] ring, boolean clockwise) {
    if (ring.length > 0) {
      addPart(ring, (Area.ofRingSigned(ring) > 0) != clockwise);
    }
  }

  private void addPart(Coordinate[] path, boolean reversed) {
    partStarts.add(vertices.size());
    for (int i = 0; i < path.length; i++) {
      vertices.add(path[reversed ? path.length - 1 - i : i]);
    }
  }

  /** Puts the block of Z or M that a record lacks right after its x and y. */
  static byte[] padded(byte[] content, ShapeType type, int code) {
    ByteBuffer old = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    if (old.getInt(0) == 0 || old.getInt(0) == code) {
      return content;
    }
    int values = 1;
    int split = 20;
    if (type != ShapeType.POINT) {
      int vertices = old.getInt(type == ShapeType.MULTIPOINT ? 36 : 40);
      values = 2 + vertices;
      split = (type == ShapeType.MULTIPOINT ? 40 : 44 + 4 * old.getInt(36)) + 16 * vertices;
    }
    ByteBuffer out =
        ByteBuffer.allocate(content.length + 8 * values).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(code).put(content, 4, split - 4);
    for (int i = 0; i < values; i++) {
      out.putDouble(ShapeType.hasZ(code) ? 0 : NO_MEASURE);
    }
    return out.put(content, split, content.length - split).array();
  }
}
