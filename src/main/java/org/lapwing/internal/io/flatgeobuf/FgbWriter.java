package org.lapwing.internal.io.flatgeobuf;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.lapwing.internal.io.wkb.ShapeDecoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbRow;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.ValueText;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * Writes a layer as FlatGeobuf with an index. The header depends on every feature, so the features
 * wait in a working file until the last has come.
 *
 * <p>Features keep their order, which results promise. Other writers sort them along a Hilbert
 * curve. The index is right in any order, but a search reads more of it where neighbours in the
 * file lie far apart.
 */
final class FgbWriter implements SiblingFormat.Writer {
  private static final String DESCRIPTION = "Written by Lapwing";
  private static final int BUFFER_BYTES = 1 << 16;

  private final Schema schema;
  private final LayerFiles files;
  private final Path waiting;
  private final DataOutputStream spool;
  private final List<FgbColumn> columns = new ArrayList<>();
  private final GeometryEncoder encoder = new GeometryEncoder(0);
  private final Wkb wkb = new Wkb();
  private final ShapeDecoder shapes = new ShapeDecoder(wkb);
  private final Envelope bounds = new Envelope();
  private final Set<Integer> types = new HashSet<>();
  private int count;

  FgbWriter(Schema schema, LayerFiles files) throws IOException {
    if (schema.fields().size() > FgbHeader.MAX_COLUMNS) {
      throw LapwingException.of(
          "%s cannot hold over 65,536 fields. Choose fewer with %s.", files.file(), OptionKey.KEEP);
    }
    this.schema = schema;
    this.files = files;
    waiting = files.scratch();
    spool = new DataOutputStream(new BufferedOutputStream(files.open(waiting), BUFFER_BYTES));
    schema.fields().forEach(field -> columns.add(FgbColumn.of(field)));
  }

  /**
   * The field names of a file that this class has written, under this layer name if one is given.
   */
  static @Nullable List<String> columns(Path path, @Nullable String layer) {
    try {
      RecordFile file = RecordFile.of(path, path.toString());
      try (FileWindow in = new FileWindow(file)) {
        FgbHeader header = FgbHeader.read(file, in);
        boolean ours =
            header.description().equals(DESCRIPTION)
                && (layer == null || layer.equals(header.name()));
        return ours ? header.columns().stream().map(FgbColumn::name).toList() : null;
      }
    } catch (LapwingException notOfTheFormat) {
      return null;
    }
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException {
    add(
        geometry == null || geometry.isEmpty()
            ? new byte[0]
            : encoder.encode(schema.geometryType().wrap(geometry)),
        values);
  }

  @Override
  public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values)
      throws IOException {
    boolean asMulti = schema.geometryType().wrap(segments) instanceof GeometryCollection;
    add(encoder.encodeCurves(curves, segments, asMulti), values);
  }

  private void add(byte[] blob, @Nullable Object[] values) throws IOException {
    try {
      if (wkb.open(blob)) {
        types.add(wkb.type(0));
        bounds.expandToInclude(shapes.box(blob));
      }
    } catch (Wkb.Malformed e) {
      throw new IOException("a geometry " + e.getMessage(), e);
    }
    count = Math.incrementExact(count);
    spool(blob);
    for (int n = 0; n < values.length; n++) {
      Object value = values[n];
      if (value != null) {
        widen(n, value);
      }
      spoolValue(value);
    }
  }

  private void widen(int n, Object value) {
    FgbColumn before = columns.set(n, columns.get(n).holding(value));
    if (before.type() != columns.get(n).type()) {
      files.warn(
          before.name() + " is written as text, since some of its values are not of its type.");
    }
  }

  private void spoolValue(@Nullable Object value) throws IOException {
    if (value == null) {
      spool.write('-');
    } else if (value instanceof Boolean truth) {
      spool.write(truth ? 'T' : 'F');
    } else if (value instanceof Long integer) {
      spool.write('L');
      spool.writeLong(integer);
    } else if (value instanceof Double real) {
      spool.write('D');
      spool.writeDouble(real);
    } else {
      spool.write(value instanceof byte[] ? 'B' : 'S');
      spool(
          value instanceof byte[] bytes
              ? bytes
              : ValueText.of(value).getBytes(StandardCharsets.UTF_8));
    }
  }

