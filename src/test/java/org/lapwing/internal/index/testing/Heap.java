package org.lapwing.internal.index.testing;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Measures live objects, by collecting the garbage. */
public final class Heap {
  private static final long NANOS_BETWEEN_LOOKS = 50_000_000;

  private Heap() {}

  /** The bytes of all live objects. */
  public static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }

  /** The most that a build was seen to add, while it ran and once it had finished. */
  public static long peakOf(Supplier<Object> build) {
    long before = live();
    CompletableFuture<Object> result = CompletableFuture.supplyAsync(build);
    long peak = 0;
    while (!result.isDone()) {
      LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
      peak = Math.max(peak, live());
    }
    Object built = result.join();
    peak = Math.max(peak, live());
    Reference.reachabilityFence(built);
    return peak - before;
  }
}
