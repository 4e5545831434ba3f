package org.lapwing.internal.io.flatgeobuf;

import java.nio.ByteBuffer;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;

/**
 * One geometry or member in a feature. Points, lines and polygons have flat arrays of ordinates, in
 * which {@code ends} divides the paths. Other types have {@code parts}.
 */
final class FgbGeometry {
  static final int ENDS = 0;
  static final int XY = 1;
  static final int Z = 2;
  static final int M = 3;
  static final int TYPE = 6;
  static final int PARTS = 7;

  private final FlatTable table;
  private final WkbBuilder out;
  private final int xy;
  private final int z;
  private final int m;
  private final int vertices;

  private FgbGeometry(FlatTable table, WkbBuilder out) throws Wkb.Malformed {
    this.table = table;
    this.out = out;
    xy = table.vector(XY, Double.BYTES);
    vertices = table.length(xy) / 2;
    z = ordinates(Z);
    m = ordinates(M);
    if (table.length(xy) % 2 != 0) {
      throw Wkb.Malformed.damage("has an x without a y");
    }
  }

  /**
   * Adds a geometry as well-known binary.
   *
   * @param type the code that the header gives it; 0 if it states its own
   */
  static void decode(FlatTable table, int type, WkbBuilder out) throws Wkb.Malformed {
    new FgbGeometry(table, out).append(type, 0);
  }

  private int ordinates(int field) throws Wkb.Malformed {
    int vector = table.vector(field, Double.BYTES);
    if (table.length(vector) == 0) {
      return 0;
    } else if (table.length(vector) != vertices) {
      throw Wkb.Malformed.damage("has more or fewer Z or M values than vertices");
    }
    return vector;
  }

  private void append(int implied, int depth) throws Wkb.Malformed {
    Wkb.requireDepth(depth);
    // Parts that share their members could stand for a geometry of any size.
    if (out.size() > 4L * table.buffer().limit()) {
      throw Wkb.Malformed.damage("uses a part many times");
    }
    int type = implied != 0 ? implied : table.unsignedByte(TYPE);
    switch (type) {
      case Wkb.POINT -> {
        begin(type);
        if (vertices == 0) {
          out.noVertex();
        }
        vertices(0, vertices);
      }
      case Wkb.MULTIPOINT -> {
        begin(type);
        out.count(vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
          begin(Wkb.POINT);
          vertices(vertex, vertex + 1);
        }
      }
      case Wkb.LINESTRING, Wkb.CIRCULARSTRING -> {
        begin(type);
        out.count(vertices);
        vertices(0, vertices);
      }
      case Wkb.POLYGON, Wkb.TRIANGLE, Wkb.MULTILINESTRING, Wkb.TIN -> paths(type);
      case Wkb.MULTIPOLYGON, Wkb.POLYHEDRALSURFACE -> parts(type, Wkb.POLYGON, depth);
      case Wkb.COLLECTION, Wkb.COMPOUNDCURVE, Wkb.CURVEPOLYGON, Wkb.MULTICURVE, Wkb.MULTISURFACE ->
          parts(type, 0, depth);
      default -> throw Wkb.unknownType();
    }
  }

  private void begin(int type) {
    out.begin(type, z != 0, m != 0);
  }

  private void parts(int type, int memberType, int depth) throws Wkb.Malformed {
    int parts = table.vector(PARTS, Integer.BYTES);
    if (vertices > 0 && table.length(parts) == 0) {
      throw Wkb.Malformed.damage("has vertices in place of parts");
    }
    begin(type);
    out.count(table.length(parts));
    for (int n = 0; n < table.length(parts); n++) {
      new FgbGeometry(table.element(parts, n), out).append(memberType, depth + 1);
    }
  }

  private void paths(int type) throws Wkb.Malformed {
    int ends = table.vector(ENDS, Integer.BYTES);
    int count = Math.max(table.length(ends), vertices == 0 ? 0 : 1);
    if (vertices == 0 && table.length(table.vector(PARTS, Integer.BYTES)) > 0) {
      throw Wkb.Malformed.damage("has parts in place of vertices");
    }
    begin(type);
    out.count(count);
    for (int path = 0, start = 0; path < count; path++) {
      int end = count == 1 ? vertices : table.buffer().getInt(ends + Integer.BYTES * path);
      if (end < start || end > vertices || (path == count - 1 && end < vertices)) {
        throw Wkb.Malformed.damage("has paths that do not match its vertices");
      }
      if (type == Wkb.MULTILINESTRING) {
        begin(Wkb.LINESTRING);
      } else if (type == Wkb.TIN) {
        begin(Wkb.TRIANGLE);
        out.count(1);
      }
      out.count(end - start);
      vertices(start, end);
      start = end;
    }
  }

  private void vertices(int start, int end) throws Wkb.Malformed {
    ByteBuffer in = table.buffer();
    if (z == 0 && m == 0) {
      out.vertices(in, xy + 2 * Double.BYTES * start, end - start);
      return;
    }
    for (int vertex = start; vertex < end; vertex++) {
      int at = Double.BYTES * vertex;
      out.vertex(
          in.getDouble(xy + 2 * at),
          in.getDouble(xy + 2 * at + Double.BYTES),
          z == 0 ? 0 : in.getDouble(z + at),
          m == 0 ? 0 : in.getDouble(m + at));
    }
  }
}
