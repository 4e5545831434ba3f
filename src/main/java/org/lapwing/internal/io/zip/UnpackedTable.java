package org.lapwing.internal.io.zip;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/** A layer of a zip, read from a temporary folder that goes when the table is closed. */
final class UnpackedTable implements Table {
  private final Table copy;
  private final Schema schema;
  private final Path zip;
  private final FileStamp stamp;
  private final Path folder;

  UnpackedTable(Table copy, String name, Path zip, FileStamp stamp, Path folder) {
    Schema own = copy.schema();
    this.copy = copy;
    this.schema =
        new Schema(name, own.geometryType(), own.crs(), own.fields(), own.epoch(), own.declared());
    this.zip = zip;
    this.stamp = stamp;
    this.folder = folder;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return copy.label();
  }

  @Override
  public String geometryColumn() {
    return copy.geometryColumn();
  }

  @Override
  public @Nullable String idColumn() {
    return copy.idColumn();
  }

  @Override
  public @Nullable String shownIdField() {
    return copy.shownIdField();
  }

  @Override
  public boolean isOutdated() {
    return !FileStamp.of(zip).equals(stamp);
  }

  @Override
  public void requireSpelling(String typed) {
    copy.requireSpelling(typed);
  }

  @Override
  public List<Path> files() {
    return List.of(zip);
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
    return copy.warnings();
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
