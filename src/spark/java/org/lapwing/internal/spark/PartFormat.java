package org.lapwing.internal.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.lapwing.internal.io.parquet.GeoParquetStream;

/** Writes a task's rows as one GeoParquet part for each layer, in a folder of that layer's name. */
public final class PartFormat extends FileOutputFormat<Object, Object> {
  /** The names of the parts. */
  static final String PART = "part-\\d+\\.parquet";

  static String part(String layer, int tile) {
    return String.format(Locale.ROOT, "%s/part-%05d.parquet", layer, tile);
  }

  @Override
  public RecordWriter<Object, Object> getRecordWriter(TaskAttemptContext task) throws IOException {
    Path folder = getDefaultWorkFile(task, "").getParent();
    int tile = task.getTaskAttemptID().getTaskID().getId();
    FileSystem system = folder.getFileSystem(task.getConfiguration());
    Map<String, GeoParquetStream> parts = new HashMap<>();
    return new RecordWriter<>() {
      @Override
      public void write(Object key, Object value) throws IOException {
        ResultRow row = (ResultRow) value;
        String layer = row.layer().name();
        // The first tile writes its part even without rows, so that an empty result has its
        // columns.
        if (!parts.containsKey(layer) && (row.values() != null || tile == 0)) {
          Path file = new Path(folder, part(layer, tile));
          parts.put(layer, GeoParquetStream.part(row.layer(), row.zoned(), system.create(file)));
        }
        if (row.values() != null) {
          Object[] values =
              IntStream.range(0, row.values().length)
                  .mapToObj(field -> SparkValues.stored(row.value(field)))
                  .toArray();
          Objects.requireNonNull(parts.get(layer)).write(row.geometry(), values);
        }
      }

      @Override
      public void close(TaskAttemptContext done) throws IOException {
        for (GeoParquetStream part : parts.values()) {
          part.finish();
        }
      }
    };
  }
}
