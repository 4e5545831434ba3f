package org.lapwing.app.input;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Excerpt;

/**
 * Reads a list of numbers as people type it. The list must use one separator throughout, or be
 * pairs such as {@code 0,0 9,5}. That way a decimal comma is never mistaken for a separator.
 */
public final class NumberText {
  /** No coordinate needs an exponent above 99, and products of such would overflow. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE](-\\d+|\\+?0*\\d{1,2}))?");

  private static final Pattern PAIR = Pattern.compile("[^,]+,[^,]+");

  /** The most characters in a list, which has at most six numbers. */
  private static final int LONGEST = 1000;

  private NumberText() {}

  /**
   * Reads an option's value.
   *
   * @param option its key, or words for it
   * @param form names the numbers, such as {@code X,Y}
   */
  public static double[] parse(Object option, String text, String form) {
    String[] words =
        text.length() > LONGEST
            ? new String[0]
            : words(text.replace('−', '-').replaceAll("\\h", " ").strip());
    if (words.length != form.split(",", -1).length
        || !Arrays.stream(words).map(String::strip).allMatch(NUMBER.asMatchPredicate())) {
      throw LapwingException.of(
          "Cannot read %s \"%s\". Give %s, as numbers with decimal points.",
          option, Excerpt.of(text), form);
    }
    return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
  }

  private static String[] words(String text) {
    if (text.contains(";")) {
      return text.split(";", -1);
    }
    String[] spaced = text.replaceAll("\\s*,\\s*", ",").split("\\s+", -1);
    boolean pairs = Arrays.stream(spaced).allMatch(PAIR.asMatchPredicate());
    return text.contains(",") ? (pairs ? String.join(",", spaced) : text).split(",", -1) : spaced;
  }
}
