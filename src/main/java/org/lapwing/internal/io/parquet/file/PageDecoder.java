package org.lapwing.internal.io.parquet.file;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;

/** Decodes the pages of one column chunk. Bad input throws an unchecked exception. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
final class PageDecoder {
  private static final int INT96_BYTES = 12;

  private final ParquetFile file;
  private final ColumnNode column;
  private final CompressionCodec codec;
  private final Type type;

  /** The bytes in a value, or 0 if that varies. */
  private final int width;

  private final boolean keeps;
  private Page dictionary = new Page();
  private byte[] scratch = {};

  /** Unless it {@code keeps} pages, each one is valid only until the next is decoded. */
  PageDecoder(ParquetFile file, ColumnNode column, CompressionCodec codec, boolean keeps) {
    this.keeps = keeps;
    this.file = file;
    this.column = column;
    this.codec = codec;
    type = column.element().type;
    width =
        switch (type) {
          case BOOLEAN, BYTE_ARRAY -> 0;
          case INT32, FLOAT -> Integer.BYTES;
          case INT64, DOUBLE -> Long.BYTES;
          case INT96 -> INT96_BYTES;
          case FIXED_LEN_BYTE_ARRAY -> column.element().type_length;
        };
  }

  /** How many entries a page's header announces; 0 for a page that holds no data. */
  static int entries(PageHeader header) {
    return switch (header.type) {
      case DATA_PAGE -> header.data_page_header.num_values;
      case DATA_PAGE_V2 -> header.data_page_header_v2.num_values;
      default -> 0;
    };
  }

  void readDictionary(PageHeader header, byte[] stored) {
    int count = header.dictionary_page_header.num_values;
    file.requireRoom((long) count * Page.ENTRY_BYTES);
    dictionary = new Page();
    plain(unpack(header, stored, 0, true), count, dictionary);
    // The dictionary keeps the array.
    scratch = new byte[0];
  }

  /** Decodes a data page of either version. The page shares no memory with {@code stored}. */
  Page read(PageHeader header, byte[] stored) {
    Page page = new Page();
    page.entries = entries(header);
    file.requireRoom((long) page.entries * Page.ENTRY_BYTES);
    if (header.type == PageType.DATA_PAGE) {
      DataPageHeader first = header.data_page_header;
      ByteBuffer in = unpack(header, stored, 0, true);
      page.repetitions =
          prefixedLevels(in, first.repetition_level_encoding, column.repetition(), page.entries);
      page.definitions =
          prefixedLevels(in, first.definition_level_encoding, column.definition(), page.entries);
      values(in, first.encoding, page);
    } else {
      DataPageHeaderV2 second = header.data_page_header_v2;
      ByteBuffer in = ByteBuffer.wrap(stored, 0, header.compressed_page_size);
      page.repetitions =
          levels(take(in, second.repetition_levels_byte_length), column.repetition(), page.entries);
      page.definitions =
          levels(take(in, second.definition_levels_byte_length), column.definition(), page.entries);
      values(unpack(header, stored, in.position(), second.is_compressed), second.encoding, page);
    }
    return page;
  }

  private ByteBuffer unpack(PageHeader header, byte[] stored, int from, boolean compressed) {
    file.requireRoom(header.uncompressed_page_size);
    int size = header.uncompressed_page_size - from;
    if (keeps || scratch.length < size) {
      scratch = new byte[size];
    }
    byte[] bytes = scratch;
    int length = header.compressed_page_size - from;
    int unpacked =
        switch (compressed && size > 0 ? codec : CompressionCodec.UNCOMPRESSED) {
          case UNCOMPRESSED -> {
            System.arraycopy(stored, from, bytes, 0, Math.min(length, size));
            yield Math.min(length, size);
          }
          case SNAPPY -> new SnappyDecompressor().decompress(stored, from, length, bytes, 0, size);
          case ZSTD -> new ZstdDecompressor().decompress(stored, from, length, bytes, 0, size);
          case LZ4_RAW -> new Lz4Decompressor().decompress(stored, from, length, bytes, 0, size);
          case GZIP -> gunzip(new ByteArrayInputStream(stored, from, length), bytes, size);
          default -> throw file.unsupported("is compressed with " + codec);
        };
    PackedIntegers.require(unpacked == size);
    return ByteBuffer.wrap(bytes, 0, size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int gunzip(InputStream packed, byte[] into, int size) {
    try (InputStream in = new GZIPInputStream(packed, 1 << 16)) {
      int length = in.readNBytes(into, 0, size);
      // Reading on to the end checks the checksum.
      return in.read() < 0 ? length : -1;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ByteBuffer take(ByteBuffer in, int length) {
    ByteBuffer taken = in.slice(in.position(), length);
    in.position(in.position() + length);
    return taken;
  }

  private int[] prefixedLevels(ByteBuffer in, Encoding encoding, int most, int count) {
    if (most > 0 && encoding != Encoding.RLE) {
      throw file.unsupported("has levels in the encoding " + encoding);
    }
    return levels(most == 0 ? in : take(in, in.getInt()), most, count);
  }

  private static int[] levels(ByteBuffer in, int most, int count) {
    int[] levels =
        PackedIntegers.hybrid(
            in, Integer.SIZE - Integer.numberOfLeadingZeros(most), most == 0 ? 0 : count);
    for (int level : levels) {
      PackedIntegers.require(level <= most);
    }
    return levels;
  }

  private void values(ByteBuffer in, Encoding encoding, Page page) {
    int count = page.entries;
    for (int level : page.definitions) {
      count -= level < column.definition() ? 1 : 0;
    }
    if (count == 0) {
      return;
    }
    switch (encoding) {
      case PLAIN -> plain(in, count, page);
      case PLAIN_DICTIONARY, RLE_DICTIONARY ->
          lookUp(PackedIntegers.hybrid(in, in.get(), count), page);
      case RLE ->
          page.numbers =
              Arrays.stream(PackedIntegers.hybrid(take(in, in.getInt()), 1, count))
                  .asLongStream()
                  .toArray();
      case DELTA_BINARY_PACKED -> page.numbers = PackedIntegers.deltas(in, count);
      case DELTA_LENGTH_BYTE_ARRAY -> byLengths(in, count, page);
      case DELTA_BYTE_ARRAY -> byPrefixes(in, count, page);
      case BYTE_STREAM_SPLIT -> plain(interleaved(in, count), count, page);
      default -> throw file.unsupported("has values in the encoding " + encoding);
    }
    PackedIntegers.require(count == (isNumber() ? page.numbers.length : page.starts.length));
    for (int i = 0; i < page.starts.length && width > 0; i++) {
      PackedIntegers.require(page.ends[i] - page.starts[i] == width);
    }
  }

  private boolean isNumber() {
    return type != Type.BYTE_ARRAY && type != Type.FIXED_LEN_BYTE_ARRAY && type != Type.INT96;
  }

  private void plain(ByteBuffer in, int count, Page page) {
    if (!isNumber()) {
      ranges(in, count, i -> width > 0 ? width : in.getInt(), page);
      return;
    }
    page.numbers = new long[count];
    for (int i = 0; i < count; i++) {
      page.numbers[i] =
          width == 0
              ? PackedIntegers.bits(in, i, 1)
              : width == Long.BYTES ? in.getLong() : in.getInt();
    }
  }

  private static void ranges(ByteBuffer in, int count, IntUnaryOperator lengths, Page page) {
    page.bytes = in.array();
    page.starts = new int[count];
    page.ends = new int[count];
    for (int i = 0; i < count; i++) {
      int length = lengths.applyAsInt(i);
      PackedIntegers.require(length >= 0);
      page.starts[i] = in.position();
      page.ends[i] = in.position() + length;
      in.position(page.ends[i]);
    }
  }

  private void lookUp(int[] indexes, Page page) {
    if (isNumber()) {
      page.numbers = new long[indexes.length];
      Arrays.setAll(page.numbers, i -> dictionary.numbers[indexes[i]]);
    } else {
      page.bytes = dictionary.bytes;
      page.starts = new int[indexes.length];
      page.ends = new int[indexes.length];
      Arrays.setAll(page.starts, i -> dictionary.starts[indexes[i]]);
      Arrays.setAll(page.ends, i -> dictionary.ends[indexes[i]]);
    }
  }

  private static void byLengths(ByteBuffer in, int count, Page page) {
    long[] lengths = PackedIntegers.deltas(in, count);
    ranges(in, count, i -> (int) lengths[i], page);
  }

  /** Each value is the start of the one before it, and a suffix. */
  private void byPrefixes(ByteBuffer in, int count, Page page) {
    long[] prefixes = PackedIntegers.deltas(in, count);
    byLengths(in, count, page);
    long total = 0;
    long previous = 0;
    for (int i = 0; i < count; i++) {
      int prefix = (int) prefixes[i];
      PackedIntegers.require(prefix >= 0 && prefix <= previous);
      previous = (long) prefix + page.ends[i] - page.starts[i];
      total += previous;
    }
    file.requireRoom(total);
    ByteBuffer whole = ByteBuffer.allocate((int) total);
    for (int i = 0; i < count; i++) {
      int start = whole.position();
      whole.put(whole.array(), i == 0 ? 0 : page.starts[i - 1], (int) prefixes[i]);
      whole.put(page.bytes, page.starts[i], page.ends[i] - page.starts[i]);
      page.starts[i] = start;
      page.ends[i] = whole.position();
    }
    page.bytes = whole.array();
  }

  /** Joins the streams that each hold one byte of every value. */
  private ByteBuffer interleaved(ByteBuffer in, int count) {
    PackedIntegers.require(width > 0 && (long) width * count == in.remaining());
    byte[] joined = new byte[in.remaining()];
    for (int stream = 0; stream < width; stream++) {
      for (int i = 0; i < count; i++) {
        joined[i * width + stream] = in.get();
      }
    }
    return ByteBuffer.wrap(joined).order(ByteOrder.LITTLE_ENDIAN);
  }
}
