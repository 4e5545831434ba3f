package org.lapwing.internal.io.geotools;

import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * How the features of a source are numbered.
 *
 * @param numbered whether every feature id ends in a number of its own, which is then its id; else
 *     a feature's id is its position
 */
record FeatureIds(boolean numbered, long count) {
  /** What GeoTools makes up for a feature without an id; it ends in a digit only by chance. */
  private static final Pattern GENERATED = Pattern.compile("fid-.*_.*_.*");

  private static final int MAX_DIGITS = 18;

  /** From the {@link #numberIn} each feature's id, which it sorts. */
  static FeatureIds of(long[] numbers) {
    Arrays.sort(numbers);
    boolean numbered = true;
    for (int i = 0; i < numbers.length && numbered; i++) {
      numbered = numbers[i] > (i == 0 ? -1 : numbers[i - 1]);
    }
    return new FeatureIds(numbered, numbers.length);
  }

  /** The number that a feature id ends in, or -1. */
  static long numberIn(String id) {
    int start = id.length();
    while (start > 0 && id.charAt(start - 1) >= '0' && id.charAt(start - 1) <= '9') {
      start--;
    }
    int digits = id.length() - start;
    return digits == 0 || digits > MAX_DIGITS || GENERATED.matcher(id).matches()
        ? -1
        : Long.parseLong(id, start, id.length(), 10);
  }
}
