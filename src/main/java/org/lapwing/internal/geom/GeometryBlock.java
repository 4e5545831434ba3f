package org.lapwing.internal.geom;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The valid geometries of some consecutive rows. A row may have none.
 *
 * <p>Geometries of one short path may be <em>packed</em>: they share an array, and become objects
 * only when they are asked for. The collector then has a few arrays to move, and not millions. Many
 * threads may read a block while none changes it.
 */
public final class GeometryBlock {
  /** A block has at most 2 to this power of rows. */
  public static final int ROW_BITS = 11;

  public static final int MOST_ROWS = 1 << ROW_BITS;

  /** The block without rows. */
  public static final GeometryBlock EMPTY = new GeometryBlock(0, 0);

  private static final int HEADER = 5;

  /** The geometries that are not packed. */
  private final @Nullable ValidGeometry[] whole;

  /**
   * For each packed row, its {@link #place} and then the bits of its box's four floats. One read
   * from memory brings them all.
   */
  private final int[] headers;

  private double[] xy;
  private int vertices;
  private int count;
  private long bytes;

  /** A block whose rows have no geometries yet, with room to pack so many vertices. */
  public GeometryBlock(int rows, int room) {
    whole = new ValidGeometry[rows];
    headers = new int[room == 0 ? 0 : HEADER * rows];
    xy = new double[2 * room];
  }

  /** Gives a row its geometry, which is packed if it can be. */
  public void put(int row, ValidGeometry geometry) {
    if (geometry.getClass() == ValidGeometry.class && canPack(geometry)) {
      double[] box = new double[4];
      geometry.putBox(box);
      pack(row, geometry, false, box);
    } else {
      whole[row] = geometry;
      count++;
      bytes += geometry.bytes();
    }
  }

  public boolean canPack(PackedGeometry geometry) {
    return geometry.isShortPath() && 2 * (vertices + geometry.vertexCount()) <= xy.length;
  }

  /**
   * Gives a row a geometry that {@link #canPack}, and that is valid but perhaps for its direction.
   *
   * @param box its left, bottom, right and top
   */
  public void pack(int row, PackedGeometry path, boolean backwards, double[] box) {
    double[] own = path.coordinates();
    if (backwards) {
      for (int at = 0, to = 2 * vertices + own.length - 2; at < own.length; at += 2, to -= 2) {
        xy[to] = own[at];
        xy[to + 1] = own[at + 1];
      }
    } else {
      System.arraycopy(own, 0, xy, 2 * vertices, own.length);
    }
    headers[HEADER * row] =
        vertices << Byte.SIZE | PackedGeometry.pathEntry(path.vertexCount(), path.role(0));
    for (int side = 0; side < 4; side++) {
      headers[HEADER * row + 1 + side] = Float.floatToRawIntBits(rounded(box, side));
    }
    vertices += path.vertexCount();
    count++;
    bytes += ValidGeometry.bytes(path.vertexCount(), 1);
  }

  /** The side moves outwards by more than the cast can move it back. */
  private static float rounded(double[] box, int side) {
    double margin = 0x1.1p-24 * Math.abs(box[side]) + Float.MIN_NORMAL;
    return (float) (side < 2 ? box[side] - margin : box[side] + margin);
  }

  public int rows() {
    return whole.length;
  }

  /** The number of rows that have a geometry. */
  public int count() {
    return count;
  }

  /** About how much heap the geometries hold as objects. */
  public long bytes() {
    return bytes;
  }

  public boolean has(int row) {
    return place(row) != 0 || whole[row] != null;
  }

  /** The rows that have a geometry. */
  public BitSet present() {
    BitSet present = new BitSet(rows());
    for (int row = 0; row < rows(); row++) {
      present.set(row, has(row));
    }
    return present;
  }

  /** The geometry of a row that has one. For a packed row it is a new object each time. */
  public ValidGeometry get(int row) {
    int place = place(row);
    if (place == 0) {
      return requireNonNull(whole[row]);
    }
    double[] own =
        Arrays.copyOfRange(
            xy, 2 * firstVertex(place), 2 * (firstVertex(place) + vertexCount(place)));
    return new ValidGeometry(new PackedGeometry(own, GeometryBuilder.singlePath(place & 0xff)));
  }

  /**
   * Writes the left, bottom, right and top of a row's geometry. They are rounded outwards in a way
   * that keeps their order, so a box that covers another still does.
   */
  public void putBox(int row, double[] into) {
    boolean packed = place(row) != 0;
    if (!packed) {
      requireNonNull(whole[row]).putBox(into);
    }
    for (int side = 0; side < 4; side++) {
      into[side] =
          packed ? Float.intBitsToFloat(headers[HEADER * row + 1 + side]) : rounded(into, side);
    }
  }

  /** The array that holds a row's vertices. This is not a copy, for speed, so never change it. */
  public double[] coordinates(int row) {
    return place(row) != 0 ? xy : requireNonNull(whole[row]).coordinates();
  }

  /** Where a row lies in its {@link #coordinates}, or 0 if it is not packed. */
  public int place(int row) {
    return HEADER * row < headers.length ? headers[HEADER * row] : 0;
  }

  public static int firstVertex(int place) {
    return place >>> Byte.SIZE;
  }

  public static int vertexCount(int place) {
    return (place & 0xff) >>> 2;
  }

  public static boolean isRing(int place) {
    return place != 0 && (place & 3) == PackedGeometry.pathEntry(0, PathRole.SHELL);
  }

  /** Drops the geometry of a row that has one. */
  public void drop(int row) {
    count--;
    if (place(row) == 0) {
      bytes -= get(row).bytes();
      whole[row] = null;
    } else {
      bytes -= ValidGeometry.bytes(vertexCount(headers[HEADER * row]), 1);
      headers[HEADER * row] = 0;
    }
  }

  /** Drops the geometries whose {@linkplain #putBox boxes} lie west of one x or east of another. */
  public void retain(double west, double east) {
    double[] box = new double[4];
    double[] before = xy;
    xy = new double[2 * vertices];
    vertices = 0;
    for (int row = 0; row < whole.length; row++) {
      if (!has(row)) {
        continue;
      }
      putBox(row, box);
      int place = place(row);
      if (box[2] < west || box[0] > east) {
        drop(row);
      } else if (place != 0) {
        System.arraycopy(before, 2 * firstVertex(place), xy, 2 * vertices, 2 * vertexCount(place));
        headers[HEADER * row] = vertices << Byte.SIZE | (place & 0xff);
        vertices += vertexCount(place);
      }
    }
    xy = Arrays.copyOf(xy, 2 * vertices);
  }
}
