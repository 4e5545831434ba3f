package org.lapwing.internal.io.records;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

/** A file of records, as it was when its layer was opened. */
public record RecordFile(Path path, String label, FileStamp stamp) {
  /** A record is held whole, and its geometry several times over. */
  public static final int MAX_RECORD_BYTES =
      (int) Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  public static RecordFile of(Path path, String label) {
    try {
      return new RecordFile(path, label, FileStamp.read(path));
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
  }

  /** The dataset of a file that holds one layer, which is named as the file is. */
  public static Dataset dataset(Path path, String label, Function<RecordFile, Table> opener) {
    return new Dataset(
        label, List.of(FileNames.stem(path)), List.of(), name -> opener.apply(of(path, label)));
  }

  public String layerName() {
    return FileNames.stem(path);
  }

  public long size() {
    return stamp.size();
  }

  public boolean hasChanged() {
    return !FileStamp.of(path).equals(stamp);
  }

  LapwingException changed() {
    return new LapwingException(label + " has changed since it was opened. Open it again.");
  }

  /** The error for a fault in the file's structure, unless a writer is the cause. */
  public LapwingException damaged(String cause) {
    return hasChanged()
        ? changed()
        : LapwingException.of("%s is damaged: %s. Get a new copy.", label, cause);
  }

  /** Refuses a record that is over the limit. */
  public int requireFits(long bytes) {
    if (bytes > MAX_RECORD_BYTES) {
      throw LapwingException.of(
          "%s has a feature of over %,d MB. The limit is an eighth of Java's memory, up to 1 GB. Check the file, or give Java more with LAPWING_JAVA_OPTS=-Xmx8g.",
          label, MAX_RECORD_BYTES >> 20);
    }
    return (int) bytes;
  }
}
