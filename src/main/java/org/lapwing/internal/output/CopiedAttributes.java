package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.PackedValues;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.overlap.AttributedRow;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.WriteOptions;

/**
 * The attributes that are copied into written layers, as they are stored. They are read for many
 * rows at a time, and kept for later rows while there is room. For one set of features. One thread
 * fetches, and between fetches any thread may take values.
 */
public final class CopiedAttributes {
  /** How many rows to gather before a {@link #fetch}. */
  static final int BATCH = 8192;

  private static final long MOST_HELD_BYTES = Runtime.getRuntime().maxMemory() / 12;

  /** Once one feature in this many has been asked for, the others are read in one pass. */
  private static final int READ_AHEAD = 16;

  private final List<Source> sources;

  private @Nullable PackedValues[] values = new PackedValues[0];

  private final AtomicLong heldBytes = new AtomicLong();
  private int held;
  private boolean hasReadAhead;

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
    fetch(features, wanted, Work.brief());
  }

  /** The same on all threads. */
  void fetch(FeatureSet features, int[] wanted, Work work) {
    if (values.length != features.size() || (!holdsAll() && heldBytes.get() > MOST_HELD_BYTES)) {
      values = new PackedValues[features.size()];
      heldBytes.set(0);
      held = 0;
    }
    int[] missing = Arrays.stream(wanted).filter(feature -> values[feature] == null).toArray();
    Arrays.sort(missing);
    hold(
        features,
        IntStream.range(0, missing.length)
            .filter(i -> i == 0 || missing[i] != missing[i - 1])
            .map(i -> missing[i])
            .toArray(),
        Long.MAX_VALUE,
        work);
    if (!hasReadAhead
        && wanted.length >= BATCH / 4
        && held > values.length / READ_AHEAD
        && heldBytes.get() / held < MOST_HELD_BYTES / values.length) {
      hasReadAhead = true;
      int[] others =
          IntStream.range(0, values.length).filter(feature -> values[feature] == null).toArray();
      hold(features, others, MOST_HELD_BYTES, work);
    }
  }

  /** Whether it has the values of all features. It then forgets none, and needs no more fetches. */
  boolean holdsAll() {
    return held > 0 && held == values.length;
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
      read(
          0,
          fids,
          Long.MAX_VALUE,
          Work.brief(),
          (packed, at) -> skipped.put(fids[at], packed.unpack()));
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
    return Objects.requireNonNull(values[feature]).unpack();
  }

  /** The same for {@link PendingRows}, where one {@link PackedValues} may stand for all of them. */
  @Nullable Object[] packed(int feature) {
    PackedValues own = Objects.requireNonNull(values[feature]);
    return own.canStandIn() ? new Object[] {own} : own.unpack();
  }

  /** Reads features, which are in ascending order, until the held values reach a size. */
  private void hold(FeatureSet features, int[] wanted, long mostBytes, Work work) {
    for (int next = 0; next < sources.size(); next++) {
      int layer = next;
      int[] own =
          Arrays.stream(wanted).filter(feature -> features.layer(feature) == layer).toArray();
      if (kept.get(layer).isEmpty()) {
        PackedValues none = new PackedValues(new Object[0]);
        Arrays.stream(own).forEach(feature -> values[feature] = none);
      } else if (own.length > 0) {
        long[] fids = Arrays.stream(own).mapToLong(features::fid).toArray();
        read(layer, fids, mostBytes, work, (packed, at) -> values[own[at]] = packed);
      }
    }
    held += (int) Arrays.stream(wanted).filter(feature -> values[feature] != null).count();
  }

  /** Hands each packed row and its position to the taker, on any thread. */
  private void read(
      int layer, long[] fids, long mostBytes, Work work, ObjIntConsumer<PackedValues> taker) {
    ScanColumns columns = new ScanColumns();
    int[] slots = kept.get(layer).stream().mapToInt(columns::add).toArray();
    Source source = sources.get(layer);
    SplitFetch.Job<Long> job =
        (rows, from, to) -> {
          long bytes = 0;
          for (int i = from; i < to && heldBytes.get() <= mostBytes; i++) {
            work.checkCancelled();
            SplitFetch.advance(rows, fids[i], source);
            PackedValues packed = new PackedValues(row(rows, slots));
            taker.accept(packed, i);
            bytes += packed.size();
            // Threads that counted each row together would slow each other down.
            if (bytes > 1 << 16) {
              heldBytes.addAndGet(bytes);
              bytes = 0;
            }
          }
          return heldBytes.addAndGet(bytes);
        };
    SplitFetch.run(source, fids, columns.fields(), work, job, done -> {});
  }

  private static @Nullable Object[] row(Rows rows, int[] slots) {
    @Nullable Object[] row = new Object[slots.length];
    for (int column = 0; column < slots.length; column++) {
      row[column] = slots[column] < 0 ? (Object) rows.id() : rows.storedValue(slots[column]);
    }
    return row;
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
