package org.lapwing.internal.io.shapefile;

import static org.lapwing.internal.io.shapefile.ShapeType.HEADER_BYTES;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Copies a .shp with its edits, and writes the .shx. The shape type stays, and a new geometry that
 * lacks the type's Z gets 0, as in GDAL. Only a file that keeps no geometry can gain Z or M.
 */
final class ShpEditor {
  private static final int CHUNK = 1 << 15;

  private final ComponentFile shp;
  private final ComponentReader in;
  private final RecordIndex index;
  private final Edits edits;
  private final ShapeEncoder encoder = new ShapeEncoder();
  private final List<Content> records = new ArrayList<>();
  private int code;
  private boolean keepsGeometry;

  /** A record's content: new bytes, or else a range of the old file. */
  private record Content(byte @Nullable [] bytes, long start, int length) {}

  ShpEditor(ComponentFile shp, ComponentReader in, RecordIndex index, Edits edits) {
    this.shp = shp;
    this.in = in;
    this.index = index;
    this.edits = edits;
    code = in.littleInt(32);
  }

  void write(FileSwap files, Path shx) throws IOException {
    for (int record = 0; record < index.size(); record++) {
      if (!edits.removed().contains((long) record) && replacement(record) == null) {
        include(index.start(record));
      }
    }
    if (keepsGeometry) {
      // The header's ranges of Z and M are not measured again, so they only grow.
      encoder.heights.init(in.real(68), in.real(76), 0, 0);
      encoder.measures.init(in.real(84), in.real(92), 0, 0);
    }
    edits.written().map(RowChange::geometry).filter(Objects::nonNull).forEach(this::admit);
    for (int record = 0; record < index.size(); record++) {
      if (!edits.removed().contains((long) record)) {
        RowChange cells = replacement(record);
        records.add(cells == null ? stored(record) : encoded(cells.geometry()));
      }
    }
    edits.added().forEach(cells -> records.add(encoded(cells.geometry())));
    long size = HEADER_BYTES + records.stream().mapToLong(content -> 8L + content.length).sum();
    ShapefileEditor.requireRoom(shp, size);
    try (DataOutputStream shapes = new DataOutputStream(files.write(shp.path()));
        DataOutputStream offsets = new DataOutputStream(files.write(shx))) {
      shapes.write(encoder.header(size, code));
      offsets.write(encoder.header(HEADER_BYTES + 8L * records.size(), code));
      int number = 0;
      for (Content content : records) {
        offsets.writeInt(shapes.size() / 2);
        offsets.writeInt(content.length / 2);
        shapes.writeInt(++number);
        shapes.writeInt(content.length / 2);
        copy(content, shapes);
      }
    }
  }

  private @Nullable RowChange replacement(int record) {
    RowChange cells = edits.changed().get((long) record);
    return cells != null && cells.setsGeometry() ? cells : null;
  }

  /** Adds a kept record's box to the bounds, or the header's box if the record states none. */
  private void include(long start) {
    ShapeType type = ShapeType.of(in.littleInt(start));
    if (type == ShapeType.NULL) {
      return;
    }
    keepsGeometry = true;
    double[] box = new double[4];
    if (type == ShapeType.POINT) {
      in.reals(start + 4, box, 2);
      System.arraycopy(box, 0, box, 2, 2);
    } else {
      in.reals(start + 4, box, 4);
      if (Arrays.equals(box, new double[4])) {
        in.reals(36, box, 4);
      }
    }
    if (Arrays.stream(box).allMatch(Double::isFinite)) {
      encoder.bounds.expandToInclude(new Envelope(box[0], box[2], box[1], box[3]));
    }
  }

  /** Makes the file's type one that holds the geometry, or fails. */
  private void admit(Geometry geometry) {
    if (geometry.isEmpty()) {
      return;
    }
    if (code == ShapeType.NULL.code) {
      code = ShapeType.ofDimension(geometry.getDimension()).code;
    }
    ShapeType type = Objects.requireNonNull(ShapeType.of(code));
    if (!encoder.load(geometry, type)) {
      throw refusal("a " + geometry.getGeometryType());
    }
    Coordinate[] vertices = geometry.getCoordinates();
    boolean gainsZ =
        !ShapeType.hasZ(code) && Arrays.stream(vertices).anyMatch(v -> !Double.isNaN(v.getZ()));
    boolean gainsM =
        !ShapeType.allowsM(code) && Arrays.stream(vertices).anyMatch(v -> !Double.isNaN(v.getM()));
    if (gainsZ || gainsM) {
      if (keepsGeometry) {
        throw refusal("a geometry with " + (gainsZ ? "Z" : "M"));
      }
      code = type.code + (gainsZ ? 10 : 20);
    }
  }

  private LapwingException refusal(String what) {
    return LapwingException.of(
        "%s cannot hold %s, since all its shapes are of one type. Add that to another layer.",
        shp.label(), what);
  }

  private Content stored(int record) {
    long start = index.start(record);
    long length = index.length(in, record);
    if (length < 0) {
      throw shp.damaged(record, "its length is not the one in the .shx");
    }
    return new Content(null, start, Math.toIntExact(length));
  }

  private Content encoded(@Nullable Geometry geometry) {
    if (geometry == null || geometry.isEmpty()) {
      return new Content(new byte[4], 0, 4);
    }
    ShapeType type = Objects.requireNonNull(ShapeType.of(code));
    encoder.load(geometry, type);
    ByteBuffer own = encoder.encode(type).flip();
    byte[] content = new byte[own.limit()];
    own.get(content);
    if (encoder.lackedZ) {
      encoder.heights.expandToInclude(0, 0);
    }
    content = ShapeEncoder.padded(content, type, code);
    return new Content(content, 0, content.length);
  }

  private void copy(Content content, DataOutputStream out) throws IOException {
    if (content.bytes != null) {
      out.write(content.bytes);
      return;
    }
    for (int done = 0; done < content.length; done += CHUNK) {
      int length = Math.min(CHUNK, content.length - done);
      int from = in.load(content.start + done, length);
      out.write(in.bytes(), from, length);
    }
  }
}
