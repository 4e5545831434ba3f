package org.lapwing.internal.geom;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The valid geometries of some consecutive rows. A row may have none.
 *
 * <p>In a <em>packed</em> block, the geometries of one short path share an array, and become
 * objects only when they are asked for. The collector then has a few arrays to move, and not
 * millions. Many threads may read a block while none changes it.
 */
public final class GeometryBlock {
  /** A block has at most 2 to this power of rows. */
  public static final int ROW_BITS = 11;

  public static final int MOST_ROWS = 1 << ROW_BITS;

  /** The block without rows. */
  public static final GeometryBlock EMPTY = new GeometryBlock(new ValidGeometry[0], false);

  /** The geometries that are not packed. */
  private final @Nullable ValidGeometry[] whole;

  /** For each packed row, from the high bits down: its sides, its start and its path. Else 0. */
  private final long[] packed;

  private double[] xy;
  private int count;
  private long bytes;

  /** Takes ownership of the array. */
  public GeometryBlock(@Nullable ValidGeometry[] geometries, boolean packs) {
    whole = geometries;
    packed = new long[packs ? geometries.length : 0];
    int length = 0;
    for (int row = 0; row < whole.length; row++) {
      ValidGeometry geometry = whole[row];
      if (geometry == null) {
        continue;
      }
      count++;
      bytes += geometry.bytes();
      if (packs && geometry.getClass() == ValidGeometry.class && geometry.isShortPath()) {
        int path = PackedGeometry.pathEntry(geometry.vertexCount(), geometry.role(0));
        packed[row] = (long) geometry.sides() << 32 | (long) length << 8 | path;
        length += 2 * geometry.vertexCount();
      }
    }
    xy = new double[length];
    for (int row = 0; row < packed.length; row++) {
      if (packed[row] != 0) {
        System.arraycopy(
            requireNonNull(whole[row]).coordinates(),
            0,
            xy,
            start(packed[row]),
            length(packed[row]));
        whole[row] = null;
      }
    }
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
    return isPacked(row) || whole[row] != null;
  }

  /** The geometry of a row that has one. For a packed row it is a new object each time. */
  public ValidGeometry get(int row) {
    if (!isPacked(row)) {
      return requireNonNull(whole[row]);
    }
    long entry = packed[row];
    double[] own = new double[length(entry)];
    System.arraycopy(xy, start(entry), own, 0, own.length);
    return new ValidGeometry(own, (int) entry & 0xff, (int) (entry >>> 32));
  }

  /** Where a row lies in its {@link #coordinates}, or 0 if it is not packed. */
  public long place(int row) {
    return row < packed.length ? packed[row] : 0;
  }

  /** The array that holds a row's vertices. This is not a copy, for speed, so never change it. */
  public double[] coordinates(int row) {
    return isPacked(row) ? xy : requireNonNull(whole[row]).coordinates();
  }

  public static int firstVertex(long place) {
    return (int) place >>> 9;
  }

  public static int vertexCount(long place) {
    return (int) place >>> 2 & 0x3f;
  }

  public static boolean isRing(long place) {
    return place != 0 && ((int) place & 3) == PackedGeometry.pathEntry(0, PathRole.SHELL);
  }

  /** Writes the left, bottom, right and top of a row that has a geometry. */
  public void putBox(int row, double[] into) {
    into[0] = side(row, 0);
    into[1] = side(row, 1);
    into[2] = side(row, 2);
    into[3] = side(row, 3);
  }

  public double minX(int row) {
    return side(row, 0);
  }

  /** Drops the geometries that lie wholly west of one x or east of another. */
  public void retain(double west, double east) {
    int length = 0;
    for (int row = 0; row < whole.length; row++) {
      if (has(row) && (side(row, 2) < west || side(row, 0) > east)) {
        drop(row);
      } else if (isPacked(row)) {
        long entry = packed[row];
        System.arraycopy(xy, start(entry), xy, length, length(entry));
        packed[row] = entry + ((long) (length - start(entry)) << 8);
        length += length(entry);
      }
    }
    xy = Arrays.copyOf(xy, length);
  }

  /** Drops the geometry of a row that has one. */
  public void drop(int row) {
    count--;
    bytes -= isPacked(row) ? ValidGeometry.OVERHEAD + 8L * length(packed[row]) : get(row).bytes();
    whole[row] = null;
    if (isPacked(row)) {
      packed[row] = 0;
    }
  }

  /** The rows that have a geometry. */
  public BitSet present() {
    BitSet present = new BitSet(rows());
    for (int row = 0; row < rows(); row++) {
      present.set(row, has(row));
    }
    return present;
  }

  private boolean isPacked(int row) {
    return place(row) != 0;
  }

  private double side(int row, int side) {
    return isPacked(row)
        ? xy[start(packed[row]) + ((int) (packed[row] >>> (32 + 8 * side)) & 0xff)]
        : requireNonNull(whole[row]).side(ValidGeometry.ROOT, side);
  }

  private static int start(long entry) {
    return 2 * firstVertex(entry);
  }

  private static int length(long entry) {
    return 2 * vertexCount(entry);
  }
}
