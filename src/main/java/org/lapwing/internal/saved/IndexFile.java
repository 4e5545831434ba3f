package org.lapwing.internal.saved;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/**
 * The bytes of a saved index, mapped into memory and searched in place. Little-endian:
 *
 * <pre>
 *  0  8 bytes  "LAPWING" and a line feed
 *  8  int      the format's version, 2
 * 12  int      CRC-32C of all that follows it
 * 16  long     the layer's fingerprint: length
 * 24  int      and checksum, plus the revision of the rules by which layers are read
 * 28  int      n, the number of places
 * 32  double   how longitudes were read: see SavedIndex.longitudeReading
 * 40  n longs  feature ids, in leaf order
 *     boxes    of four doubles (xmin, ymin, xmax, ymax): the n places, and then level by level one
 *              for each 8 of the level before, up to a level of at most 8
 *    from version 2 on, the LayerTotals: 4 doubles (xmin, xmax, ymin, ymax), 3 longs (features,
 *    pairs, hairlines), and to the end the ids of the features that have a problem
 * </pre>
 */
final class IndexFile {
  private static final int VERSION = 2;
  private static final long MAGIC = 0x0A474E495750414CL;
  private static final int CHECKED_FROM = 16;
  private static final int HEADER = 40;
  private static final int FANOUT = 8;
  private static final int BOX = 32;

  /** Why an index file cannot be used. The message completes "The index …". */
  static final class Unusable extends Exception {
    private static final long serialVersionUID = 1L;

    /** Whether it is sound, but an earlier release made it. */
    final boolean earlier;

    Unusable(String reason) {
      this(reason, false);
    }

    Unusable(String reason, boolean earlier) {
      super(reason);
      this.earlier = earlier;
    }
  }

  /** The boxes of one level: where they start, and how many there are. */
  private record Level(long offset, int count) {}

  private final ByteBuffer bytes;
  private final List<Level> levels;

  private IndexFile(ByteBuffer bytes, List<Level> levels) {
    this.bytes = bytes;
    this.levels = levels;
  }

  /** Maps a file that is whole, and was made from a layer with this fingerprint. */
  static IndexFile open(Path file, Fingerprint layer) throws Unusable {
    try (FileChannel channel = FileChannel.open(file)) {
      // The header is read and not mapped, since Windows cannot replace a mapped file.
      ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
      boolean ours = channel.read(header, 0) == HEADER && header.getLong(0) == MAGIC;
      if (ours && header.getInt(8) > VERSION) {
        throw new Unusable("is from a newer release");
      }
      List<Level> levels = levels(Math.max(0, header.getInt(28)));
      long rest = channel.size() - size(levels);
      if (!ours
          || !(header.getInt(8) == VERSION
              ? LayerTotals.mayTake(rest)
              : header.getInt(8) == 1 && rest == 0)
          || channel.size() > Integer.MAX_VALUE) {
        throw new Unusable("is damaged");
      }
      Fingerprint stored = new Fingerprint(header.getLong(16), header.getInt(24));
      if (layer.succeeds(stored)) {
        throw new Unusable("is from an earlier release", true);
      } else if (!stored.isSameAs(layer)) {
        throw new Unusable("is stale: its layer's file has changed");
      }
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      if (checksum(bytes) != header.getInt(12)) {
        throw new Unusable("is damaged");
      }
      return new IndexFile(bytes.order(ByteOrder.LITTLE_ENDIAN), levels);
    } catch (IOException e) {
      throw new Unusable("cannot be read");
    }
  }

