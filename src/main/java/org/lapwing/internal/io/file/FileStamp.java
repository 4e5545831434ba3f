package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the file system says of a file, which changes when the file is written or replaced. */
public record FileStamp(@Nullable Object key, long size, FileTime modified) {
  /** The stamp of a file that is not there. */
  public static final FileStamp NONE = new FileStamp(null, 0, FileTime.fromMillis(0));

  /** The coarsest file systems keep times in steps of two seconds. */
  private static final long TICK_MILLIS = 2000;

  public static FileStamp read(Path file) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    return new FileStamp(now.fileKey(), now.size(), now.lastModifiedTime());
  }

  /** As {@link #read}, but {@link #NONE} for a file that cannot be reached. */
  public static FileStamp of(Path file) {
    try {
      return read(file);
    } catch (IOException gone) {
      return NONE;
    }
  }

  /** A record's own method is linked at run time, which would take a twentieth of a short run. */
  @Override
  public boolean equals(Object other) {
    return other instanceof FileStamp stamp
        && Objects.equals(key, stamp.key)
        && size == stamp.size
        && modified.equals(stamp.modified);
  }

  @Override
  public int hashCode() {
    return Objects.hash(key, size, modified);
  }

  /** Whether the last write was so long ago that another is sure to change the stamp. */
  public boolean isSettled() {
    return Math.abs(System.currentTimeMillis() - modified.toMillis()) > TICK_MILLIS;
  }
}
