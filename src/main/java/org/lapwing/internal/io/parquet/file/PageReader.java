package org.lapwing.internal.io.parquet.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;

/**
 * Goes through the pages of one column chunk. A page that is passed over is not read from the disk.
 */
final class PageReader {
  private static final int USUAL_HEADER_BYTES = 1 << 10;

  /** A header may hold a page's least and greatest value in full. */
  private static final int MOST_HEADER_BYTES = 1 << 26;

  private final ParquetFile file;
  private final FileChannel channel;
  private final ColumnNode column;
  private final boolean keeps;
  private final PageDecoder decoder;
  private final long end;

  private byte[] stored = {};
  private long next;
  private long entriesLeft;
  private PageHeader header = new PageHeader();
  private @Nullable PageHeader unreadDictionary;
  private long dictionaryOffset;

  PageReader(ParquetFile file, FileChannel channel, int group, ColumnNode column, boolean keeps) {
    this.file = file;
    this.channel = channel;
    this.column = column;
    this.keeps = keeps;
    ColumnMetaData chunk = file.chunk(group, column);
    decoder = new PageDecoder(file, column, chunk.codec, keeps);
    next = ParquetFile.start(chunk);
    end = next + chunk.total_compressed_size;
    entriesLeft = chunk.num_values;
  }

  boolean hasNext() {
    return entriesLeft > 0;
  }

  /** Moves to the next page that holds entries, and returns their number. */
  int next() {
    try {
      while (true) {
        readHeader();
        int length = header.compressed_page_size;
        int entries = PageDecoder.entries(header);
        PackedIntegers.require(
            length >= 0 && length <= end - next && entries >= 0 && entries <= entriesLeft);
        if (header.type == PageType.DICTIONARY_PAGE) {
          unreadDictionary = header;
          dictionaryOffset = next;
        }
        next += length;
        entriesLeft -= entries;
        if (entries > 0) {
          return entries;
        }
      }
    } catch (RuntimeException e) {
      throw failure(e);
    }
  }

  /** Decodes the page that {@link #next} moved to. */
  Page decode() {
    long offset = next - header.compressed_page_size;
    SoftReference<Page> kept = file.pages.get(offset);
    Page page = kept == null || !keeps ? null : kept.get();
    if (page != null) {
      return page;
    }
    try {
      if (unreadDictionary != null) {
        decoder.readDictionary(unreadDictionary, body(unreadDictionary, dictionaryOffset));
        unreadDictionary = null;
      }
      page = decoder.read(header, body(header, offset));
    } catch (RuntimeException e) {
      throw failure(e);
    }
    if (keeps) {
      file.pages.put(offset, new SoftReference<>(page));
    }
    return page;
  }

  private void readHeader() {
    for (long size = USUAL_HEADER_BYTES; ; size *= 16) {
      int length = (int) Math.min(size, end - next);
      ByteArrayInputStream in = new ByteArrayInputStream(read(next, length), 0, length);
      try {
        header = Util.readPageHeader(in);
        next += length - in.available();
        return;
      } catch (IOException | StackOverflowError e) {
        if (length < size || size >= MOST_HEADER_BYTES) {
          throw damaged();
        }
      }
    }
  }

  private byte[] body(PageHeader of, long offset) {
    read(offset, of.compressed_page_size);
    if (of.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(stored, 0, of.compressed_page_size);
      if ((int) sum.getValue() != of.crc) {
        throw file.damaged("a page of its column " + column + " does not match its checksum");
      }
    }
    return stored;
  }

  private byte[] read(long offset, int length) {
    if (stored.length < length) {
      file.requireRoom(length);
      stored = new byte[length];
    }
    file.read(channel, offset, stored, length);
    return stored;
  }

  /** The decoders and the codecs report bad input by many kinds of unchecked exception. */
  private LapwingException failure(RuntimeException cause) {
    if (cause instanceof LapwingException worded) {
      return worded;
    }
    LapwingException error = damaged();
    error.addSuppressed(cause);
    return error;
  }

  LapwingException damaged() {
    return file.damaged("a page of its column " + column + " cannot be read");
  }
}
