package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Builds shapefiles byte by byte, as our writer never would. */
final class RawFiles {
  private RawFiles() {}

  /** The content of a polygon record, with exactly these rings of x, y, x, y and an unset box. */
  static byte[] polygon(double[]... rings) {
    int values = Stream.of(rings).mapToInt(ring -> ring.length).sum();
    ByteBuffer out = little(44 + 4 * rings.length + 8 * values);
    out.putInt(5).position(36).putInt(rings.length).putInt(values / 2);
    int start = 0;
    for (double[] ring : rings) {
      out.putInt(start);
      start += ring.length / 2;
    }
    Stream.of(rings).flatMapToDouble(Arrays::stream).forEach(out::putDouble);
    return out.array();
  }

  /** An open ring. */
  static double[] square(double x, double y, double side, boolean clockwise) {
    return clockwise
        ? new double[] {x, y, x, y + side, x + side, y + side, x + side, y}
        : new double[] {x, y, x + side, y, x + side, y + side, x, y + side};
  }

  /** A .shp of polygons, alone. */
  static Path shp(Path folder, byte[]... records) throws IOException {
    int size = 100 + Stream.of(records).mapToInt(content -> 8 + content.length).sum();
    ByteBuffer out = ByteBuffer.allocate(size).putInt(9994).putInt(24, size / 2);
    out.putInt(32, Integer.reverseBytes(5)).position(100);
    for (int i = 0; i < records.length; i++) {
      out.putInt(i + 1).putInt(records[i].length / 2).put(records[i]);
    }
    return Files.write(folder.resolve("raw.shp"), out.array());
  }

  /** A shapefile of null shapes with one column {@code V}, whose cells are these bytes. */
  static Path column(Path folder, char kind, int decimals, int language, byte[]... cells)
      throws IOException {
    int width = Stream.of(cells).mapToInt(cell -> cell.length).max().orElseThrow();
    ByteBuffer out = little(65 + cells.length * (1 + width));
    Arrays.fill(out.array(), 65, out.capacity(), (byte) ' ');
    out.putInt(3).putInt(cells.length).putShort((short) 65).putShort((short) (1 + width));
    out.put(29, (byte) language).put(32, (byte) 'V').put(43, (byte) kind);
    out.putShort(48, (short) (width + 256 * decimals)).put(64, (byte) 0x0d);
    for (int i = 0; i < cells.length; i++) {
      out.put(66 + i * (1 + width), cells[i]);
    }
    Files.write(folder.resolve("raw.dbf"), out.array());
    return shp(folder, Stream.of(cells).map(cell -> new byte[4]).toArray(byte[][]::new));
  }

  static void patch(Path file, Consumer<ByteBuffer> change) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    change.accept(ByteBuffer.wrap(bytes));
    Files.write(file, bytes);
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
