package org.lapwing.internal.io.wkb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.lapwing.internal.io.spi.Limits;

/**
 * Builds the well-known binary of a geometry that a format holds in another form, so that one
 * decoder serves all formats. It is reused for each feature, on one thread.
 */
public final class WkbBuilder {
  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private boolean hasZ;
  private boolean hasM;
  private int vertices;

  public void clear() {
    buffer.clear();
    vertices = 0;
  }

  /** Starts a geometry or a member, whose type is one of {@link Wkb}'s codes. */
  public void begin(int type, boolean z, boolean m) {
    hasZ = z;
    hasM = m;
    room(5).put((byte) 1).putInt(type + (z ? Wkb.WITH_Z : 0) + (m ? Wkb.WITH_M : 0));
  }

  /** Adds a number of members, rings or vertices, and returns its place for {@link #recount}. */
  public int count(int count) {
    return room(Integer.BYTES).putInt(count).position() - Integer.BYTES;
  }

  public void recount(int place, int count) {
    buffer.putInt(place, count);
  }

  /** Adds a vertex. Its Z and M are kept if the geometry was begun with them. */
  public void vertex(double x, double y, double z, double m) throws Wkb.Malformed {
    if (++vertices > Limits.MAX_VERTICES) {
      throw Wkb.tooManyVertices();
    }
    room(4 * Double.BYTES).putDouble(x).putDouble(y);
    if (hasZ) {
      buffer.putDouble(z);
    }
    if (hasM) {
      buffer.putDouble(m);
    }
  }

  /** Adds vertices without Z and M, which a buffer holds as little-endian x, y, x, y. */
  public void vertices(ByteBuffer source, int position, int count) throws Wkb.Malformed {
    if (count > Limits.MAX_VERTICES - vertices) {
      throw Wkb.tooManyVertices();
    }
    vertices += count;
    int bytes = 2 * Double.BYTES * count;
    room(bytes).put(size(), source, position, bytes).position(size() + bytes);
  }

  /** Adds the vertex that stands for an empty point. */
  public void noVertex() throws Wkb.Malformed {
    vertex(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Adds what is well-known binary already. */
  public void append(byte[] binary) {
    room(binary.length).put(binary);
  }

  /** The bytes so far. */
  public int size() {
    return buffer.position();
  }

  /** Moves a decoder to the geometry, which is valid until the builder is cleared. */
  public WkbRow in(WkbRow row) {
    return row.open(buffer.array(), 0, size());
  }

  public byte[] toArray() {
    return Arrays.copyOf(buffer.array(), size());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = (int) Math.min(Integer.MAX_VALUE - 8, size() * 3L / 2 + bytes);
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
