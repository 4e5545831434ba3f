package org.lapwing.internal.io.parquet.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.model.LapwingException;

/** The footer of a Parquet file. It holds nothing open. Thread-safe. */
public final class ParquetFile {
  static final String MAGIC = "PAR1";
  private static final String ENCRYPTED_MAGIC = "PARE";
  private static final int TAIL_BYTES = 8;

  /** The most memory that a footer or one page may take. */
  private static final long MOST_BYTES =
      Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 4);

  /** The JDK reads through a native buffer of the same size, which each thread keeps. */
  private static final int READ_BYTES = 1 << 20;

  /** Reads any stretch of a file. */
  @FunctionalInterface
  public interface Bytes {
    /** Fills the array from a place in the file. */
    void read(long offset, byte[] into) throws IOException;
  }

  /** Null if only the footer is known. */
  private final @Nullable Path path;

  private final String label;
  private final FileStamp stamp;
  private final FileMetaData footer;
  private final ColumnNode root;

  /** Decoded pages by their offsets, for cursors that come back to them. */
  final Map<Long, SoftReference<Page>> pages = new ConcurrentHashMap<>();

  /**
   * Reads and checks the footer.
   *
   * @param label how messages name the file
   */
  public ParquetFile(Path path, String label) {
    this.path = path;
    this.label = label;
    try (FileChannel channel = FileChannel.open(path)) {
      stamp = FileStamp.read(path);
      footer = readFooter((offset, into) -> read(channel, offset, into, into.length));
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
    root = checkedRoot();
  }

  /**
   * Reads and checks the footer of a file whose rows another program will read. It keeps nothing of
   * the row groups.
   */
  public ParquetFile(Bytes file, long size, String label) throws IOException {
    this.label = label;
    path = null;
    stamp = new FileStamp(null, size, FileStamp.NONE.modified());
    footer = readFooter(file);
    root = checkedRoot();
    footer.row_groups = List.of();
  }

  private ColumnNode checkedRoot() {
    try {
      ColumnNode tree = ColumnNode.tree(footer.schema);
      footer.row_groups.forEach(group -> check(group, tree.leaves()));
      if (footer.row_groups.stream().mapToLong(group -> group.num_rows).reduce(0, Math::addExact)
          != footer.num_rows) {
        throw new IllegalArgumentException("its row groups do not add up to its rows");
      }
      return tree;
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** Whether a file starts as a Parquet file does. */
  public static boolean startsAsParquet(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
    }
  }

  /** The same for a file of this size on any file system. */
  public static boolean startsAsParquet(Bytes file, long size) throws IOException {
    byte[] head = new byte[(int) Math.min(size, MAGIC.length())];
    file.read(0, head);
    return new String(head, StandardCharsets.ISO_8859_1).equals(MAGIC);
  }

  private FileMetaData readFooter(Bytes file) throws IOException {
    long end = stamp.size() - TAIL_BYTES;
    byte[] tail = new byte[TAIL_BYTES];
    if (end >= MAGIC.length()) {
      file.read(end, tail);
    }
    String magic = new String(tail, 4, 4, StandardCharsets.ISO_8859_1);
    if (magic.equals(ENCRYPTED_MAGIC)) {
      throw unsupported("is encrypted");
    } else if (!magic.equals(MAGIC)) {
      throw damaged(
          startsAsParquet(file, stamp.size())
              ? "it is cut short"
              : "it does not start as a Parquet file");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length <= 0 || length > end - MAGIC.length()) {
      throw damaged("its footer has an impossible length");
    }
    requireRoom(length);
    byte[] bytes = new byte[length];
    file.read(end - length, bytes);
    try {
      return Util.readFileMetaData(new ByteArrayInputStream(bytes), length);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // Thrift follows nested structures by recursion, without a limit.
      throw damaged("its footer cannot be read");
    }
  }

  private void check(RowGroup group, List<ColumnNode> leaves) {
    if (group.num_rows < 0 || group.columns.size() != leaves.size()) {
      throw damaged("a row group does not match its schema");
    }
    for (ColumnNode leaf : leaves) {
      ColumnChunk chunk = group.columns.get(leaf.index());
      ColumnMetaData column = chunk.meta_data;
      if (chunk.isSetCrypto_metadata()) {
        throw unsupported("is encrypted");
      } else if (chunk.isSetFile_path() && !chunk.file_path.isEmpty()) {
        throw unsupported("keeps its columns in other files");
      } else if (column == null
          || column.type != leaf.element().type
          || !column.path_in_schema.equals(leaf.path())
          || (leaf.repetition() == 0
              ? column.num_values != group.num_rows
              : column.num_values < group.num_rows)) {
        throw damaged("its column " + leaf + " does not match its schema");
      } else if (group.num_rows > 0
          && (start(column) < MAGIC.length()
              || column.total_compressed_size <= 0
              || column.total_compressed_size > stamp.size() - start(column))) {
        throw damaged("its column " + leaf + " lies outside the file");
      }
    }
  }

  /** Where a chunk's first page lies. Some writers give a missing dictionary the offset 0. */
  static long start(ColumnMetaData column) {
    long dictionary = column.dictionary_page_offset;
    return dictionary > 0 && dictionary < column.data_page_offset
        ? dictionary
        : column.data_page_offset;
  }

  public Path path() {
    return Objects.requireNonNull(path);
  }

  public String label() {
    return label;
  }

  /** The schema, whose children are the top-level columns. */
  public ColumnNode root() {
    return root;
  }

  public int rowGroups() {
    return footer.row_groups.size();
  }

  public long rows() {
    return footer.num_rows;
  }

  public long rows(int group) {
    return footer.row_groups.get(group).num_rows;
  }

  /** A value of the file's key-value metadata; null if it has none under the key. */
  public @Nullable String metadata(String key) {
    return Objects.requireNonNullElse(footer.key_value_metadata, List.<KeyValue>of()).stream()
        .filter(pair -> pair.key.equals(key) && pair.isSetValue())
        .map(pair -> pair.value)
        .findFirst()
        .orElse(null);
  }

  /** What the footer says of one column in one row group. */
  public ColumnMetaData chunk(int group, ColumnNode leaf) {
    return footer.row_groups.get(group).columns.get(leaf.index()).meta_data;
  }

  /** Opens the file for {@link ColumnCursor}s. Fails if it is not the one whose footer was read. */
  public FileChannel open() {
    requireUnchanged();
    try {
      return FileChannel.open(path());
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
  }

  public boolean hasChanged() {
    return path != null && !FileStamp.of(path).equals(stamp);
  }

  public void requireUnchanged() {
    if (hasChanged()) {
      throw LapwingException.of("%s has changed since it was opened. Open it again.", label);
    }
  }

  /** Fills the start of an array from a place in the file. */
  void read(FileChannel channel, long offset, byte[] into, int length) {
    try {
      for (int done = 0; done < length; ) {
        int count =
            channel.read(
                ByteBuffer.wrap(into, done, Math.min(READ_BYTES, length - done)), offset + done);
        if (count < 0) {
          throw damaged("it is cut short");
        }
        done += count;
      }
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
  }

  void requireRoom(long bytes) {
    if (bytes > MOST_BYTES) {
      throw LapwingException.of(
          "%s has a page or footer that needs %,d MB, and the limit is a quarter of Java's memory. If the file is not damaged, give Java more memory, or write it with smaller pages.",
          label, bytes >> 20);
    }
  }

  /** The error for a fault, such as {@code it is cut short}. */
  public LapwingException damaged(String fault) {
    requireUnchanged();
    return LapwingException.of("%s is damaged: %s. Get a new copy of the file.", label, fault);
  }

  /** The error for a sound file that Lapwing cannot read, because it {@code is encrypted}, say. */
  public LapwingException unsupported(String cause) {
    return LapwingException.of(
        "%s %s, which Lapwing does not read. Write it again with the default options of GDAL or GeoPandas.",
        label, cause);
  }
}
