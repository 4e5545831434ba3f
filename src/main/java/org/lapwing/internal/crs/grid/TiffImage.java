package org.lapwing.internal.crs.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/**
 * One image of a TIFF file: its tags, and its samples, which lie in strips or tiles and may be
 * deflated. The JDK's reader lacks the predictor for floating point, which PROJ's grids use.
 * Thread-safe.
 */
final class TiffImage {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int STRIP_OFFSETS = 273;
  private static final int SAMPLES = 277;
  private static final int STRIP_ROWS = 278;
  private static final int STRIP_SIZES = 279;
  private static final int PLANES = 284;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_SIZES = 325;
  private static final int SAMPLE_FORMAT = 339;

  private static final int ENTRY_BYTES = 12;
  private static final int MOST_IMAGES = 10_000;
  private static final int MOST_BLOCK_BYTES = 1 << 27;

  private final ByteBuffer bytes;

  /** Where each tag's entry starts. */
  private final Map<Integer, Integer> entries = new HashMap<>();

  private TiffImage(ByteBuffer bytes, int directory) {
    this.bytes = bytes;
    for (int i = 0; i < bytes.getChar(directory); i++) {
      int entry = directory + 2 + ENTRY_BYTES * i;
      entries.put((int) bytes.getChar(entry), entry);
    }
  }

  static List<TiffImage> allOf(ByteBuffer bytes) {
    bytes.order(
        bytes.limit() > 0 && bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int version = bytes.limit() < 8 ? 0 : bytes.getChar(2);
    if (version != 42) {
      throw new IllegalArgumentException(
          version == 43 ? "it is a BigTIFF" : "it is neither NTv2 nor GeoTIFF");
    }
    List<TiffImage> images = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int at = bytes.getInt(4);
        at != 0;
        at = bytes.getInt(at + 2 + ENTRY_BYTES * bytes.getChar(at))) {
      if (!seen.add(at) || seen.size() > MOST_IMAGES) {
        throw new IllegalArgumentException("its list of images has no end");
      }
      images.add(new TiffImage(bytes, at));
    }
    return images;
  }

  int width() {
    return number(WIDTH, 0);
  }

  int height() {
    return number(HEIGHT, 0);
  }

  int bands() {
    return number(SAMPLES, 1);
  }

  int number(int tag, int otherwise) {
    double[] values = numbers(tag);
    return values.length == 0 ? otherwise : (int) values[0];
  }

  /** The values of a tag of shorts, longs or doubles; none if the image lacks it. */
  double[] numbers(int tag) {
    Integer entry = entries.get(tag);
    if (entry == null) {
      return new double[0];
    }
    int size =
        switch (bytes.getChar(entry + 2)) {
          case 3 -> 2;
          case 4 -> 4;
          case 12 -> 8;
          default -> throw new IllegalArgumentException("its tag " + tag + " holds no numbers");
        };
    ByteBuffer values = values(entry, size);
    return IntStream.range(0, values.limit() / size)
        .mapToDouble(
            i ->
                size == 2
                    ? values.getChar(2 * i)
                    : size == 4
                        ? (double) Integer.toUnsignedLong(values.getInt(4 * i))
                        : values.getDouble(8 * i))
        .toArray();
  }

  String text(int tag) {
    Integer entry = entries.get(tag);
    return entry == null ? "" : UTF_8.decode(values(entry, 1)).toString().trim();
  }

  private ByteBuffer values(int entry, int size) {
    int length = Math.multiplyExact(size, bytes.getInt(entry + 4));
    return bytes
        .slice(length <= 4 ? entry + 8 : bytes.getInt(entry + 8), length)
        .order(bytes.order());
  }

  /**
   * The image's samples. A block of them is decoded when it is first needed, and kept while there
   * is room.
   */
  final class Samples {
    private final boolean tiled = entries.containsKey(TILE_WIDTH);
    private final int blockWidth = tiled ? number(TILE_WIDTH, 0) : width();
    private final int blockHeight =
        tiled ? number(TILE_HEIGHT, 0) : Math.min(height(), number(STRIP_ROWS, height()));
    private final int across = (width() - 1) / blockWidth + 1;
    private final int down = (height() - 1) / blockHeight + 1;

    /**
     * The samples of a pixel that lie side by side: all, or one if each band has its own blocks.
     */
    private final int interleaved = number(PLANES, 1) == 1 ? bands() : 1;

