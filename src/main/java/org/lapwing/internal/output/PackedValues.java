package org.lapwing.internal.output;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one row, with its short texts joined into one string. A string of its own takes 40
 * bytes more than its letters, which would be most of a wide table. Immutable.
 */
final class PackedValues {
  /** Stands in for a text that is part of the joined string. */
  private record Joined(int length) {}

  private static final List<Joined> BY_LENGTH =
      IntStream.range(0, 256).mapToObj(Joined::new).toList();
  private static final int OBJECT_BYTES = 40;

  private final @Nullable Object[] values;
  private final String texts;

  /** About how much memory it takes at most. */
  final long bytes;

  /** Takes over the array. */
  PackedValues(@Nullable Object[] values) {
    StringBuilder joined = new StringBuilder();
    long size = 2L * OBJECT_BYTES + (long) Integer.BYTES * values.length;
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value instanceof String text && text.length() < BY_LENGTH.size()) {
        joined.append(text);
        values[i] = BY_LENGTH.get(text.length());
      } else if (value instanceof String text) {
        size += OBJECT_BYTES + 2L * text.length();
      } else if (value != null) {
        size += OBJECT_BYTES + (value instanceof byte[] blob ? blob.length : 0);
      }
    }
    this.values = values;
    texts = joined.toString();
    bytes = size + 2L * texts.length();
  }

  @Nullable Object[] unpack() {
    @Nullable Object[] row = values.clone();
    int at = 0;
    for (int i = 0; i < row.length; i++) {
      if (row[i] instanceof Joined text) {
        row[i] = texts.substring(at, at + text.length);
        at += text.length;
      }
    }
    return row;
  }
}
