package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lapwing.internal.geom.GeometryBlock;
import org.locationtech.jts.geom.Envelope;

/**
 * Keeps the features that are read within a limit of memory, by holding only those that meet a
 * north-south strip. The strip begins with no east edge. Whenever the limit is reached, that edge
 * moves west, far enough to leave room for the rows to come. The next strip begins where this one
 * ends.
 */
public final class Strip {
  /** What indexing adds for each feature. */
  private static final int INDEX_BYTES = 112;

  private static final int SAMPLES = 4096;

  private final double west;
  private final List<GeometryBlock> batches = new ArrayList<>();
  private double east = Double.POSITIVE_INFINITY;
  private final long allowed;
  private long room;
  private long heldBytes;
  private long held;
  private long seen;

  /** The rows that the layer being read may have, and how many of them have come. */
  private long expectedRows;

  private long rows;

  /** The strip that begins at this x. */
  public Strip(double west, long room) {
    this.west = west;
    this.room = room;
    allowed = room;
  }

  /** A strip that holds every feature, however many. */
  public static Strip unlimited() {
    return new Strip(Double.NEGATIVE_INFINITY, Long.MAX_VALUE);
  }

  /** The parts of these windows that the strip can reach. */
  List<Envelope> narrowed(List<Envelope> windows) {
    Envelope reach =
        new Envelope(
            west, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    return windows.stream().filter(reach::intersects).map(reach::intersection).toList();
  }

  /** Infinite if nothing to the east was left out. */
  public double east() {
    return east;
  }

  /** Whether nothing was left out on either side. */
  public boolean isWhole() {
    return west == Double.NEGATIVE_INFINITY && east == Double.POSITIVE_INFINITY;
  }

  /** Lets go of the geometries, so that the next strip has their room. */
  void release() {
    batches.clear();
  }

  /** The usable features that were read, held or not. */
  public long seen() {
    return seen;
  }

  /** Forgets what it was given, to start again. */
  void reset() {
    release();
    east = Double.POSITIVE_INFINITY;
    room = allowed;
    heldBytes = 0;
    held = 0;
    seen = 0;
  }

  /** Starts a layer. */
  void expect(long count) {
    expectedRows = count;
    rows = 0;
  }

  /**
   * Takes some rows' geometries, and drops from the block those that lie outside the strip. That
   * may narrow the strip, and so drop more from the blocks that it was given before.
   */
  void hold(GeometryBlock batch) {
    batches.add(batch);
    rows += batch.rows();
    seen += batch.count();
    if (!isWhole()) {
      batch.retain(west, east);
    }
    held += batch.count();
    heldBytes += bytes(batch);
    while (heldBytes > room) {
      narrow(Math.max(0.5, Math.min(0.75, 0.95 * rows / Math.max(1, expectedRows))));
    }
  }

  private void narrow(double share) {
    double[] starts = sampleStarts();
    double edge = starts[(int) (starts.length * share)];
    // If most features would reach across the edge, strips cannot help, so all are held.
    if (starts[starts.length / 4] <= west || edge == starts[starts.length - 1]) {
      room = Long.MAX_VALUE;
      return;
    }
    east = edge;
    held = 0;
    heldBytes = 0;
    for (GeometryBlock batch : batches) {
      batch.retain(west, east);
      held += batch.count();
      heldBytes += bytes(batch);
    }
  }

  private static long bytes(GeometryBlock batch) {
    return batch.bytes() + (long) INDEX_BYTES * batch.count();
  }

  private double[] sampleStarts() {
    DoubleStream.Builder starts = DoubleStream.builder();
    long every = Math.max(1, held / SAMPLES);
    long count = 0;
    double[] box = new double[4];
    for (GeometryBlock batch : batches) {
      for (int row = 0; row < batch.rows(); row++) {
        if (batch.has(row) && count++ % every == 0) {
          batch.putBox(row, box);
          starts.add(box[0]);
        }
      }
    }
    return starts.build().sorted().toArray();
  }
}