    private final int size = number(BITS, 1) / Byte.SIZE;
    private final int format = number(SAMPLE_FORMAT, 1);
    private final int predictor = number(PREDICTOR, 1);
    private final int compression = number(COMPRESSION, 1);
    private final double[] offsets = numbers(tiled ? TILE_OFFSETS : STRIP_OFFSETS);
    private final double[] sizes = numbers(tiled ? TILE_SIZES : STRIP_SIZES);
    private final AtomicReferenceArray<SoftReference<float[]>> blocks =
        new AtomicReferenceArray<>(offsets.length);

    Samples() {
      if (compression != 1 && compression != 8 && compression != 32946) {
        throw new IllegalArgumentException("it is compressed by another method than Deflate");
      }
      if (format < 1
          || format > 3
          || !(size == 4 || size == (format == 3 ? 8 : 2))
          || predictor < 1
          || predictor > 3) {
        throw new IllegalArgumentException("its samples are of an unknown type");
      }
      if (blockWidth < 1
          || blockHeight < 1
          || interleaved < 1
          || (double) blockWidth * blockHeight * interleaved * size > MOST_BLOCK_BYTES
          || offsets.length != sizes.length
          || offsets.length != (long) across * down * (bands() / interleaved)) {
        throw new IllegalArgumentException("its strips or tiles do not make up its image");
      }
      for (int block = 0; block < offsets.length; block++) {
        Objects.checkFromIndexSize((int) offsets[block], (int) sizes[block], bytes.limit());
      }
    }

    /** Rows count from the top. */
    float get(int band, int column, int row) throws IOException {
      int block = (band / interleaved * down + row / blockHeight) * across + column / blockWidth;
      SoftReference<float[]> kept = blocks.get(block);
      float[] values = kept == null ? null : kept.get();
      if (values == null) {
        values =
            decode(
                block,
                tiled
                    ? blockHeight
                    : Math.min(blockHeight, height() - row / blockHeight * blockHeight));
        blocks.set(block, new SoftReference<>(values));
      }
      return values[
          (row % blockHeight * blockWidth + column % blockWidth) * interleaved
              + band % interleaved];
    }

    private float[] decode(int block, int rows) throws IOException {
      byte[] stored = new byte[(int) sizes[block]];
      bytes.get((int) offsets[block], stored);
      int perRow = blockWidth * interleaved;
      float[] values = new float[rows * perRow];
      InputStream plain = new ByteArrayInputStream(stored);
      try (DataInputStream in =
          new DataInputStream(compression == 1 ? plain : new InflaterInputStream(plain))) {
        byte[] line = new byte[perRow * size];
        for (int row = 0; row < rows; row++) {
          in.readFully(line);
          long[] words = words(line);
          for (int i = 0; i < perRow; i++) {
            values[row * perRow + i] = value(words[i]);
          }
        }
        // Reading to the end of a deflated block checks its checksum.
        in.skipBytes(MOST_BLOCK_BYTES);
      }
      return values;
    }

    /**
     * The bits of each sample in a row. Predictor 2 stores differences of samples. Predictor 3
     * stores differences of bytes, with all the highest bytes first.
     */
    private long[] words(byte[] line) {
      for (int at = interleaved; predictor == 3 && at < line.length; at++) {
        line[at] += line[at - interleaved];
      }
      long[] words = new long[line.length / size];
      boolean highFirst = bytes.order() == ByteOrder.BIG_ENDIAN;
      for (int i = 0; i < words.length; i++) {
        for (int rank = 0; rank < size; rank++) {
          int at =
              predictor == 3
                  ? rank * words.length + i
                  : i * size + (highFirst ? rank : size - 1 - rank);
          words[i] = words[i] << Byte.SIZE | Byte.toUnsignedLong(line[at]);
        }
        words[i] += predictor == 2 && i >= interleaved ? words[i - interleaved] : 0;
      }
      return words;
    }

    private float value(long word) {
      if (format == 3) {
        return size == 4 ? Float.intBitsToFloat((int) word) : (float) Double.longBitsToDouble(word);
      }
      int unused = Long.SIZE - Byte.SIZE * size;
      return (float) (format == 2 ? word << unused >> unused : word << unused >>> unused);
    }
  }
}