  /** An index of these places, in memory. */
  static IndexFile of(Places places, Fingerprint layer, double longitudes) {
    Boxes boxes = places.boxes();
    long[] fids = places.fids();
    List<Level> levels = levels(fids.length);
    LayerTotals totals = places.totals();
    long size = size(levels) + totals.bytes();
    if (size > Integer.MAX_VALUE - 8) {
      throw new LapwingException(
          "The layer has too many overlaps for a saved index. Use it without one.");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(MAGIC).putInt(VERSION).putInt(0);
    bytes
        .putLong(layer.length())
        .putInt(layer.checksum())
        .putInt(fids.length)
        .putDouble(longitudes);
    BoxTree order = BoxTree.of(boxes);
    for (int i = 0; i < fids.length; i++) {
      bytes.putLong(fids[order.idAt(i)]);
    }
    for (int i = 0; i < fids.length; i++) {
      int box = order.idAt(i);
      bytes.putDouble(boxes.low(box, 0)).putDouble(boxes.low(box, 1));
      bytes.putDouble(boxes.high(box, 0)).putDouble(boxes.high(box, 1));
    }
    IndexFile index = new IndexFile(bytes, levels);
    levels.subList(0, levels.size() - 1).forEach(index::appendParents);
    totals.putInto(bytes);
    bytes.rewind().putInt(12, checksum(bytes));
    return index;
  }

  /**
   * Writes an index that {@link #of} made, in one step. Nobody may read the file who may not read
   * its origins.
   */
  void writeTo(Path file, List<Path> origins) {
    SideFile.replace(
        file,
        origins,
        Message.text("Copy the layer to where you can write."),
        staged -> {
          try (FileChannel channel = FileChannel.open(staged, StandardOpenOption.WRITE)) {
            for (ByteBuffer rest = bytes.duplicate(); rest.hasRemaining(); ) {
              channel.write(rest);
            }
          }
        });
  }

  int places() {
    return levels.get(0).count;
  }

  long size() {
    return bytes.capacity();
  }

  /** Null in an index of version 1. */
  @Nullable LayerTotals totals() {
    int start = (int) size(levels);
    return start == size()
        ? null
        : LayerTotals.from(
            bytes.slice(start, bytes.capacity() - start).order(ByteOrder.LITTLE_ENDIAN));
  }

  double longitudes() {
    return bytes.getDouble(32);
  }

  /** Gives the feature id of each place that meets the closed window. */
  void search(Envelope window, LongConsumer sink, Steps steps) {
    search(levels.size() - 1, 0, window, sink, steps);
  }

  private void search(int height, int first, Envelope window, LongConsumer sink, Steps steps) {
    Level level = levels.get(height);
    for (int box = first; box < Math.min(level.count, first + FANOUT); box++) {
      steps.add(1);
      if (end(level, box, 0) <= window.getMaxX()
          && end(level, box, 1) <= window.getMaxY()
          && end(level, box, 2) >= window.getMinX()
          && end(level, box, 3) >= window.getMinY()) {
        if (height == 0) {
          sink.accept(bytes.getLong(HEADER + Long.BYTES * box));
        } else {
          search(height - 1, box * FANOUT, window, sink, steps);
        }
      }
    }
  }

  private void appendParents(Level children) {
    for (int first = 0; first < children.count; first += FANOUT) {
      for (int which = 0; which < 4; which++) {
        double end = end(children, first, which);
        for (int child = first + 1; child < Math.min(children.count, first + FANOUT); child++) {
          double other = end(children, child, which);
          end = which < 2 ? Math.min(end, other) : Math.max(end, other);
        }
        bytes.putDouble(end);
      }
    }
  }

  private double end(Level level, int box, int which) {
    return bytes.getDouble((int) level.offset + BOX * box + Double.BYTES * which);
  }

  private static List<Level> levels(int places) {
    Level level = new Level(HEADER + (long) Long.BYTES * places, places);
    List<Level> levels = new ArrayList<>(List.of(level));
    while (level.count > FANOUT) {
      level = new Level(size(levels), (level.count - 1) / FANOUT + 1);
      levels.add(level);
    }
    return levels;
  }

  private static long size(List<Level> levels) {
    Level top = levels.get(levels.size() - 1);
    return top.offset + (long) BOX * top.count;
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.duplicate().position(CHECKED_FROM));
    return (int) checksum.getValue();
  }
}
