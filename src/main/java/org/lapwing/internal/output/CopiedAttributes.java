package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.PackedValues;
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

  // Rows share an array until it has so many of them, or about this size.
  private static final int BLOCK_ROWS = 256;
  private static final int BLOCK_BYTES = 1 << 15;

  private final List<Source> sources;

  // For each feature, the block of rows that has its values, and their position there.
  private @Nullable PackedValues[] values = {};
  private int[] positions = {};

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
      positions = new int[features.size()];
      heldBytes.set(0);
      held = 0;
    }
    if (!hasReadAhead
        && wanted.length >= BATCH / 4
        && held > values.length / READ_AHEAD
        && heldBytes.get() / held < MOST_HELD_BYTES / values.length) {
      hasReadAhead = true;
      BitSet others = new BitSet();
      for (int feature = 0; feature < values.length; feature++) {
        others.set(feature, values[feature] == null);
      }
      hold(features, others, MOST_HELD_BYTES, work);
    }
    BitSet missing = new BitSet();
    for (int feature : wanted) {
      if (values[feature] == null) {
        missing.set(feature);
      }
    }
    hold(features, missing, Long.MAX_VALUE, work);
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
          (block, position, at) -> skipped.put(fids[at], block.rowAt(position).unpack()));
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
    return Objects.requireNonNull(values[feature]).rowAt(positions[feature]).unpack();
  }

  /** The same for {@link PendingRows}, where one {@link PackedValues} may stand for all of them. */
  @Nullable Object[] packed(int feature) {
    PackedValues own = Objects.requireNonNull(values[feature]).rowAt(positions[feature]);
    return own.canStandIn() ? new Object[] {own} : own.unpack();
  }

  /** Reads features until the held values reach a size. */
  private void hold(FeatureSet features, BitSet wanted, long mostBytes, Work work) {
    for (int layer = 0; layer < features.pairing().layers(); layer++) {
      int start = features.start(layer);
      BitSet some = wanted.get(start, features.end(layer));
      int[] own = new int[some.cardinality()];
      long[] fids = new long[own.length];
      for (int at = 0, bit = -1; at < own.length; at++) {
        bit = some.nextSetBit(bit + 1);
        own[at] = start + bit;
        fids[at] = features.fid(own[at]);
      }
      if (kept.get(layer).isEmpty()) {
        PackedValues none = new PackedValues.Builder().build(0);
        Arrays.stream(own).forEach(feature -> values[feature] = none);
        held += own.length;
      } else if (own.length > 0) {
        Taker taker =
            (block, position, at) -> {
              values[own[at]] = block;
              positions[own[at]] = position;
            };
        held += read(layer, fids, mostBytes, work, taker);
      }
    }
  }

  /** Takes, on any thread, where the row of one of the ids lies in a block. */
  private interface Taker {
    void take(PackedValues block, int position, int at);
  }

  /** Returns how many rows it has read. */
  private int read(int layer, long[] fids, long mostBytes, Work work, Taker taker) {
    ScanColumns columns = new ScanColumns();
    int[] slots = kept.get(layer).stream().mapToInt(columns::add).toArray();
    Source source = sources.get(layer);
    SplitFetch.Job<Integer> job =
        (rows, from, to) -> {
          PackedValues.Builder packed = new PackedValues.Builder();
          int[] starts = new int[BLOCK_ROWS];
          int next = from;
          while (next < to && heldBytes.get() <= mostBytes) {
            work.checkCancelled();
            int first = next;
            int limit = Math.min(to, next + BLOCK_ROWS);
            for (; next < limit && packed.size() < BLOCK_BYTES; next++) {
              SplitFetch.advance(rows, fids[next], source);
              starts[next - first] = packed.position();
              rows.packValues(slots, packed);
            }
            heldBytes.addAndGet(packed.size());
            PackedValues block = packed.build(slots.length);
            for (int at = first; at < next; at++) {
              taker.take(block, starts[at - first], at);
            }
          }
          return next - from;
        };
    int[] count = {0};
    SplitFetch.run(source, fids, columns.fields(), work, job, done -> count[0] += done);
    return count[0];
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