  private void spool(byte[] bytes) throws IOException {
    spool.writeInt(bytes.length);
    spool.write(bytes);
  }

  private static @Nullable Object spooledValue(DataInputStream in) throws IOException {
    return switch (in.read()) {
      case 'T' -> true;
      case 'F' -> false;
      case 'L' -> Long.valueOf(in.readLong());
      case 'D' -> Double.valueOf(in.readDouble());
      case 'B' -> in.readNBytes(in.readInt());
      case 'S' -> new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      default -> null;
    };
  }

  @Override
  public void finish() throws IOException {
    spool.flush();
    FgbHeader header =
        new FgbHeader(
            schema.name(),
            DESCRIPTION,
            commonType(),
            encoder.withZ() > 0,
            encoder.withM() > 0,
            columns,
            count,
            types.isEmpty() ? 0 : FgbHeader.USUAL_NODE_SIZE,
            schema.crs(),
            schema.epoch());
    try (FileChannel channel = FileChannel.open(files.stage(), StandardOpenOption.WRITE);
        DataInputStream in =
            new DataInputStream(
                new BufferedInputStream(Files.newInputStream(waiting), BUFFER_BYTES))) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
      long start = header.write(out, bounds);
      out.flush();
      PackedRtree tree =
          header.nodeSize() == 0 ? null : new PackedRtree(start, count, header.nodeSize());
      PackedRtree.Filler index = tree == null ? null : tree.new Filler(channel);
      channel.position(tree == null ? start : tree.end());
      FlatBuilder feature = new FlatBuilder();
      long offset = 0;
      for (int n = 0; n < count; n++) {
        byte[] blob = in.readNBytes(in.readInt());
        if (index != null) {
          index.add(shapes.box(blob), offset);
        }
        build(feature, blob, properties(in), header);
        offset += feature.flush(out);
      }
      out.flush();
    }
  }

  private int commonType() {
    if (!types.isEmpty()) {
      return types.size() == 1 ? types.iterator().next() : 0;
    }
    return IntStream.rangeClosed(Wkb.POINT, Wkb.COLLECTION)
        .filter(code -> WkbRow.typeOf(code) == schema.geometryType())
        .findFirst()
        .orElse(0);
  }

  private void build(FlatBuilder feature, byte[] blob, byte[] properties, FgbHeader header) {
    try {
      boolean hasGeometry = wkb.open(blob);
      int[] places =
          feature.table(FlatBuilder.ROOT, hasGeometry ? 4 : 0, properties.length > 0 ? 4 : 0);
      if (hasGeometry) {
        new NewPart(wkb, 0).write(feature, places[FgbTable.GEOMETRY], header);
      }
      if (properties.length > 0) {
        feature.bytes(places[FgbTable.PROPERTIES], properties);
      }
    } catch (Wkb.Malformed e) {
      throw new IllegalStateException("A geometry of our own " + e.getMessage(), e);
    }
  }

  private byte[] properties(DataInputStream in) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int n = 0; n < columns.size(); n++) {
      Object value = spooledValue(in);
      if (value == null) {
        continue;
      }
      FgbColumn.Kind kind = columns.get(n).kind();
      putNumber(out, n, Character.BYTES);
      switch (kind) {
        case BOOL -> out.write((Boolean) value ? 1 : 0);
        case INT, LONG -> putNumber(out, (Long) value, kind.bytes);
        case DOUBLE -> putNumber(out, Double.doubleToLongBits((Double) value), kind.bytes);
        default -> {
          byte[] bytes =
              kind == FgbColumn.Kind.BINARY
                  ? (byte[]) value
                  : ValueText.of(value).getBytes(StandardCharsets.UTF_8);
          putNumber(out, bytes.length, Integer.BYTES);
          out.write(bytes);
        }
      }
    }
    return out.toByteArray();
  }

  private static void putNumber(ByteArrayOutputStream out, long number, int bytes) {
    out.write(
        ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(number).array(),
        0,
        bytes);
  }
}
