package org.lapwing.internal.io.parquet.file;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Writes rows as a Parquet file, and holds one row group in memory. */
public final class ParquetOutput {
  private static final int GROUP_ROWS = 1 << 16;
  private static final long GROUP_BYTES = Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 64);
  private static final byte[] MAGIC = ParquetFile.MAGIC.getBytes(StandardCharsets.US_ASCII);

  private final OutputStream out;
  private final List<SchemaElement> schema;
  private final List<ColumnNode> leaves;
  private final List<RowGroup> groups = new ArrayList<>();
  private List<ChunkWriter> chunks;
  private long offset = MAGIC.length;
  private int rows;

  /**
   * Starts a file whose schema is in the footer's order. Its annotations may change until the end.
   */
  public ParquetOutput(OutputStream out, List<SchemaElement> schema) throws IOException {
    this.out = new BufferedOutputStream(out);
    this.schema = schema;
    leaves = ColumnNode.tree(schema).leaves();
    chunks = newChunks();
    this.out.write(MAGIC);
  }

  private List<ChunkWriter> newChunks() {
    return leaves.stream().map(leaf -> new ChunkWriter(leaf.path(), leaf.element().type)).toList();
  }

  /** Adds a row, with null or a Boolean, Integer, Long, Double or byte array for each leaf. */
  public void write(@Nullable Object[] values) throws IOException {
    long held = 0;
    for (int i = 0; i < values.length; i++) {
      chunks.get(i).add(values[i]);
      held += chunks.get(i).size();
    }
    if (++rows == GROUP_ROWS || held >= GROUP_BYTES) {
      finishGroup();
    }
  }

  private void finishGroup() throws IOException {
    RowGroup group = new RowGroup(new ArrayList<>(), 0, rows).setFile_offset(offset);
    for (ChunkWriter chunk : chunks) {
      ColumnMetaData written = chunk.writeTo(out, offset);
      group.addToColumns(new ColumnChunk(0).setMeta_data(written));
      group.total_byte_size += written.total_uncompressed_size;
      offset += written.total_compressed_size;
    }
    groups.add(group.setTotal_compressed_size(offset - group.file_offset));
    chunks = newChunks();
    rows = 0;
  }

  /** Writes the footer with this key-value metadata, and closes the stream. */
  public void finish(Map<String, String> metadata) throws IOException {
    if (rows > 0) {
      finishGroup();
    }
    FileMetaData footer =
        new FileMetaData(
            1, schema, groups.stream().mapToLong(group -> group.num_rows).sum(), groups);
    metadata.forEach(
        (key, value) -> footer.addToKey_value_metadata(new KeyValue(key).setValue(value)));
    footer.setColumn_orders(
        Collections.nCopies(leaves.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer.setCreated_by("Lapwing"), bytes);
    bytes.writeTo(out);
    out.write(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(bytes.size())
            .array());
    out.write(MAGIC);
    out.close();
  }
}
