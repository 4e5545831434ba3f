package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ColumnReader;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.overlap.AttributedRow;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.WriteOptions;

/**
 * The attributes that are copied into written layers, as they are stored. They are read for many
 * rows at a time, and kept for later rows while there is room. For one thread, and one set of
 * features.
 */
public final class CopiedAttributes {
  /** How many rows to gather before a {@link #fetch}. */
  static final int BATCH = 8192;

  private static final long MOST_HELD_BYTES = Runtime.getRuntime().maxMemory() / 32;

  private final List<Source> sources;
  private final Map<Integer, @Nullable Object[]> values = new HashMap<>();
  private long heldBytes;

  /** The values of the first layer's features that have no usable geometry, by feature id. */
  private final Map<Long, @Nullable Object[]> skipped = new HashMap<>();

  /** For each layer, the positions of the fields to copy. */
  private final List<List<Integer>> kept = new ArrayList<>();

  /** With two layers, a field to keep needs to be in one of them only. */
  public CopiedAttributes(List<Source> sources, WriteOptions options) {
    this.sources = sources;
    for (Source source : sources) {
      int all = options.keep().isPresent() ? 0 : source.fields().size();
      kept.add(new ArrayList<>(IntStream.range(0, all).boxed().toList()));
    }
    options.keep().ifPresent(names -> names.stream().filter(n -> !n.isBlank()).forEach(this::keep));
  }

  /** The columns of one layer's attributes. */
  public List<Field> fields(int layer, String prefix) {
    Source source = sources.get(layer);
    return kept.get(layer).stream()
        .map(field -> new Field(prefix + source.fieldName(field), source.type(field)))
        .toList();
  }

  /** Reads the values of these features, by their numbers. It may forget those of others. */
  public void fetch(FeatureSet features, int[] wanted) {
    int[] sorted = wanted.clone();
    Arrays.sort(sorted);
    if (heldBytes > MOST_HELD_BYTES) {
      values.clear();
      heldBytes = 0;
    }
    for (int next = 0; next < sources.size(); next++) {
      int layer = next;
      int[] own =
          IntStream.range(0, sorted.length)
              .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
              .map(i -> sorted[i])
              .filter(feature -> features.layer(feature) == layer && !values.containsKey(feature))
              .toArray();
      if (kept.get(layer).isEmpty()) {
        Arrays.stream(own).forEach(feature -> hold(feature, new Object[0]));
      } else if (own.length > 0) {
        long[] fids = Arrays.stream(own).mapToLong(features::fid).toArray();
        read(layer, fids, (row, at) -> hold(own[at], row));
      }
    }
  }

  /** Reads the values of the features of these rows. It may forget those of others. */
  void fetch(List<? extends AttributedRow> rows) {
    fetch(
        rows.get(0).features(),
        rows.stream()
            .flatMapToInt(row -> IntStream.of(row.a(), row.b()))
            .filter(feature -> feature != AttributedRow.NONE)
            .toArray());
    long[] fids =
        rows.stream()
            .map(AttributedRow::skipped)
            .filter(Objects::nonNull)
            .mapToLong(Fault::fid)
            .sorted()
            .distinct()
            .toArray();
    skipped.clear();
    if (fids.length > 0) {
      read(0, fids, (row, at) -> skipped.put(fids[at], row));
    }
  }

  /** The values of a fetched row's first feature; none if it has no such feature. */
  @Nullable Object[] ofA(AttributedRow row) {
    Fault fault = row.skipped();
    return fault != null
        ? Objects.requireNonNull(skipped.get(fault.fid()))
        : row.a() == AttributedRow.NONE ? new Object[0] : of(row.a());
  }

  /** The same for its second feature. */
  @Nullable Object[] ofB(AttributedRow row) {
    return row.b() == AttributedRow.NONE ? new Object[0] : of(row.b());
  }

  /** The values of a feature that the last {@link #fetch} named. */
  public @Nullable Object[] of(int feature) {
    return Objects.requireNonNull(values.get(feature));
  }

  private void read(int layer, long[] fids, ObjIntConsumer<@Nullable Object[]> taker) {
    ScanColumns columns = new ScanColumns();
    int[] slots = kept.get(layer).stream().mapToInt(columns::add).toArray();
    Source source = sources.get(layer);
    try (Rows rows = source.table().fetch(fids, columns.fields())) {
      for (int i = 0; i < fids.length; i++) {
        advance(rows, fids[i], source);
        @Nullable Object[] row = new Object[slots.length];
        for (int column = 0; column < slots.length; column++) {
          row[column] = slots[column] < 0 ? (Object) rows.id() : rows.storedValue(slots[column]);
        }
        taker.accept(row, i);
      }
    }
  }

  /** Moves a cursor to its next feature, which must be this one. */
  static void advance(Rows rows, long fid, Source source) {
    if (!rows.next() || rows.id() != fid) {
      throw ColumnReader.lost(source, fid);
    }
  }

  private void hold(int feature, @Nullable Object[] row) {
    values.put(feature, row);
    heldBytes += 80;
    for (Object value : row) {
      heldBytes +=
          40
              + (value instanceof String text
                  ? 2L * text.length()
                  : value instanceof byte[] bytes ? bytes.length : 0);
    }
  }

  private void keep(String name) {
    List<LapwingException> misses = new ArrayList<>();
    for (int layer = 0; layer < sources.size(); layer++) {
      try {
        int field = sources.get(layer).field(name, OptionKey.KEEP);
        if (!kept.get(layer).contains(field)) {
          kept.get(layer).add(field);
        }
      } catch (LapwingException e) {
        misses.add(e);
      }
    }
    if (misses.size() == sources.size()) {
      throw LapwingException.of(misses.size() == 1 ? "%s" : "%s\n%s", misses.toArray());
    }
  }
}
