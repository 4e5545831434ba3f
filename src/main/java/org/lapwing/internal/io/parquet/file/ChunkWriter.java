package org.lapwing.internal.io.parquet.file;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one column of a row group in memory, as plain pages under Snappy with checksums. Every
 * value may be null.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
final class ChunkWriter {
  private static final int PAGE_BYTES = 1 << 20;

  /** Small pages let a reader pass over most of a column when it fetches a few rows. */
  private static final int PAGE_ENTRIES = 1 << 13;

  private final List<String> path;
  private final Type type;
  private final BitSet present = new BitSet();
  private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
  private ByteBuffer values = little(0);
  private int entries;
  private long total;
  private long nulls;
  private long unpackedBytes;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  /** Exactly one node of the path must be optional, and none repeated. */
  ChunkWriter(List<String> path, Type type) {
    this.path = path;
    this.type = type;
  }

  private static ByteBuffer little(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Adds a Boolean, Integer, Long, Double or byte array, as the column's type asks, or null. */
  void add(@Nullable Object value) throws IOException {
    if (value instanceof byte[] bytes) {
      room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    } else if (value instanceof Double real) {
      room(Double.BYTES).putDouble(real);
      least = real < least ? real : least;
      greatest = real > greatest ? real : greatest;
    } else if (value instanceof Long integer) {
      room(Long.BYTES).putLong(integer);
    } else if (value instanceof Integer integer) {
      room(Integer.BYTES).putInt(integer);
    } else if (value instanceof Boolean truth) {
      room(1).put((byte) (truth ? 1 : 0));
    } else {
      nulls++;
    }
    present.set(entries++, value != null);
    if (entries == PAGE_ENTRIES || values.position() >= PAGE_BYTES) {
      finishPage();
    }
  }

  private ByteBuffer room(int bytes) {
    if (values.remaining() < bytes) {
      values = little(Math.addExact(2 * values.position(), bytes)).put(values.flip());
    }
    return values;
  }

  /** About how much memory it holds. */
  long size() {
    return (long) pages.size() + values.position();
  }

  private void finishPage() throws IOException {
    if (type == Type.BOOLEAN) {
      BitSet truths = new BitSet();
      int count = values.position();
      for (int i = 0; i < count; i++) {
        truths.set(i, values.get(i) != 0);
      }
      values.clear().put(packed(truths, count));
    }
    // The levels are one bit-packed run, whose header is a varint of two bytes.
    byte[] levels = packed(present, entries);
    int run = levels.length << 1 | 1;
    ByteBuffer page = little(Integer.BYTES + 2 + levels.length + values.position());
    page.putInt(2 + levels.length)
        .put((byte) (run | 0x80))
        .put((byte) (run >> 7))
        .put(levels)
        .put(values.flip());

    SnappyCompressor snappy = new SnappyCompressor();
    byte[] stored = new byte[snappy.maxCompressedLength(page.capacity())];
    int length = snappy.compress(page.array(), 0, page.capacity(), stored, 0, stored.length);
    CRC32 sum = new CRC32();
    sum.update(stored, 0, length);
    int before = pages.size();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, page.capacity(), length)
            .setCrc((int) sum.getValue())
            .setData_page_header(
                new DataPageHeader(entries, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        pages);
    unpackedBytes += pages.size() - before + page.capacity();
    pages.write(stored, 0, length);
    total += entries;
    entries = 0;
    values.clear();
    present.clear();
  }

  private static byte[] packed(BitSet bits, int count) {
    return Arrays.copyOf(bits.toByteArray(), (count + 7) / 8);
  }

  /** Writes the chunk at this offset of the file, and describes it for the footer. */
  ColumnMetaData writeTo(OutputStream out, long offset) throws IOException {
    if (entries > 0) {
      finishPage();
    }
    pages.writeTo(out);
    Statistics statistics = new Statistics().setNull_count(nulls);
    if (least <= greatest) {
      // The format asks for -0 as a least zero, and +0 as a greatest.
      statistics.setMin_value(little(Double.BYTES).putDouble(least == 0 ? -0.0 : least).array());
      statistics.setMax_value(little(Double.BYTES).putDouble(greatest + 0.0).array());
    }
    return new ColumnMetaData(
            type,
            List.of(Encoding.PLAIN, Encoding.RLE),
            path,
            CompressionCodec.SNAPPY,
            total,
            unpackedBytes,
            pages.size(),
            offset)
        .setStatistics(statistics);
  }
}
