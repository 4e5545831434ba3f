package org.lapwing;

import java.nio.file.Path;
import org.lapwing.internal.plan.accepted.AcceptedCsv;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.model.Gap;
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
    add(file, pair, "", false);
  }

  /**
   * The same, with a reason. The file's header gains the columns that the row needs.
   *
   * @param byPlace whether the ids may change, as those of unsaved features and of a shapefile do.
   *     The row then also accepts a pair of its size at its point, unless a third feature lies
   *     there.
   */
  public static synchronized void add(Path file, Overlap pair, String reason, boolean byPlace) {
    AcceptedCsv.append(file, pair, reason, byPlace);
  }

  /**
   * Adds a gap in the same way. The gaps of {@code known.csv} are kept in {@code known_gaps.csv},
   * which is read whenever the first is named.
   */
  public static synchronized void add(Path file, Gap gap, String reason) {
    AcceptedCsv.append(file, gap, reason);
  }

  /** Whether a search for overlaps can take the file. */
  public static boolean listsPairs(Path file) {
    return AcceptedFile.lists(file, AcceptedKind.PAIRS);
  }

  /** Whether a search for gaps can take the file. */
  public static boolean listsGaps(Path file) {
    return AcceptedFile.lists(file, AcceptedKind.GAPS);
  }
}
