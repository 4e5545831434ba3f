package org.lapwing.internal.io.flatgeobuf;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordBoxes;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.records.RecordIds;
import org.lapwing.internal.io.records.RecordReader;
import org.lapwing.internal.io.records.RecordTable;
import org.lapwing.internal.io.records.UntypedValues;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;
import org.lapwing.internal.io.wkb.WkbRow;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/**
 * An open FlatGeobuf file. Its index says where each feature starts and lies. A file without one is
 * walked when it is opened, and its boxes are found by a pass when they are first needed.
 */
final class FgbTable extends RecordTable {
  static final int GEOMETRY = 0;
  static final int PROPERTIES = 1;
  private static final int COLUMNS = 2;

  private final FgbHeader header;
  private final Schema schema;
  private final RecordIds ids;
  private final @Nullable PackedRtree index;

  /** Where each feature starts; empty if the index says. */
  private final long[] starts;

  private @Nullable RecordBoxes boxes;

  FgbTable(RecordFile file) {
    super(file);
    try (FileWindow in = new FileWindow(file)) {
      header = FgbHeader.read(file, in);
      long first = FgbHeader.end(file, in);
      long count = header.count();
      if (count < 0 || count > Math.min(file.size(), Integer.MAX_VALUE) || header.nodeSize() == 1) {
        throw file.damaged("it is cut short, or its header is wrong about its size");
      }
      PackedRtree stored =
          count > 0 && header.nodeSize() > 0
              ? new PackedRtree(first, (int) count, header.nodeSize())
              : null;
      index = stored != null && followsTheFile(stored, in) ? stored : null;
      starts = index != null ? new long[0] : walk(stored == null ? first : stored.end(), in);
      ids = RecordIds.positions(index != null ? (int) count : starts.length);
    }
    List<FgbColumn> columns = header.columns();
    List<String> names =
        UntypedValues.distinct(columns.stream().map(FgbColumn::name).toList(), label(), this::warn);
    List<Field> fields =
        IntStream.range(0, names.size()).mapToObj(n -> columns.get(n).field(names.get(n))).toList();
    schema =
        new Schema(
            file.layerName(), WkbRow.typeOf(header.type()), header.crs(), fields, header.epoch());
  }

  /** Whether the leaves run from the first feature to the last, as the usual writers order them. */
  private boolean followsTheFile(PackedRtree stored, FileWindow in) {
    return after(stored.startOf((int) header.count() - 1, in), in) == file.size()
        && stored.startOf(0, in) == stored.end();
  }

  /** Where the feature that starts here ends. */
  private long after(long start, FileWindow in) {
    long end =
        start + Integer.BYTES + Integer.toUnsignedLong(in.slice(start, Integer.BYTES).getInt());
    if (end > file.size()) {
      throw file.damaged("it is cut short");
    } else if (end == start + Integer.BYTES) {
      throw file.damaged("it has zeros where a feature should start");
    }
    return end;
  }

  private long[] walk(long first, FileWindow in) {
    LongStream.Builder found = LongStream.builder();
    for (long start = first; start < file.size(); start = after(start, in)) {
      found.add(start);
    }
    long[] all = found.build().toArray();
    if (header.count() > 0 && header.count() != all.length) {
      throw file.damaged(
          "it has " + all.length + " features, but its header counts " + header.count());
    }
    return all;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  protected RecordIds ids() {
    return ids;
  }

  @Override
  public Envelope bounds() {
    Envelope root = index == null ? null : index.bounds(file);
    // One infinite coordinate would hide where the others lie.
    return root != null && Double.isFinite(root.getArea()) ? root : boxes().bounds();
  }

  @Override
  protected int[] within(Envelope window) {
    return index == null ? boxes().within(window) : index.within(window, file);
  }

  @Override
  protected synchronized RecordBoxes boxes() {
    if (boxes == null) {
      boxes = RecordBoxes.of(reader(), ids.size());
    }
    return boxes;
  }

  @Override
  protected RecordReader reader() {
    return new FeatureReader();
  }

  private final class FeatureReader implements RecordReader {
    private final FileWindow features = new FileWindow(file);
    private final FileWindow leaves = new FileWindow(file);

    /** Where each column's value lies in the feature; 0 for null. */
    private final int[] places = new int[header.columns().size()];

    private boolean placed;
    private int record;
    private @Nullable FlatTable feature;

    @Override
    public void moveTo(int next) {
      record = next;
      feature = null;
      placed = false;
    }

    private long startOf(int n) {
      return n == ids.size() ? file.size() : index == null ? starts[n] : index.startOf(n, leaves);
    }

    private FlatTable feature() {
      if (feature == null) {
        long start = startOf(record);
        long end = startOf(record + 1);
        if (after(start, features) != end) {
          throw file.damaged("its index and feature " + record + " do not agree");
        }
        feature =
            FlatTable.root(features.slice(start + Integer.BYTES, end - start - Integer.BYTES));
      }
      return feature;
    }

    @Override
    public void geometry(WkbBuilder into) throws Wkb.Malformed {
      try {
        FlatTable geometry = feature().table(GEOMETRY);
        if (geometry != null) {
          FgbGeometry.decode(geometry, header.type(), into);
        }
      } catch (IndexOutOfBoundsException e) {
        throw Wkb.Malformed.damage("points outside its feature");
      }
    }

    @Override
    public @Nullable Object value(int field) {
      if (!placed) {
        try {
          place(feature());
        } catch (IndexOutOfBoundsException e) {
          throw file.damaged("the attributes of feature " + record + " cannot be read");
        }
        placed = true;
      }
      return places[field] == 0 ? null : header.columns().get(field).read(feature(), places[field]);
    }

    /** The properties are pairs of a column's number and a value. */
    private void place(FlatTable own) {
      List<FgbColumn> columns = FgbColumn.list(own, COLUMNS);
      if (!columns.isEmpty() && !columns.equals(header.columns())) {
        throw LapwingException.of(
            "%s: feature %d has columns of its own, and Lapwing reads only those of the header. Write the file with one set of columns.",
            label(), record);
      }
      Arrays.fill(places, 0);
      int at = own.vector(PROPERTIES, 1);
      for (int end = at + own.length(at); at + Character.BYTES < end; ) {
        int column = own.buffer().getChar(at);
        at += Character.BYTES;
        long bytes = header.columns().get(column).kind().bytes;
        bytes = bytes > 0 ? bytes : Integer.BYTES + Integer.toUnsignedLong(own.buffer().getInt(at));
        Objects.checkFromIndexSize(at, bytes, end);
        places[column] = at;
        at += (int) bytes;
      }
    }

    @Override
    public void close() {
      try (features) {
        leaves.close();
      }
    }
  }
}
