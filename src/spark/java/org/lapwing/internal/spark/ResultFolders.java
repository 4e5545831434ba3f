package org.lapwing.internal.spark;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.parquet.GeoParquetStream;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import scala.Tuple2;

/**
 * The folder of the layer {@code overlaps}, and its siblings such as {@code out_problems}. They are
 * written under a hidden name, and put in place at the end.
 */
public final class ResultFolders {
  private final Configuration hadoop;
  private final String location;
  private final boolean overwrite;
  private final FileSystem system;
  private final Path main;

  /**
   * Refuses a place that cannot be written, that an input shares, or where something is in the way.
   */
  public ResultFolders(
      SparkSession spark, String location, boolean overwrite, List<String> inputs) {
    hadoop = spark.sparkContext().hadoopConfiguration();
    this.location = location.replaceFirst("(?<=.)/+$", "");
    this.overwrite = overwrite;
    try {
      main = resolved(location);
      system = main.getFileSystem(hadoop);
      if (main.isRoot()) {
        throw refusal("it is the root of its file system");
      }
      for (String layer : ResultRow.LAYERS) {
        String own = folder(layer) + "/";
        for (String input : inputs) {
          String read = resolved(input) + "/";
          if (own.startsWith(read) || read.startsWith(own)) {
            throw refusal("the result would share a folder with the input " + input);
          }
        }
        requireFree(layer);
      }
      Path probe = hidden();
      if (!system.mkdirs(probe) || !system.delete(probe, true)) {
        throw refusal("no folder can be made there");
      }
    } catch (IOException | IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  private Path resolved(String text) throws IOException {
    Path path = new Path(text);
    FileSystem own = path.getFileSystem(hadoop);
    return own.makeQualified(
        own instanceof LocalFileSystem local
            ? new Path(null, null, local.pathToFile(path).getCanonicalPath())
            : path);
  }

  /** For each layer that a result may have, its folder as the user would write it. */
  public Map<String, String> names() {
    Map<String, String> names = new LinkedHashMap<>();
    ResultRow.LAYERS.forEach(layer -> names.put(layer, location + suffix(layer)));
    return names;
  }

  private static String suffix(String layer) {
    return layer.equals(ResultRow.PAIRS) ? "" : "_" + layer;
  }

  private Path folder(String layer) {
    return main.suffix(suffix(layer));
  }

  private Path hidden() {
    return new Path(main.getParent(), ".lapwing-" + UUID.randomUUID());
  }

  private void requireFree(String layer) throws IOException {
    if (!system.exists(folder(layer))) {
      return;
    }
    for (FileStatus file : system.listStatus(folder(layer))) {
      if (!file.getPath().getName().equals(FileOutputCommitter.SUCCEEDED_FILE_NAME)
          && !isPart(file, layer)) {
        throw refusal(names().get(layer) + " is in the way, and is no earlier result");
      }
    }
    if (!overwrite) {
      throw LapwingException.of(
          "%s exists. Replace it with %s, or choose another folder with %s.",
          names().get(layer), OptionKey.OVERWRITE, OptionKey.OUTPUT);
    }
  }

  private boolean isPart(FileStatus file, String layer) throws IOException {
    if (!file.isFile() || !file.getPath().getName().matches(PartFormat.PART)) {
      return false;
    }
    try (FSDataInputStream in = system.open(file.getPath())) {
      return layer.equals(
          new ParquetFile(in::readFully, file.getLen(), "").metadata(GeoParquetStream.LAYER_KEY));
    } catch (LapwingException notParquet) {
      return false;
    }
  }

  void write(JavaRDD<ResultRow> rows) {
    Path staged = hidden();
    try (Closeable unused = () -> system.delete(staged, true)) {
      system.mkdirs(staged);
      system.deleteOnExit(staged);
      Path written = new Path(staged, "new");
      rows.mapToPair(row -> new Tuple2<Object, Object>("", row))
          .saveAsNewAPIHadoopFile(
              written.toString(), Object.class, Object.class, PartFormat.class, hadoop);
      if (!system.exists(new Path(written, PartFormat.part(ResultRow.PAIRS, 0)))) {
        throw refusal("the executors and the driver do not share that file system");
      }
      Map<Path, Path> moves = new LinkedHashMap<>();
      for (String layer : ResultRow.LAYERS) {
        requireFree(layer);
        moves.put(folder(layer), new Path(staged, layer));
      }
      system
          .create(
              new Path(written, ResultRow.PAIRS + "/" + FileOutputCommitter.SUCCEEDED_FILE_NAME))
          .close();
      // The main folder leaves first and arrives last, so it is never seen beside another's
      // siblings.
      for (int layer = ResultRow.LAYERS.size() - 1; layer >= 0; layer--) {
        moves.put(
            new Path(written, ResultRow.LAYERS.get(layer)), folder(ResultRow.LAYERS.get(layer)));
      }
      moveAll(moves.entrySet().iterator());
    } catch (IOException e) {
      throw refusal(FileErrors.reason(e));
    }
  }

  /** Moves those of the folders that exist, and moves them back if a later one fails. */
  private void moveAll(Iterator<Map.Entry<Path, Path>> moves) throws IOException {
    if (!moves.hasNext()) {
      return;
    }
    Map.Entry<Path, Path> move = moves.next();
    boolean exists = system.exists(move.getKey());
    if (exists && !system.rename(move.getKey(), move.getValue())) {
      throw new IOException("a folder cannot be renamed there");
    }
    try {
      moveAll(moves);
    } catch (IOException e) {
      if (exists) {
        system.rename(move.getValue(), move.getKey());
      }
      throw e;
    }
  }

  private LapwingException refusal(String cause) {
    return LapwingException.of(
        "Cannot write %s: %s. Choose another folder with %s.", location, cause, OptionKey.OUTPUT);
  }
}
