package org.lapwing.internal.io.wkb;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.locationtech.jts.geom.Envelope;

/**
 * A position in well-known binary of either byte order, bare or under the header of a GeoPackage
 * blob. Every count is checked against the bytes that remain, before anything is allocated.
 */
public final class Wkb {
  public static final int POINT = 1;
  public static final int LINESTRING = 2;
  public static final int POLYGON = 3;
  public static final int MULTIPOINT = 4;
  public static final int MULTILINESTRING = 5;
  public static final int MULTIPOLYGON = 6;
  public static final int COLLECTION = 7;
  public static final int CIRCULARSTRING = 8;
  public static final int COMPOUNDCURVE = 9;
  public static final int CURVEPOLYGON = 10;
  public static final int MULTICURVE = 11;
  public static final int MULTISURFACE = 12;
  public static final int POLYHEDRALSURFACE = 15;
  public static final int TIN = 16;
  public static final int TRIANGLE = 17;

  /** What a type's code gains with Z, and with M. */
  static final int WITH_Z = 1000;

  static final int WITH_M = 2000;

  public static final int FLAG_LITTLE_ENDIAN = 1;
  static final int FLAG_XY_ENVELOPE = 2;
  static final int FLAG_EMPTY = 0x10;
  private static final int FLAG_EXTENDED = 0x20;

  /** Marks a type in the extended form, after which an SRID follows. */
  public static final int FLAG_SRID = 0x20000000;

  private static final int HEADER_BYTES = 8;

  /** The byte order, the type and the number of parts. */
  private static final int SINGLE_BYTES = 9;

  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes = new byte[0];
  private int start;
  private int end;
  private int position;
  private boolean bigEndian;
  private boolean hasZ;
  private boolean hasM;
  private long vertices;

  /** A blob that cannot be read. The message continues the words "its geometry". */
  public static final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    /** Whether GDAL takes the blob for no geometry, and for no error. */
    public final boolean shownEmpty;

    public Malformed(String message) {
      this(message, false);
    }

    Malformed(String message, boolean shownEmpty) {
      super(message);
      this.shownEmpty = shownEmpty;
    }

