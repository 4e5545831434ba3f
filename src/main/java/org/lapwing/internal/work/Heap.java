package org.lapwing.internal.work;

import java.util.Locale;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/** How much room there is for an index. */
public final class Heap {
  /** The rest is for the collector and for results. */
  private static final double USABLE = 0.7;

  private Heap() {}

  /**
   * The bytes that are free beside those that a job holds. It goes by the heap's limit, not by its
   * current use, so that the same call always chooses the same structure.
   */
  public static long available(long heldBytes) {
    return Math.max(0, (long) (USABLE * Runtime.getRuntime().maxMemory()) - heldBytes);
  }

  /** Refuses a structure that an option has forced, if it cannot fit. */
  public static void require(Message option, long estimatedBytes, long availableBytes) {
    if (estimatedBytes > availableBytes) {
      throw LapwingException.of(
          "%s would take about %s for this layer, and there is room for %s. Leave it out, or give Java more memory with %s.",
          option,
          size(estimatedBytes),
          size(availableBytes),
          OptionKey.HEAP.with(gigabytesFor(estimatedBytes - availableBytes) + "g"));
    }
  }

  /** A heap that has so much more room than this one. */
  private static long gigabytesFor(long moreBytes) {
    return (long)
        Math.ceil((Runtime.getRuntime().maxMemory() + moreBytes / USABLE) * 1.1 / (1 << 30));
  }

  private static String size(long bytes) {
    return bytes >= 1e9
        ? String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9)
        : String.format(Locale.ROOT, "%,.0f MB", bytes / 1e6);
  }
}
