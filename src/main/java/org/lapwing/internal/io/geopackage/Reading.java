package org.lapwing.internal.io.geopackage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.internal.io.file.FileStamp;

/** A read transaction. It ends when all who share it have closed it. */
final class Reading implements AutoCloseable {
  final Database database;

  /** The stamps of the file and of its log, from just before the transaction began. */
  final List<FileStamp> stamps;

  /** Whether any later reading with equal stamps is sure to see the same data. */
  final boolean settled;

  /** The file's stamp, if it must not change meanwhile; else {@link FileStamp#NONE}. */
  final FileStamp fixed;

  /** The layers that have been read, by name. */
  final Map<String, LayerState> layers = new HashMap<>();

  private int users = 1;

  Reading(Database database, List<FileStamp> stamps, boolean settled, FileStamp fixed) {
    this.database = database;
    this.stamps = stamps;
    this.settled = settled;
    this.fixed = fixed;
  }

  /** Whether the two are sure to see the same data, as the file is either at rest or locked. */
  boolean seesTheSameAs(Reading other) {
    boolean locked = !fixed.equals(FileStamp.NONE) && fixed.equals(other.fixed);
    return stamps.equals(other.stamps) && (locked || (settled && other.settled));
  }

  /** Adds a user; false if the transaction has ended. */
  synchronized boolean share() {
    return users > 0 && ++users > 0;
  }

  @Override
  public synchronized void close() {
    if (--users == 0) {
      database.close();
    }
  }
}
