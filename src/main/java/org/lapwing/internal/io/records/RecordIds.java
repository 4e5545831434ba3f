package org.lapwing.internal.io.records;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ascending feature ids of a file's records. Those that count up by one take no memory. */
public final class RecordIds {
  private final int size;
  private final long first;
  private final long @Nullable [] ids;

  private RecordIds(int size, long first, long @Nullable [] ids) {
    this.size = size;
    this.first = first;
    this.ids = ids;
  }

  /** For records whose ids are their positions. */
  public static RecordIds positions(int size) {
    return new RecordIds(size, 0, null);
  }

  /** For ids that are strictly ascending. */
  public static RecordIds of(long[] ids) {
    if (ids.length == 0) {
      return positions(0);
    }
    return new RecordIds(
        ids.length, ids[0], ids[ids.length - 1] - ids[0] == ids.length - 1 ? null : ids);
  }

  public int size() {
    return size;
  }

  public long id(int record) {
    return ids == null ? first + record : ids[record];
  }

  /** Negative if no record has the id. */
  int record(long id) {
    if (ids != null) {
      return Arrays.binarySearch(ids, id);
    }
    return id >= first && id - first < size ? (int) (id - first) : -1;
  }
}
