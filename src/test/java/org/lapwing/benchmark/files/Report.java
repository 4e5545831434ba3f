package org.lapwing.benchmark.files;

import java.util.Locale;

/** Prints the Markdown table, a row as soon as it is known. */
final class Report {
  private boolean agreed = true;

  void header() {
    System.out.println(
        "| Task | Program | Time | Peak memory | Time over Lapwing's | Pairs | Same pairs | Phases (s) |");
    System.out.println("|---|---|--:|--:|--:|--:|---|---|");
  }

  void lapwing(String task, Measured run, long pairs, String phases) {
    row(task, "Lapwing", run, "", pairs, "", phases);
  }

  void peer(Peer peer, Measured run, Measured lapwing, Agreement agreement, String phases) {
    agreed &= agreement.disputed() == 0;
    String ratio = format("%,.1f×", run.seconds() / lapwing.seconds());
    row("", peer.title(), run, ratio, agreement.pairs(), agreement.verdict(), phases);
  }

  /** Whether every peer so far found Lapwing's pairs. */
  boolean agreed() {
    return agreed;
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static void row(
      String task,
      String program,
      Measured run,
      String ratio,
      long pairs,
      String same,
      String phases) {
    double seconds = run.seconds();
    String time = seconds < 0.5 ? format("%.3g ms", 1000 * seconds) : format("%.2f s", seconds);
    System.out.println(
        format(
            "| %s | %s | %s | %,d MB | %s | %,d | %s | %s |",
            task, program, time, run.peakBytes() / 1_000_000, ratio, pairs, same, phases));
  }
}
