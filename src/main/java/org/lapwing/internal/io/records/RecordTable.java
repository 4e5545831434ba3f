package org.lapwing.internal.io.records;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;
import org.lapwing.internal.io.wkb.WkbRow;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The base of a table whose features are records that can be read in any order. It gives windows,
 * fetches and splits to any format that can say where each record lies. No attribute or geometry is
 * held in memory: each cursor opens the file anew, and fails if it has changed.
 */
public abstract class RecordTable implements Table {
  protected final RecordFile file;
  private final Set<Message> warnings = new CopyOnWriteArraySet<>();
  private @Nullable ArcNodes arcs;

  protected RecordTable(RecordFile file) {
    this.file = file;
  }

  protected abstract RecordIds ids();

  protected abstract RecordBoxes boxes();

  /** At least the records whose boxes meet the window, in ascending order. */
  protected int[] within(Envelope window) {
    return boxes().within(window);
  }

  @Override
  public Envelope bounds() {
    return boxes().bounds();
  }

  protected abstract RecordReader reader();

  /** Tells the user, once. */
  protected final void warn(Message warning) {
    warnings.add(warning);
  }

  @Override
  public final String label() {
    return file.label();
  }

  @Override
  public List<Path> files() {
    return List.of(file.path());
  }

  @Override
  public final long estimatedSize() {
    return ids().size();
  }

  @Override
  public boolean isOutdated() {
    return file.hasChanged();
  }

  @Override
  public final List<Message> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public final Rows scan(@Nullable Envelope window, int[] fields) {
    return splits(1, window, fields).get(0);
  }

  @Override
  public final List<Rows> splits(int n, @Nullable Envelope window, int[] fields) {
    int[] chosen = window == null ? null : within(window);
    long size = chosen == null ? ids().size() : chosen.length;
    return Rows.openAll(
        n, i -> new Cursor(chosen, (int) (size * i / n), (int) (size * (i + 1) / n), fields));
  }

  @Override
  public final Rows fetch(long[] ids, int[] fields) {
    int[] chosen =
        LongStream.of(ids).mapToInt(ids()::record).filter(record -> record >= 0).toArray();
    return new Cursor(chosen, 0, chosen.length, fields);
  }

  private synchronized ArcNodes arcs() {
    if (arcs == null) {

      arcs = ArcNodes.read(this::forEachGeometry, schema().crs().metric().scaleAt(0, 0).y());
      warn(WkbRow.arcWarning(label()));
    }
    return arcs;
  }

  private void forEachGeometry(Consumer<byte @Nullable []> action) {
    WkbBuilder builder = new WkbBuilder();
    try (RecordReader reader = reader()) {
      for (int record = 0; record < ids().size(); record++) {
        reader.moveTo(record);
        builder.clear();
        try {
          reader.geometry(builder);
          action.accept(builder.toArray());
        } catch (Wkb.Malformed ignored) {
          // The cursor that comes to this feature reports it.
        }
      }
    }
  }

  private final class Cursor implements Rows {
    private final RecordReader reader = reader();
    private final WkbBuilder builder = new WkbBuilder();
    private final WkbRow row = new WkbRow(RecordTable.this::arcs);

    /** The records among which it runs; null for all. */
    private final int @Nullable [] chosen;

    private final int end;
    private final int[] fields;
    private int next;
    private int record;
    private boolean decoded;

    Cursor(int @Nullable [] chosen, int start, int end, int[] fields) {
      this.chosen = chosen;
      this.next = start;
      this.end = end;
      this.fields = fields.clone();
    }

    @Override
    public boolean next() {
      if (next == end) {
        return false;
      }
      record = chosen == null ? next : chosen[next];
      next++;
      decoded = false;
      reader.moveTo(record);
      return true;
    }

    @Override
    public long id() {
      return ids().id(record);
    }

    @Override
    public @Nullable PackedGeometry shape() {
      try {
        return hasGeometry() ? row.shape() : null;
      } catch (Wkb.Malformed e) {
        throw unreadable(e);
      }
    }

    @Override
    public @Nullable Geometry geometry() {
      try {
        return hasGeometry() ? row.geometry() : null;
      } catch (Wkb.Malformed e) {
        throw unreadable(e);
      }
    }

    private boolean hasGeometry() throws Wkb.Malformed {
      if (!decoded) {
        builder.clear();
        reader.geometry(builder);
        builder.in(row);
        decoded = true;
      }
      return builder.size() > 0;
    }

    private UnreadableGeometry unreadable(Wkb.Malformed cause) {
      return new UnreadableGeometry(
          label() + ", feature " + id(),
          "its geometry " + cause.getMessage(),
          UnreadableGeometry.anywhere(),
          cause.shownEmpty);
    }

    @Override
    public byte @Nullable [] curves() {
      return decoded ? row.curves() : null;
    }

    @Override
    public @Nullable Object value(int n) {
      Object value = storedValue(n);
      return value instanceof StoredTime time ? time.instant() : value;
    }

    @Override
    public @Nullable Object storedValue(int n) {
      return reader.value(fields[n]);
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
