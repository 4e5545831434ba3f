package org.lapwing.internal.load.edit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A table with edits laid over it, from which results copy geometry and attributes. */
final class EditedTable implements Table {
  private final Table base;
  private final LongPredicate isInBase;
  private final Envelope bounds;
  private final Map<Long, EditedRow> edits = new ConcurrentSkipListMap<>();

  EditedTable(Table base, LongPredicate isInBase, Envelope bounds) {
    this.base = base;
    this.isInBase = isInBase;
    this.bounds = bounds;
  }

  @Nullable EditedRow edit(long fid) {
    return edits.get(fid);
  }

  void put(EditedRow row) {
    edits.put(row.fid(), row);
  }

  /** The ids of the rows now, given those of the base. */
  long[] fids(LongStream stored) {
    return LongStream.concat(
            stored.filter(fid -> !edits.containsKey(fid)),
            edits.keySet().stream().mapToLong(Long::longValue).filter(this::has))
        .toArray();
  }

  boolean has(long fid) {
    EditedRow row = edits.get(fid);
    return row == null ? isInBase.test(fid) : row.geometry() != null;
  }

  @Override
  public Schema schema() {
    return base.schema();
  }

  @Override
  public String label() {
    return base.label();
  }

  @Override
  public String geometryColumn() {
    return base.geometryColumn();
  }

  @Override
  public @Nullable String idColumn() {
    return base.idColumn();
  }

  @Override
  public @Nullable String shownIdField() {
    return base.shownIdField();
  }

  @Override
  public List<Path> files() {
    return base.files();
  }

  @Override
  public long estimatedSize() {
    return base.estimatedSize();
  }

  @Override
  public Envelope bounds() {
    Envelope all = new Envelope(bounds);
    edits.values().stream()
        .map(EditedRow::geometry)
        .filter(Objects::nonNull)
        .forEach(geometry -> all.expandToInclude(geometry.getEnvelopeInternal()));
    return all;
  }

  /** A row that has moved into the window needs its old attributes, so no row is passed over. */
  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return new Merged(base.scan(null, fields), edits.values().iterator(), fields);
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    return new Merged(
        base.fetch(Arrays.stream(ids).filter(isInBase).toArray(), fields),
        Arrays.stream(ids).mapToObj(edits::get).filter(Objects::nonNull).iterator(),
        fields);
  }

  /** Goes through the base's rows and the edits side by side. */
  private static final class Merged implements Rows {
    private final Rows stored;
    private final Iterator<EditedRow> edits;
    private final int[] fields;
    private @Nullable EditedRow nextEdit;
    private @Nullable EditedRow edit;
    private boolean hasStored;
    private boolean onStored = true;

    Merged(Rows stored, Iterator<EditedRow> edits, int[] fields) {
      this.stored = stored;
      this.edits = edits;
      this.fields = fields;
    }

    @Override
    public boolean next() {
      do {
        hasStored = onStored ? stored.next() : hasStored;
        EditedRow next = nextEdit == null && edits.hasNext() ? edits.next() : nextEdit;
        onStored = hasStored && (next == null || stored.id() <= next.fid());
        edit = next != null && (!hasStored || next.fid() <= stored.id()) ? next : null;
        nextEdit = edit == null ? next : null;
      } while (edit != null && edit.geometry() == null);
      return onStored || edit != null;
    }

    @Override
    public long id() {
      return edit == null ? stored.id() : edit.fid();
    }

    @Override
    public @Nullable PackedGeometry shape() {
      return edit == null ? stored.shape() : Jts.packed(Objects.requireNonNull(edit.geometry()));
    }

    @Override
    public @Nullable Geometry geometry() {
      return edit == null ? stored.geometry() : edit.geometry();
    }

    @Override
    public byte @Nullable [] curves() {
      return edit == null ? stored.curves() : null;
    }

    @Override
    public @Nullable Object value(int n) {
      return edit == null || isStored(edit, n) ? stored.value(n) : edit.values().get(fields[n]);
    }

    @Override
    public @Nullable Object storedValue(int n) {
      return edit == null || isStored(edit, n) ? stored.storedValue(n) : value(n);
    }

    @Override
    public void close() {
      stored.close();
    }

    private boolean isStored(EditedRow row, int n) {
      return onStored && !row.values().containsKey(fields[n]);
    }
  }
}
