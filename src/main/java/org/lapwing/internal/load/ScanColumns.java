package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Rows;

/** The fields that a cursor is to read, each once, however many ask for it. */
public final class ScanColumns {
  private final List<Integer> fields = new ArrayList<>();

  /** Asks for a field, or {@link Source#FEATURE_ID}, and returns its slot for {@link #value}. */
  public int add(int field) {
    if (field != Source.FEATURE_ID && !fields.contains(field)) {
      fields.add(field);
    }
    return fields.indexOf(field);
  }

  /** What to open the cursor with. */
  public int[] fields() {
    return fields.stream().mapToInt(Integer::intValue).toArray();
  }

  public static @Nullable Object value(Rows rows, int slot) {
    return slot < 0 ? (Object) rows.id() : rows.value(slot);
  }
}
