package org.lapwing.internal.io.shapefile;

import static org.lapwing.internal.io.shapefile.ShapeType.HEADER_BYTES;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes a .shp and its .shx. An empty geometry becomes a null shape.
 *
 * <p>All records must be of one type, but whether any has Z or M is known only at the end. Each is
 * written with what it has; if they then differ, a second pass pads them to the richest type.
 */
final class ShpWriter {
  private static final int BUFFER = 1 << 16;
  private static final byte[] NULL_SHAPE = new byte[4];

  private final LayerFiles files;
  private final Path shpFile;
  private final Path shxFile;
  private final ShapeEncoder encoder = new ShapeEncoder();
  private final ByteBuffer numbers = ByteBuffer.allocate(8);
  private final BitSet codes = new BitSet();
  private OutputStream shp;
  private OutputStream shx;
  private ShapeType type;
  private long size = HEADER_BYTES;
  private int count;

  ShpWriter(GeometryType declared, LayerFiles files) throws IOException {
    this.files = files;
    shpFile = files.stage();
    shxFile = files.stage("shx");
    shp = begin(files, shpFile);
    shx = begin(files, shxFile);
    type =
        switch (declared) {
          case POINT -> ShapeType.POINT;
          case MULTIPOINT -> ShapeType.MULTIPOINT;
          case LINESTRING, MULTILINESTRING -> ShapeType.POLYLINE;
          case POLYGON, MULTIPOLYGON -> ShapeType.POLYGON;
          case NONE, GEOMETRY, GEOMETRYCOLLECTION -> ShapeType.NULL;
        };
  }

  long size() {
    return size;
  }

  @SuppressWarnings("ByteBufferBackingArray") // The encoder allocates it.
  void write(@Nullable Geometry geometry) throws IOException {
    if (geometry == null || geometry.isEmpty()) {
      append(NULL_SHAPE, NULL_SHAPE.length);
      return;
    }
    if (type == ShapeType.NULL) {
      type = ShapeType.ofDimension(geometry.getDimension());
    }
    if (!encoder.load(geometry, type)) {
      throw LapwingException.of(
          "%s cannot hold the %s of row %d: a shapefile has one kind of geometry. Write a .gpkg with %s.",
          files.file(), geometry.getGeometryType(), count + 1, OptionKey.OUTPUT);
    }
    ByteBuffer content = encoder.encode(type);
    // Where every Z is 0, a Z of 0 stands for none.
    Envelope heights = encoder.heights;
    if (encoder.lackedZ
        && !heights.isNull()
        && (heights.getMinX() != 0 || heights.getMaxX() != 0)) {
      throw LapwingException.of(
          "%s cannot hold features with Z beside features without. Write a .gpkg with %s, or leave this layer out with %s.",
          files.file(), OptionKey.OUTPUT, OptionKey.ONLY);
    }
    codes.set(content.getInt(0));
    append(content.array(), content.position());
  }

  /**
   * Writes a record of polygons as it is stored. Returns false, having done nothing, for any other.
   */
  boolean copy(ShapeRecord record) throws IOException {
    byte[] content = type == ShapeType.POLYGON ? record.polygonContent() : null;
    if (content == null) {
      return false;
    }
    encoder.adopt(content, record.box());
    // The code is little-endian, and below 32.
    codes.set(content[0]);
    append(content, content.length);
    return true;
  }

  void finish() throws IOException {
    shp.close();
    shx.close();
    int code = type.code + (codes.get(type.code + 10) ? 10 : codes.get(type.code + 20) ? 20 : 0);
    if (codes.cardinality() > 1) {
      padTo(code);
    }
    writeHeader(shpFile, size, code);
    writeHeader(shxFile, HEADER_BYTES + 8L * count, code);
  }

  private static OutputStream begin(LayerFiles files, Path file) throws IOException {
    OutputStream out = new BufferedOutputStream(files.open(file), BUFFER);
    out.write(new byte[HEADER_BYTES]);
    return out;
  }

  private void append(byte[] content, int length) throws IOException {
    shx.write(numbers.putInt(0, (int) (size / 2)).putInt(4, length / 2).array());
    shp.write(numbers.putInt(0, ++count).array());
    shp.write(content, 0, length);
    size += 8 + length;
  }

  private void padTo(int code) throws IOException {
    Path first = files.scratch();
    Files.copy(shpFile, files.open(first));
    int records = count;
    count = 0;
    size = HEADER_BYTES;
    shp = begin(files, shpFile);
    shx = begin(files, shxFile);
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(first)))) {
      in.skipNBytes(HEADER_BYTES);
      while (count < records) {
        in.skipNBytes(4);
        byte[] content = ShapeEncoder.padded(in.readNBytes(2 * in.readInt()), type, code);
        append(content, content.length);
      }
    }
    shp.close();
    shx.close();
  }

  private void writeHeader(Path file, long length, int code) throws IOException {
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.WRITE)) {
      out.write(encoder.header(length, code));
    }
  }
}
