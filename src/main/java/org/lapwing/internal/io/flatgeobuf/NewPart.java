package org.lapwing.internal.io.flatgeobuf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.wkb.Wkb;

/**
 * A geometry or a member on its way from well-known binary into a feature. See {@link FgbGeometry}.
 */
final class NewPart {
  private final int type;
  private final List<NewPart> parts = new ArrayList<>();
  private final IntList ends = new IntList();

  /** For each vertex its x, y, Z and M. */
  private double[] ordinates = new double[0];

  private int vertices;

  /** Reads the geometry at the position, less its empty members, which the format cannot hold. */
  NewPart(Wkb in, int depth) throws Wkb.Malformed {
    type = in.type(depth);
    switch (type) {
      case Wkb.POINT -> point(in);
      case Wkb.LINESTRING, Wkb.CIRCULARSTRING -> path(in, in.vertexCount());
      case Wkb.POLYGON, Wkb.TRIANGLE, Wkb.MULTILINESTRING, Wkb.MULTIPOINT -> {
        for (int left = in.partCount(); left > 0; left--) {
          boolean hasMembers = type == Wkb.MULTILINESTRING || type == Wkb.MULTIPOINT;
          if (hasMembers && in.type(depth) == Wkb.POINT) {
            point(in);
          } else {
            path(in, in.vertexCount());
          }
        }
      }
      default -> {
        for (int left = in.partCount(); left > 0; left--) {
          NewPart part = new NewPart(in, depth + 1);
          if (!part.isEmpty()) {
            parts.add(part);
          }
        }
      }
    }
  }

  boolean isEmpty() {
    return vertices == 0 && parts.isEmpty();
  }

  private void point(Wkb in) {
    vertices(in, 1);
    if (Double.isNaN(ordinates[4 * vertices - 4]) && Double.isNaN(ordinates[4 * vertices - 3])) {
      vertices--;
    }
  }

  private void path(Wkb in, int count) {
    if (count > 0) {
      vertices(in, count);
      ends.add(vertices);
    }
  }

  private void vertices(Wkb in, int count) {
    if (ordinates.length < 4 * (vertices + count)) {
      ordinates = Arrays.copyOf(ordinates, 4 * (vertices + Math.max(count, vertices / 2)));
    }
    for (int end = vertices + count; vertices < end; vertices++) {
      ordinates[4 * vertices] = in.nextDouble();
      ordinates[4 * vertices + 1] = in.nextDouble();
      ordinates[4 * vertices + 2] = in.hasZ() ? in.nextDouble() : Double.NaN;
      ordinates[4 * vertices + 3] = in.hasM() ? in.nextDouble() : Double.NaN;
    }
  }

  /** Where the header has Z or M, every vertex must have them. One that lacks them gets NaN. */
  void write(FlatBuilder out, int from, FgbHeader header) {
    int flat = vertices > 0 ? 4 : 0;
    // GDAL needs the end even of a multi-line's only line.
    boolean hasEnds = ends.size() > 1 || type == Wkb.MULTILINESTRING;
    int[] places =
        out.table(
            from,
            hasEnds ? 4 : 0,
            flat,
            header.hasZ() ? flat : 0,
            header.hasM() ? flat : 0,
            0,
            0,
            1,
            4 - flat);
    out.buffer().put(places[FgbGeometry.TYPE], (byte) type);
    if (hasEnds) {
      int start = out.vector(places[FgbGeometry.ENDS], ends.size(), Integer.BYTES);
      for (int n = 0; n < ends.size(); n++) {
        out.buffer().putInt(start + Integer.BYTES * n, ends.get(n));
      }
    }
    writeOrdinates(out, places[FgbGeometry.XY], 0, 2);
    writeOrdinates(out, places[FgbGeometry.Z], 2, 1);
    writeOrdinates(out, places[FgbGeometry.M], 3, 1);
    if (vertices == 0) {
      int start = out.vector(places[FgbGeometry.PARTS], parts.size(), Integer.BYTES);
      for (int n = 0; n < parts.size(); n++) {
        parts.get(n).write(out, start + Integer.BYTES * n, header);
      }
    }
  }

  /** Writes {@code count} ordinates of each vertex, unless the table lacks the field. */
  private void writeOrdinates(FlatBuilder out, int from, int first, int count) {
    if (from == 0) {
      return;
    }
    int at = out.vector(from, count * vertices, Double.BYTES);
    for (int vertex = 0; vertex < vertices; vertex++) {
      for (int n = first; n < first + count; n++, at += Double.BYTES) {
        out.buffer().putDouble(at, ordinates[4 * vertex + n]);
      }
    }
  }
}
