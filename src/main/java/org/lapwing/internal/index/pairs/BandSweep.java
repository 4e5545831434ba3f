package org.lapwing.internal.index.pairs;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Bits;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;

/**
 * Sorts out, in linear time, most of the items that have no partner. It serves many boxes of
 * similar size, such as parcels or buildings, where it costs far less than a tree.
 *
 * <p>The plane is cut into bands that run from west to east, each a few boxes high. The bands are
 * dealt in turn into buckets, so that neither the layer's extent nor its empty space matters. Each
 * box is filed in the buckets of the bands that it meets. A bucket is sorted by x and swept, which
 * may happen on any thread.
 *
 * <p>Coordinates are rounded to whole numbers in a way that keeps their order, so boxes that meet
 * still do. A bucket whose boxes crowd each other is given up after {@value #STEPS_PER_BOX} steps
 * for each box, and the rest of its items are kept.
 */
public final class BandSweep {
  static final int STEPS_PER_BOX = 64;

  /** A band is this many times as high as most boxes, so that few boxes lie in two. */
  private static final int BAND = 4;

  /** Beyond so many buckets for each box, filing is given up. */
  private static final int MOST_COPIES = 3;

  private static final int BOXES_PER_BUCKET = 1 << 11;
  private static final int DIGIT_BITS = 11;

  /** A filed box is its left, bottom, right and top, and then its item. */
  private static final int RECORD = 5;

  /** Gives the boxes of the items. */
  @FunctionalInterface
  public interface Items {
    /** Writes the left, bottom, right and top; false if there is no such item. */
    boolean putBox(int item, double[] into);
  }

  /** Decides about two items whose boxes meet or nearly do, by their positions in a bucket. */
  @FunctionalInterface
  public interface PairTest {
    boolean arePartners(int one, int other);
  }

  /** Some boxes, ordered by bucket, and the number of boxes up to the end of each bucket. */
  public record Filed(int[] records, int[] ends) {
    private int start(int bucket) {
      return bucket == 0 ? 0 : ends[bucket - 1];
    }
  }

  private final Items items;
  private final int buckets;
  private final double originX;
  private final double originY;
  private final double scale;

  /** A band is 2 to this power high, in rounded coordinates. */
  private final int bandBits;

  /**
   * @param sample some of the boxes, at least one, from which the bands get their height
   */
  public BandSweep(Items items, int count, Boxes sample) {
    this.items = items;
    buckets = 1 << Math.min(12, Bits.length(count / BOXES_PER_BUCKET) + 1);
    double[] xs = quartiles(sample, box -> sample.low(box, 0));
    double[] ys = quartiles(sample, box -> sample.low(box, 1));
    double usual = quartiles(sample, box -> sample.high(box, 1) - sample.low(box, 1))[1];
    originX = xs[0];
    originY = ys[0];
    // Points have no height, and must not share a few buckets.
    double height = Math.max(BAND * usual, (ys[1] - ys[0]) / (8 * buckets));
    double finest = Math.max(Math.max(xs[1] - xs[0], ys[1] - ys[0]) / (1 << 24), 1e-30);
    height = Math.max(height, finest);
    bandBits = Math.min(12, Math.getExponent(height / finest));
    scale = (1 << bandBits) / height;
  }

  /** The first and the third. */
  private static double[] quartiles(Boxes sample, IntToDoubleFunction value) {
    int[] order = KeyOrder.of(sample.size(), value);
    return new double[] {
      value.applyAsDouble(order[order.length / 4]), value.applyAsDouble(order[3 * order.length / 4])
    };
  }

  public int buckets() {
    return buckets;
  }

  /** Files a range of items; empty if too many of them are tall. */
  public Optional<Filed> file(int from, int to) {
    Filing filing = new Filing(to - from);
    for (int item = from; item < to; item++) {
      if (!filing.add(item)) {
        return Optional.empty();
      }
    }
    int[] ends = new int[buckets];
    return Optional.of(
        new Filed(
            select(filing.records, byDigit(filing.keys, filing.copies, Integer.SIZE, ends)), ends));
  }

  /** Gathers one bucket from all that was filed. */
  public Bucket bucket(int number, List<Filed> filed) {
    int size = 0;
    for (Filed part : filed) {
      size += part.ends[number] - part.start(number);
    }
    int[] records = new int[RECORD * size];
    int at = 0;
    for (Filed part : filed) {
      int length = RECORD * (part.ends[number] - part.start(number));
      System.arraycopy(part.records, RECORD * part.start(number), records, at, length);
      at += length;
    }
    return new Bucket(number, size == 0 ? records : select(records, byLeft(records)));
  }

  /** The cast stops at the ends of its range, which keeps the order too. */
  private int round(double value, double origin) {
    return (int) ((value - origin) * scale);
  }

