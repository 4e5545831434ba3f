package org.lapwing.internal.io.shapefile;

import static org.lapwing.internal.io.shapefile.ShapeType.HEADER_BYTES;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.model.LapwingException;

/**
 * Where each record of a .shp lies. Every record is known to lie within the file, so a truncated
 * file fails when it is opened, whichever records are read later.
 *
 * <p>The .shx decides where there is one, since editors leave dead records and gaps in a .shp.
 */
final class RecordIndex {
  /** For each record, its offset and the length of its content, in unsigned 16-bit words. */
  private final int[] words;

  private RecordIndex(int[] words) {
    this.words = words;
  }

  /** Reads the .shx, or walks over the .shp if there is none. */
  static RecordIndex read(ComponentFile shp, ComponentReader shapes, @Nullable ComponentFile shx) {
    if (shx == null) {
      return walk(shp, shapes);
    }
    try (ComponentReader in = new ComponentReader(shx)) {
      if (shx.size() < HEADER_BYTES || in.bigInt(0) != ShapeType.FILE_CODE) {
        throw badIndex(shx, "has no valid header");
      }
      long count = (bytes(in.bigInt(24)) - HEADER_BYTES) / 8;
      long held = (shx.size() - HEADER_BYTES) / 8;
      if (count < 0 || count > held) {
        throw badIndex(shx, "is cut short at record " + held);
      }
      IntList words = new IntList();
      long furthest = HEADER_BYTES;
      for (int record = 0; record < count; record++) {
        int offset = in.bigInt(HEADER_BYTES + 8L * record);
        int length = in.bigInt(HEADER_BYTES + 8L * record + 4);
        long start = bytes(offset);
        if (start < HEADER_BYTES) {
          throw badIndex(shx, "is damaged at record " + record);
        }
        long end = start + 8 + bytes(length);
        // Some writers count the record's header into the length that they put in the .shx.
        if (end > shp.size() && (end > shp.size() + 8 || shapes.bigInt(start + 4) != length - 4)) {
          throw shp.size() < bytes(shapes.bigInt(24))
              ? cutShort(shp, record)
              : badIndex(shx, "points past the end of the .shp at record " + record);
        }
        furthest = Math.max(furthest, end);
        words.add(offset);
        words.add(length);
      }
      if (furthest + 12 <= Math.min(shp.size(), bytes(shapes.bigInt(24)))
          && shapes.bigInt(furthest) == count + 1) {
        throw badIndex(shx, "lacks record " + count + " of the .shp");
      }
      return new RecordIndex(words.toArray());
    }
  }

  /** For a shapefile without a .shx: each record follows the last. */
  private static RecordIndex walk(ComponentFile shp, ComponentReader shapes) {
    long declared = bytes(shapes.bigInt(24));
    IntList words = new IntList();
    long position = HEADER_BYTES;
    // Past the declared end, only the next number in turn tells a record from padding.
    while (position < declared
        || (position + 12 <= shp.size() && shapes.bigInt(position) == words.size() / 2 + 1)) {
      int record = words.size() / 2;
      if (position + 8 > shp.size()) {
        throw cutShort(shp, record);
      }
      int length = shapes.bigInt(position + 4);
      if (length < 2) {
        throw shp.damaged(record, "its length is impossible");
      }
      words.add((int) (position / 2));
      words.add(length);
      position += 8 + bytes(length);
      if (position > shp.size()) {
        throw cutShort(shp, record);
      }
    }
    return new RecordIndex(words.toArray());
  }

  int size() {
    return words.length / 2;
  }

  /** Where the record's content starts, after its 8-byte header. */
  long start(int record) {
    return bytes(words[2 * record]) + 8;
  }

  /** The length of the content as the .shp states it; -1 if the .shx contradicts that. */
  long length(ComponentReader shapes, int record) {
    long stated = bytes(shapes.bigInt(start(record) - 4));
    long listed = bytes(words[2 * record + 1]);
    return stated == listed || stated == listed - 8 ? stated : -1;
  }

  private static long bytes(int words) {
    return 2 * Integer.toUnsignedLong(words);
  }

  private static LapwingException cutShort(ComponentFile shp, int record) {
    return shp.damaged(record, "the file is cut short");
  }

  private static LapwingException badIndex(ComponentFile shx, String fault) {
    return new LapwingException(
        shx.label() + " " + fault + ". Get a new copy, or move it away to read the .shp alone.");
  }
}