    public static Malformed damage(String fault) {
      return new Malformed("is damaged (it " + fault + ")");
    }
  }

  /** Moves back to the end of the header. */
  void rewind() {
    position = start;
    vertices = 0;
  }

  /** Moves to the start of bare well-known binary: ISO's, or the extended form of PostGIS. */
  public void openBare(byte[] array, int from, int to) {
    bytes = array;
    start = from;
    end = to;
    rewind();
  }

  /** Moves past the header of a blob; false if there is no blob. */
  public boolean open(byte @Nullable [] blob) throws Malformed {
    if (blob == null || blob.length == 0) {
      return false;
    }
    openBare(blob, 0, blob.length);
    if (blob.length < HEADER_BYTES || blob[0] != 'G' || blob[1] != 'P' || blob[2] != 0) {
      throw Malformed.damage("has no GeoPackage header");
    }
    if ((blob[3] & FLAG_EXTENDED) != 0) {
      throw new Malformed("is of a vendor's own type");
    }
    int envelope = (blob[3] >> 1) & 7;
    if (envelope >= ENVELOPE_BYTES.length) {
      throw Malformed.damage("has an unknown kind of envelope");
    }
    bigEndian = (blob[3] & FLAG_LITTLE_ENDIAN) == 0;
    position = HEADER_BYTES;
    require(ENVELOPE_BYTES[envelope]);
    position += ENVELOPE_BYTES[envelope];
    start = position;
    return true;
  }

  /** Where the header of a blob that cannot be read says that it lies. */
  public static Envelope statedPlace(byte @Nullable [] blob) {
    Wkb header = new Wkb();
    try {
      if (header.open(blob) && header.position > HEADER_BYTES) {
        return UnreadableGeometry.stated(
            header.doubleAt(HEADER_BYTES),
            header.doubleAt(HEADER_BYTES + 16),
            header.doubleAt(HEADER_BYTES + 8),
            header.doubleAt(HEADER_BYTES + 24));
      }
    } catch (Malformed ignored) {
      // A damaged header states nothing.
    }
    return UnreadableGeometry.anywhere();
  }

  /** The open blob without its header. */
  public byte[] body() {
    return Arrays.copyOfRange(bytes, start, end);
  }

  /** Starts a geometry within {@code depth} collections, and returns its type without Z and M. */
  public int type(int depth) throws Malformed {
    requireDepth(depth);
    require(5);
    byte order = bytes[position++];
    if (order != 0 && order != 1) {
      throw Malformed.damage("has an unknown byte order");
    }
    bigEndian = order == 0;
    int word = nextInt();
    // Writers older than the ISO codes flag Z and M in the two highest bits.
    int code = word & 0x1fffffff;
    if ((word & FLAG_SRID) != 0) {
      require(Integer.BYTES);
      position += Integer.BYTES;
    }
    int dimensions = code / WITH_Z;
    if (dimensions > 3) {
      throw unknownType();
    }
    hasZ = (dimensions & 1) != 0 || word < 0;
    hasM = (dimensions & 2) != 0 || (word & 0x40000000) != 0;
    return code % WITH_Z;
  }

  /**
   * Reads the commonest geometry in one go: a little-endian polygon of one ring in x and y, alone
   * or as the only member of a multipolygon, that ends where the blob does. For any other it
   * returns null, and does not move.
   */
  double @Nullable [] plainRing() {
    int at = startsSingle(position, MULTIPOLYGON) ? position + SINGLE_BYTES : position;
    int first = at + SINGLE_BYTES + Integer.BYTES;
    if (first >= end || !startsSingle(at, POLYGON)) {
      return null;
    }
    int count = (int) INTS.get(bytes, at + SINGLE_BYTES);
    if (count > Limits.MAX_VERTICES || 2L * Double.BYTES * count != end - first) {
      return null;
    }
    double[] xy = new double[2 * count];
    for (int i = 0; i < xy.length; i++) {
      xy[i] = Double.longBitsToDouble((long) LONGS.get(bytes, first + Double.BYTES * i));
    }
    position = end;
    hasZ = false;
    hasM = false;
    return xy;
  }

  /** Whether a little-endian geometry of this type, and with one part, starts at an offset. */
  private boolean startsSingle(int at, int type) {
    return end - at > SINGLE_BYTES
        && bytes[at] == 1
        && (long) LONGS.get(bytes, at + 1) == (1L << Integer.SIZE | type);
  }

  /** Refuses a geometry that lies within too many collections. */
  public static void requireDepth(int depth) throws Malformed {
    if (depth > Limits.MAX_NESTING) {
      throw new Malformed("nests collections more than " + Limits.MAX_NESTING + " deep");
    }
  }

  public static Malformed unknownType() {
    return Malformed.damage("has an unknown or misplaced type");
  }

  /** How many bytes of the blob have been read. */
  int position() {
    return position;
  }

  public boolean hasZ() {
    return hasZ;
  }

  public boolean hasM() {
    return hasM;
  }

  /** Reads a number of rings or members. */
  public int partCount() throws Malformed {
    return count(Integer.BYTES);
  }

  /** Reads the number of vertices in a path, all of which may then be read. */
  public int vertexCount() throws Malformed {
    int count = count(vertexBytes());
    addVertices(count);
    return count;
  }

  /** Checks that the one vertex of a point may be read. */
  void requirePoint() throws Malformed {
    require(vertexBytes());
    addVertices(1);
  }

  void addVertices(int count) throws Malformed {
    vertices += count;
    if (vertices > Limits.MAX_VERTICES) {
      throw tooManyVertices();
    }
  }

  public static Malformed tooManyVertices() {
    return new Malformed("has more than " + Limits.MAX_VERTICES + " vertices");
  }

  public double nextDouble() {
    double value = doubleAt(position);
    position += Double.BYTES;
    return value;
  }

  /** Moves past the Z and M of a vertex whose x and y were read. */
  void skipZm() {
    position += vertexBytes() - 2 * Double.BYTES;
  }

  /** Bytes left over mean that a count was wrong, unless they are padding. */
  void requireEnd() throws Malformed {
    while (position < end) {
      if (bytes[position++] != 0) {
        throw Malformed.damage("has bytes after the end");
      }
    }
  }

  private int vertexBytes() {
    return Double.BYTES * (2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0));
  }

  private int count(int bytesEach) throws Malformed {
    require(Integer.BYTES);
    int count = nextInt();
    require(Integer.toUnsignedLong(count) * bytesEach);
    return count;
  }

  private void require(long needed) throws Malformed {
    if (needed > end - position) {
      throw Malformed.damage("is cut short");
    }
  }

  private int nextInt() {
    int value = (int) INTS.get(bytes, position);
    position += Integer.BYTES;
    return bigEndian ? Integer.reverseBytes(value) : value;
  }

  private double doubleAt(int offset) {
    long bits = (long) LONGS.get(bytes, offset);
    return Double.longBitsToDouble(bigEndian ? Long.reverseBytes(bits) : bits);
  }
}
