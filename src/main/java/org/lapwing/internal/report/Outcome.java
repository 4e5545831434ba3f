package org.lapwing.internal.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * The text at the head of a report.
 *
 * @param subject the start of the title, which the layers' names complete, such as "Gaps in"
 * @param rules sentences that say what was counted
 */
public record Outcome(
    String subject,
    Verdict verdict,
    String headline,
    List<Fact> totals,
    List<String> rules,
    List<Listing> tables) {
  /** The answer in a word or two. */
  public enum Verdict {
    PASSED("Passed", "good"),
    FAILED("Failed", "bad"),
    FOUND("Found", "plain"),
    NONE("None found", "good"),
    MEASURED("Measured", "plain"),
    COMPLETE("Complete", "good"),
    INCOMPLETE("Incomplete", "bad"),
    PREVIEW("Preview", "plain");

    final String word;
    final String tone;

    Verdict(String word, String tone) {
      this.word = word;
      this.tone = tone;
    }
  }

  /** A label and its value. */
  public record Fact(String label, String value) {}

  /** A table. Only its first rows are shown, so a stream of any length will do. */
  public record Listing(String title, List<String> columns, long size, Stream<List<String>> rows) {}
}
