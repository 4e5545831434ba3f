package org.lapwing.internal.io.spi;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The base of a table whose source can only be read from start to end, in any order and by one
 * thread at a time. A cursor takes its rows in one pass, and holds them in memory.
 *
 * <p>The first {@link #fetch} of a question spools every row in memory, and later ones are answered
 * from there. The spool is dropped when the question ends. It is also dropped if memory runs short,
 * and each fetch then takes a pass.
 */
public abstract class SequentialTable implements Table {
  private SoftReference<Map<Long, StoredRow>> spool = new SoftReference<>(null);

  /**
   * Passes over the source.
   *
   * @param window if given, rows whose boxes miss it may be left out
   * @param fields the positions in the schema of the values that each row must have
   */
  protected abstract void forEach(
      @Nullable Envelope window, int[] fields, Consumer<StoredRow> action);

  @Override
  public synchronized Rows scan(@Nullable Envelope window, int[] fields) {
    List<StoredRow> rows = new ArrayList<>();
    forEach(window, fields, rows::add);
    return new Cursor(rows);
  }

  @Override
  public synchronized Rows fetch(long[] ids, int[] fields) {
    Map<Long, StoredRow> spooled = spool.get();
    if (spooled == null) {
      return fetchAndSpool(ids, fields);
    }
    return new Cursor(
        LongStream.of(ids)
            .mapToObj(spooled::get)
            .filter(Objects::nonNull)
            .map(row -> row.select(fields))
            .toList());
  }

  private Rows fetchAndSpool(long[] ids, int[] fields) {
    SoftReference<Map<Long, StoredRow>> filling = new SoftReference<>(new HashMap<>());
    List<StoredRow> wanted = new ArrayList<>();
    forEach(
        null,
        IntStream.range(0, schema().fields().size()).toArray(),
        row -> {
          if (Arrays.binarySearch(ids, row.id()) >= 0) {
            wanted.add(row.select(fields));
          }
          Optional.ofNullable(filling.get()).ifPresent(all -> all.put(row.id(), row));
        });
    spool = filling;
    Optional.ofNullable(Snapshot.of(this))
        .ifPresent(question -> question.onRelease(filling::clear));
    return new Cursor(wanted);
  }

  private static final class Cursor implements Rows {
    private final Iterator<StoredRow> rows;
    private @Nullable StoredRow row;

    Cursor(List<StoredRow> rows) {
      this.rows = rows.stream().sorted(Comparator.comparingLong(StoredRow::id)).iterator();
    }

    @Override
    public boolean next() {
      row = rows.hasNext() ? rows.next() : null;
      return row != null;
    }

    @Override
    public long id() {
      return Objects.requireNonNull(row).id();
    }

    @Override
    public @Nullable PackedGeometry shape() {
      Geometry geometry = geometry();
      return geometry == null ? null : Jts.packed(geometry);
    }

    @Override
    public @Nullable Geometry geometry() {
      StoredRow current = Objects.requireNonNull(row);
      if (current.fault() != null) {
        throw current.fault();
      }
      return current.geometry();
    }

    @Override
    public @Nullable Object value(int n) {
      Object value = storedValue(n);
      return value instanceof StoredTime time ? time.instant() : value;
    }

    @Override
    public @Nullable Object storedValue(int n) {
      return Objects.requireNonNull(row).values()[n];
    }

    @Override
    public void close() {}
  }
}
