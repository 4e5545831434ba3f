package org.lapwing;

import java.nio.file.Path;
import org.lapwing.internal.plan.accepted.AcceptedCsv;
import org.lapwing.model.Overlap;

/**
 * Keeps the file of known exceptions that {@link org.lapwing.model.OverlapOptions#withAccepted}
 * reads.
 */
public final class AcceptedPairs {
  private AcceptedPairs() {}

  /**
   * Adds a pair, with its size and a point of it, to a CSV file, which is made if need be. The file
   * is replaced in one step, and keeps its rows, columns, separator, encoding and line ends. One
   * that would not read back rightly is refused, and left as it was.
   */
  public static synchronized void add(Path file, Overlap pair) {
    AcceptedCsv.append(file, pair);
  }
}
