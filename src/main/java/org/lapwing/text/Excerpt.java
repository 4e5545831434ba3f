package org.lapwing.text;

/** The user's own text, cut down so that an error can quote it. */
public final class Excerpt {
  private static final int LONGEST = 80;

  private Excerpt() {}

  /** Its start, on one line. */
  public static String of(String text) {
    int end = Math.min(LONGEST, text.length());
    end -= end > 0 && Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
    return text.substring(0, end).replaceAll("[\\p{Cc}\\v]+", " ")
        + (end < text.length() ? "..." : "");
  }
}