  private static long[] byLeft(int[] records) {
    long[] keys = new long[records.length / RECORD];
    for (int at = 0; at < keys.length; at++) {
      keys[at] = (long) (records[RECORD * at] - Integer.MIN_VALUE) << Integer.SIZE | at;
    }
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      keys = byDigit(keys, keys.length, shift, new int[1 << DIGIT_BITS]);
    }
    return keys;
  }

  /**
   * A stable counting sort by the bits from {@code shift} up. It fills in where each digit ends.
   */
  private static long[] byDigit(long[] keys, int size, int shift, int[] ends) {
    count(keys, size, shift, ends);
    long[] sorted = new long[size];
    for (int at = 0; at < size; at++) {
      sorted[ends[(int) (keys[at] >>> shift) & (ends.length - 1)]++] = keys[at];
    }
    return sorted;
  }

  private static void count(long[] keys, int size, int shift, int[] starts) {
    for (int at = 0; at < size; at++) {
      starts[(int) (keys[at] >>> shift) & (starts.length - 1)]++;
    }
    for (int digit = 0, end = 0; digit < starts.length; digit++) {
      end += starts[digit];
      starts[digit] = end - starts[digit];
    }
  }

  /** The records that the low halves of the keys name. */
  private static int[] select(int[] records, long[] keys) {
    int[] selected = new int[RECORD * keys.length];
    for (int at = 0; at < keys.length; at++) {
      System.arraycopy(records, RECORD * (int) keys[at], selected, RECORD * at, RECORD);
    }
    return selected;
  }

  /**
   * The records of some items, and for each band that one meets, a key of the band and the record.
   */
  private final class Filing {
    final int[] records;
    final long[] keys;
    int copies;
    private int size;
    private final double[] box = new double[4];

    Filing(int count) {
      records = new int[RECORD * count];
      keys = new long[MOST_COPIES * count + buckets];
    }

    boolean add(int item) {
      if (!items.putBox(item, box)) {
        return true;
      }
      int at = RECORD * size;
      records[at] = round(box[0], originX);
      records[at + 1] = round(box[1], originY);
      records[at + 2] = round(box[2], originX);
      records[at + 3] = round(box[3], originY);
      records[at + 4] = item;
      long first = records[at + 1] >> bandBits;
      int bands = (int) Math.min(buckets, (records[at + 3] >> bandBits) - first + 1);
      if (copies + bands + 1 > keys.length) {
        return false;
      }
      // Whether there is a second band cannot be predicted, so its key is always written.
      keys[copies] = first << Integer.SIZE | size;
      keys[copies + 1] = (first + 1) << Integer.SIZE | size;
      for (int band = 2; band < bands; band++) {
        keys[copies + band] = (first + band) << Integer.SIZE | size;
      }
      copies += bands;
      size++;
      return true;
    }
  }

  /** The items of some bands, at positions from west to east. For one thread. */
  public final class Bucket {
    private final int number;
    private final int[] records;
    private final boolean[] kept;
    private final int[] meeting;
    private final IntList pairs = new IntList();
    private long steps;

    private Bucket(int number, int[] records) {
      this.number = number;
      this.records = records;
      kept = new boolean[records.length / RECORD];
      meeting = new int[kept.length];
    }

    public int size() {
      return kept.length;
    }

    public int item(int position) {
      return records[RECORD * position + 4];
    }

    /** Whether a box may reach as far west as one x, or as far east as another. */
    public boolean reaches(int position, double west, double east) {
      return records[RECORD * position] <= round(west, originX)
          || records[RECORD * position + 2] >= round(east, originX);
    }

    /** Keeps an item, whether it has a partner or not. */
    public void keep(int position) {
      kept[position] = true;
    }

    /** The items that have a partner in this bucket, and perhaps others. Call it once. */
    public IntList sweep(PairTest test) {
      IntList found = new IntList();
      for (int position = 0; position < kept.length; position++) {
        if (hasGivenUp() || isKept(position, test)) {
          found.add(item(position));
        }
      }
      return found;
    }

    /**
     * The two items of each pair of partners that the sweep has found; null if it may have passed
     * over some.
     */
    public @Nullable IntList pairs() {
      return hasGivenUp() || hasManyPairs() ? null : pairs;
    }

    private boolean hasGivenUp() {
      return steps > (long) STEPS_PER_BOX * kept.length;
    }

    /** From then on, two items that are both kept are not tested. */
    private boolean hasManyPairs() {
      return pairs.size() > 2 * kept.length;
    }

    /** The pairs of boxes that the sweep has compared. */
    public long steps() {
      return steps;
    }

    private boolean isKept(int one, PairTest test) {
      int count = findMeeting(one);
      for (int at = 0; at < count; at++) {
        int other = meeting[at];
        if (!(hasManyPairs() && kept[one] && kept[other]) && test.arePartners(one, other)) {
          pairs.add(item(one));
          pairs.add(item(other));
          kept[one] = true;
          kept[other] = true;
        }
      }
      return kept[one];
    }

    /**
     * Lists the later boxes that meet one, and returns their number. Of the bands that two boxes
     * share, only the lowest lists them. The loop has no branch that the processor could not
     * predict.
     */
    private int findMeeting(int one) {
      int bottom = records[RECORD * one + 1];
      int right = records[RECORD * one + 2];
      long top = records[RECORD * one + 3];
      int count = 0;
      int other = one + 1;
      for (int at = RECORD * other; at < records.length && records[at] <= right; at += RECORD) {
        int lowest = Math.max(bottom, records[at + 1]);
        int elsewhere = ((lowest >> bandBits) - number) & (buckets - 1);
        meeting[count] = other++;
        count += (int) (~((top - lowest) | ((long) records[at + 3] - lowest) | -elsewhere) >>> 63);
      }
      steps += other - one - 1;
      return count;
    }
  }
}
