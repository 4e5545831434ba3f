package org.lapwing.internal.io.wkb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes geometry blobs: little-endian, with Z or M where any vertex has one. For one thread. */
public final class GeometryEncoder {
  private static final int BOXED_HEADER_BYTES = 40;

  private final int srsId;
  private final Wkb wkb = new Wkb();
  private final ShapeDecoder shapes = new ShapeDecoder(wkb);
  private final Envelope box = new Envelope();
  private final Envelope bounds = new Envelope();
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private boolean hasZ;
  private boolean hasM;
  private long paths;
  private long vertices;
  private long count;
  private long withZ;
  private long withM;
  private boolean copiedCurves;

  public GeometryEncoder(int srsId) {
    this.srsId = srsId;
  }

  /** The box around the last geometry's finite vertices. */
  public Envelope box() {
    return box;
  }

  /** The box around all geometries so far. */
  public Envelope bounds() {
    return bounds;
  }

  /** How many geometries have been encoded. */
  public long count() {
    return count;
  }

  public long withZ() {
    return withZ;
  }

  public long withM() {
    return withM;
  }

  /** Adds another encoder's geometries to this one's counts and bounds. */
  public void include(GeometryEncoder other) {
    bounds.expandToInclude(other.bounds);
    count += other.count;
    withZ += other.withZ;
    withM += other.withM;
    copiedCurves |= other.copiedCurves;
  }

  /** Whether a blob that was copied had any but the seven linear types. */
  public boolean hasCopiedCurves() {
    return copiedCurves;
  }

  /**
   * A stored blob under a header of this layer's. A blob that cannot be read keeps every byte.
   *
   * @param asMulti whether a single polygon, straight or curved, is put into a collection
   */
  public byte @Nullable [] copy(byte @Nullable [] blob, boolean asMulti) {
    box.setToNull();
    try {
      return blob != null && wkb.open(blob) ? withHeader(blob, asMulti) : blob;
    } catch (Wkb.Malformed e) {
      Envelope stated = Wkb.statedPlace(blob);
      if (Double.isFinite(stated.getWidth())) {
        box.init(stated);
        bounds.expandToInclude(box);
      }
      return blob;
    }
  }

  private byte[] withHeader(byte[] blob, boolean asMulti) throws Wkb.Malformed {
    int start = wkb.position();
    int type = wkb.type(0);
    hasZ = wkb.hasZ();
    hasM = wkb.hasM();
    wkb.rewind();
    PackedGeometry linear = shapes.decode();
    if (linear == null) {
      wkb.rewind();
      new GeometryDecoder(wkb).decode();
      copiedCurves = true;
    }
    Envelope around = linear == null ? shapes.box(blob) : linear.envelope();
    if (Double.isFinite(around.getArea())) {
      box.init(around);
    }
    paths = 1;
    // Only the header goes into the buffer. A count of 0 marks it as empty.
    vertices = around.isNull() && (linear == null || linear.isEmpty()) ? 0 : 1;
    begin(type != Wkb.POINT);
    if (asMulti && (type == Wkb.POLYGON || type == Wkb.CURVEPOLYGON)) {
      int multi = type == Wkb.POLYGON ? Wkb.MULTIPOLYGON : Wkb.MULTISURFACE;
      buffer.put((byte) 1).putInt(multi + (hasZ ? Wkb.WITH_Z : 0) + (hasM ? Wkb.WITH_M : 0));
      buffer.putInt(vertices == 0 ? 0 : 1);
      start = vertices == 0 ? blob.length : start;
    }
    byte[] copy = new byte[buffer.position() + blob.length - start];
    buffer.get(0, copy, 0, buffer.position());
    System.arraycopy(blob, start, copy, buffer.position(), blob.length - start);
    return copy;
  }

