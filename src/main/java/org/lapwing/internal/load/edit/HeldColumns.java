package org.lapwing.internal.load.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.Source;

/**
 * The ids of all rows of a layer, filtered or not, and their values in the fields that an index
 * uses. With these in memory an edit needs no file, which the user's editor may be saving.
 */
final class HeldColumns {
  private static final int MOST_SHARED_VALUES = 1 << 16;
  private static final int MOST_SPELLINGS = 64;
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final long[] fids;
  private final Map<Integer, List<@Nullable Object>> columns = new HashMap<>();

  HeldColumns(Source source, int[] fields, FeatureSet features) {
    Arrays.stream(fields).forEach(field -> columns.put(field, new ArrayList<>()));
    fids =
        fields.length == 0 && source.options().where().isEmpty()
            ? LongStream.concat(
                    IntStream.range(0, features.end(0)).mapToLong(features::fid),
                    features.faults().stream().filter(f -> f.layer() == 0).mapToLong(Fault::fid))
                .sorted()
                .toArray()
            : read(source, fields);
  }

  boolean has(long fid) {
    return Arrays.binarySearch(fids, fid) >= 0;
  }

  /** A row's values by their fields' positions; none if there is no such row. */
  Map<Integer, @Nullable Object> values(long fid) {
    int row = Arrays.binarySearch(fids, fid);
    Map<Integer, @Nullable Object> values = new HashMap<>();
    if (row >= 0) {
      columns.forEach((field, column) -> values.put(field, column.get(row)));
    }
    return values;
  }

  LongStream fids() {
    return Arrays.stream(fids);
  }

  /**
   * One feature for each way in which a field's texts are spelled. Read beside an edit, they settle
   * whether its 01/02/2024 has the day first, as the whole column did.
   */
  LongStream spellings(int field, FeatureSet features) {
    Map<String, Long> bySpelling = new HashMap<>();
    List<@Nullable Object> column = columns.getOrDefault(field, List.of());
    Map<String, Long> byText = new HashMap<>();
    for (int row = 0; row < column.size() && bySpelling.size() < MOST_SPELLINGS; row++) {
      if (column.get(row) instanceof String text
          && features.numberOf(fids[row]) >= 0
          && (byText.size() >= MOST_SHARED_VALUES || byText.put(text, fids[row]) == null)) {
        bySpelling.putIfAbsent(DIGITS.matcher(text).replaceAll(n -> kind(n.group())), fids[row]);
      }
    }
    return bySpelling.values().stream().mapToLong(Long::longValue);
  }

  /** A number stands for its length, and for whether it could be a month. */
  private static String kind(String digits) {
    return digits.length() > 2 ? "#" + digits.length() : Integer.parseInt(digits) > 12 ? "d" : "m";
  }

  private long[] read(Source source, int[] fields) {
    LongStream.Builder ids = LongStream.builder();
    Map<@Nullable Object, @Nullable Object> shared = new HashMap<>();
    try (Rows rows = source.table().scan(null, fields)) {
      while (rows.next()) {
        ids.add(rows.id());
        for (int n = 0; n < fields.length; n++) {
          Object value = rows.value(n);
          if (shared.size() < MOST_SHARED_VALUES) {
            shared.putIfAbsent(value, value);
          }
          columns
              .computeIfAbsent(fields[n], field -> new ArrayList<>())
              .add(shared.getOrDefault(value, value));
        }
      }
    }
    return ids.build().toArray();
  }
}
