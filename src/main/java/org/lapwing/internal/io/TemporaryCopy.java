package org.lapwing.internal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/** A layer that was unpacked or converted into a temporary folder, which goes when it is closed. */
public final class TemporaryCopy implements Table {
  private final Table copy;
  private final Schema schema;
  private final Original original;
  private final Path folder;

  /**
   * What a copy was made from.
   *
   * @param stamps those of the files, from before they were read
   * @param hasKey whether the copy's id column is also the original's
   */
  public record Original(
      String label,
      List<Path> files,
      List<FileStamp> stamps,
      boolean hasKey,
      List<Message> warnings) {}

  public TemporaryCopy(Table copy, String name, Original original, Path folder) {
    Schema own = copy.schema();
    this.copy = copy;
    this.schema =
        new Schema(name, own.geometryType(), own.crs(), own.fields(), own.epoch(), own.declared());
    this.original = original;
    this.folder = folder;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return original.label;
  }

  @Override
  public String geometryColumn() {
    return copy.geometryColumn();
  }

  @Override
  public @Nullable String idColumn() {
    return original.hasKey ? copy.idColumn() : null;
  }

  @Override
  public @Nullable String shownIdField() {
    return copy.shownIdField();
  }

  @Override
  public boolean isOutdated() {
    return !original.files.stream().map(FileStamp::of).toList().equals(original.stamps);
  }

  @Override
  public void requireSpelling(String typed) {
    copy.requireSpelling(typed);
  }

  @Override
  public List<Path> files() {
    return original.files;
  }

  @Override
  public long estimatedSize() {
    return copy.estimatedSize();
  }

  @Override
  public Envelope bounds() {
    return copy.bounds();
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return copy.scan(window, fields);
  }

  @Override
  public List<Rows> splits(int n, @Nullable Envelope window, int[] fields) {
    return copy.splits(n, window, fields);
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    return copy.fetch(ids, fields);
  }

  @Override
  public List<Message> warnings() {
    return Stream.concat(original.warnings.stream(), copy.warnings().stream()).toList();
  }

  @Override
  public void close() {
    try {
      copy.close();
    } finally {
      ExitCleanup.delete(folder);
    }
  }
}