  public byte[] encode(Geometry geometry) {
    box.setToNull();
    hasZ = false;
    hasM = false;
    paths = 0;
    vertices = 0;
    geometry.apply((GeometryComponentFilter) this::measure);
    begin(!(geometry instanceof Point));
    put(geometry);
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /**
   * Well-known binary with arcs, as a multi-surface or a multi-curve.
   *
   * @param segments the same geometry without arcs, which gives the box
   */
  public byte[] encodeCurves(byte[] curves, Geometry segments) {
    return encodeCurves(curves, segments, true);
  }

  /** The same, where a single geometry is put into a collection only if {@code asMulti} is set. */
  public byte[] encodeCurves(byte[] curves, Geometry segments, boolean asMulti) {
    boolean wrap = asMulti && isSingle(curves);
    byte[] linear = encode(segments);
    ByteBuffer blob = ByteBuffer.allocate(BOXED_HEADER_BYTES + (wrap ? 9 : 0) + curves.length);
    blob.order(ByteOrder.LITTLE_ENDIAN).put(linear, 0, BOXED_HEADER_BYTES);
    if (wrap) {
      int type = segments.getDimension() == 2 ? Wkb.MULTISURFACE : Wkb.MULTICURVE;
      blob.put((byte) 1).putInt(type + (hasZ ? Wkb.WITH_Z : 0) + (hasM ? Wkb.WITH_M : 0)).putInt(1);
    }
    blob.put(curves);
    return blob.array();
  }

  private boolean isSingle(byte[] curves) {
    wkb.openBare(curves, 0, curves.length);
    try {
      int type = wkb.type(0);
      return type >= Wkb.CIRCULARSTRING && type <= Wkb.CURVEPOLYGON;
    } catch (Wkb.Malformed e) {
      throw new IllegalArgumentException("A geometry with arcs " + e.getMessage(), e);
    }
  }

  /**
   * A valid shape of one dimension, which is not empty, as a multi-geometry. This is the writer's
   * hot path. It does without a buffer, whose many small methods are slow until they are compiled.
   */
  public byte[] encode(PackedGeometry shape) {
    int dimension = shape.dimension();
    int parts = 0;
    for (int path = 0; path < shape.pathCount(); path++) {
      parts += shape.role(path) == PathRole.HOLE ? 0 : 1;
    }
    double[] xy = shape.coordinates();
    long counts = (dimension == 2 ? parts : 0) + (dimension > 0 ? shape.pathCount() : 0L);
    long size = BOXED_HEADER_BYTES + 9 + 5L * parts + Integer.BYTES * counts + 8L * xy.length;
    byte[] blob = new byte[Math.toIntExact(size)];
    int at = putInt(blob, putType(blob, BOXED_HEADER_BYTES, Wkb.MULTIPOINT + dimension), parts);
    for (int path = 0, from = 0; path < shape.pathCount(); path++) {
      PathRole role = shape.role(path);
      at = role == PathRole.HOLE ? at : putType(blob, at, Wkb.POINT + dimension);
      if (role == PathRole.SHELL) {
        int end = path + 1;
        while (end < shape.pathCount() && shape.role(end) == PathRole.HOLE) {
          end++;
        }
        at = putInt(blob, at, end - path);
      }
      int to = shape.end(path);
      at =
          putDoubles(blob, dimension == 0 ? at : putInt(blob, at, to - from), xy, 2 * from, 2 * to);
      from = to;
    }
    double[] sides = {xy[0], xy[0], xy[1], xy[1]};
    for (int i = 2; i < xy.length; i += 2) {
      sides[0] = Math.min(sides[0], xy[i]);
      sides[1] = Math.max(sides[1], xy[i]);
      sides[2] = Math.min(sides[2], xy[i + 1]);
      sides[3] = Math.max(sides[3], xy[i + 1]);
    }
    box.init(sides[0], sides[1], sides[2], sides[3]);
    bounds.expandToInclude(box);
    count++;
    blob[0] = 'G';
    blob[1] = 'P';
    blob[3] = Wkb.FLAG_LITTLE_ENDIAN | Wkb.FLAG_XY_ENVELOPE;

    putDoubles(blob, putInt(blob, 4, srsId), sides, 0, sides.length);
    return blob;
  }

  private static int putType(byte[] blob, int at, int type) {
    blob[at] = 1;
    return putInt(blob, at + 1, type);
  }

  private static int putDoubles(byte[] blob, int start, double[] values, int from, int to) {
    int at = start;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      at = putInt(blob, putInt(blob, at, (int) bits), (int) (bits >> Integer.SIZE));
    }
    return at;
  }

  private static int putInt(byte[] blob, int at, int value) {
    blob[at] = (byte) value;
    blob[at + 1] = (byte) (value >> 8);
    blob[at + 2] = (byte) (value >> 16);
    blob[at + 3] = (byte) (value >> 24);
    return at + Integer.BYTES;
  }

  /** Makes room for the paths and vertices that were counted, and writes the header. */
  private void begin(boolean withBox) {
    bounds.expandToInclude(box);
    count++;
    withZ += hasZ ? 1 : 0;
    withM += hasM ? 1 : 0;
    int vertexBytes = Double.BYTES * (2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0));
    int atMost =
        Math.toIntExact(BOXED_HEADER_BYTES + (9 + vertexBytes) * paths + vertexBytes * vertices);
    if (buffer.capacity() < atMost) {
      buffer = ByteBuffer.allocate(atMost).order(ByteOrder.LITTLE_ENDIAN);
    }
    boolean boxed = withBox && !box.isNull();
    int flags =
        Wkb.FLAG_LITTLE_ENDIAN
            | (boxed ? Wkb.FLAG_XY_ENVELOPE : 0)
            | (vertices == 0 ? Wkb.FLAG_EMPTY : 0);
    buffer.clear().put((byte) 'G').put((byte) 'P').put((byte) 0).put((byte) flags).putInt(srsId);
    if (boxed) {
      buffer.putDouble(box.getMinX()).putDouble(box.getMaxX());
      buffer.putDouble(box.getMinY()).putDouble(box.getMaxY());
    }
  }

  private static int typeOf(Geometry geometry) {
    if (geometry instanceof Polygon) {
      return Wkb.POLYGON;
    } else if (geometry instanceof LineString) {
      return Wkb.LINESTRING;
    } else if (geometry instanceof Point) {
      return Wkb.POINT;
    } else if (geometry instanceof MultiPolygon) {
      return Wkb.MULTIPOLYGON;
    } else if (geometry instanceof MultiLineString) {
      return Wkb.MULTILINESTRING;
    }
    return geometry instanceof MultiPoint ? Wkb.MULTIPOINT : Wkb.COLLECTION;
  }

  /** Takes each collection, polygon and path of a geometry in turn. */
  private void measure(Geometry component) {
    paths++;
    if (component instanceof Point point) {
      measure(point.getCoordinateSequence());
    } else if (component instanceof LineString line) {
      measure(line.getCoordinateSequence());
    }
  }

  private void measure(CoordinateSequence path) {
    vertices += path.size();
    for (int i = 0; i < path.size(); i++) {
      if (Double.isFinite(path.getX(i)) && Double.isFinite(path.getY(i))) {
        box.expandToInclude(path.getX(i), path.getY(i));
      }
      hasZ |= !Double.isNaN(path.getZ(i));
      hasM |= !Double.isNaN(path.getM(i));
    }
  }

  private void put(Geometry geometry) {
    buffer.put((byte) 1);
    buffer.putInt(typeOf(geometry) + (hasZ ? Wkb.WITH_Z : 0) + (hasM ? Wkb.WITH_M : 0));
    if (geometry instanceof Point point) {
      if (point.isEmpty()) {
        putVertex(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
      }
      putVertices(point.getCoordinateSequence());
    } else if (geometry instanceof LineString line) {
      putPath(line);
    } else if (geometry instanceof Polygon polygon) {
      int rings = polygon.isEmpty() ? 0 : 1 + polygon.getNumInteriorRing();
      buffer.putInt(rings);
      for (int i = 0; i < rings; i++) {
        putPath(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1));
      }
    } else {
      buffer.putInt(geometry.getNumGeometries());
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        put(geometry.getGeometryN(i));
      }
    }
  }

  private void putPath(LineString line) {
    buffer.putInt(line.getNumPoints());
    putVertices(line.getCoordinateSequence());
  }

  private void putVertices(CoordinateSequence path) {
    for (int i = 0; i < path.size(); i++) {
      putVertex(path.getX(i), path.getY(i), path.getZ(i), path.getM(i));
    }
  }

  private void putVertex(double x, double y, double z, double m) {
    buffer.putDouble(x).putDouble(y);
    if (hasZ) {
      buffer.putDouble(z);
    }
    if (hasM) {
      buffer.putDouble(m);
    }
  }
}
