package org.lapwing.internal.io.geopackage;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.model.LapwingException;
import org.sqlite.SQLiteErrorCode;

/**
 * Opens connections that read a GeoPackage without changing it, and leave no file beside it.
 * Thread-safe.
 *
 * <p>A read-only connection does that for most files. The exceptions:
 *
 * <ul>
 *   <li>In write-ahead mode with no log, SQLite creates one, which only a connection that may write
 *       removes. Where we may not write, the file is read as immutable, without locks.
 *   <li>A log without its shared-memory file, or the journal of a killed writer, needs a recovery
 *       that writes. That is done on a private copy.
 * </ul>
 *
 * <p>Only SQLite opens a file that may be in use: under POSIX, closing any other descriptor of it
 * drops the locks of all connections in this process. So a read that has no log to rely on ends
 * with a check that the file has not changed.
 */
final class Connections implements AutoCloseable {
  private static final String FIRST_READ = "PRAGMA schema_version";

  private final Path file;
  private final Path log;
  final String label;
  private @Nullable Path copyFolder;
  private List<FileStamp> copied = List.of();

  Connections(Path file, String label) {
    this.label = label;
    try {
      this.file = file.toRealPath();
      if (!Files.isReadable(file)) {
        throw new AccessDeniedException(file.toString());
      }
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
    if (!Files.isRegularFile(file)) {
      throw new LapwingException(label + " is not an ordinary file. Name a .gpkg file.");
    }
    log = sibling(this.file, "-wal");
  }

  /** Some queries on one state of the file. */
  interface Query<T> {
    T run(Reading reading) throws SQLException;
  }

  /** Runs queries in a transaction, and closes it. */
  <T> T read(Reading reading, Query<T> query) {
    try (reading) {
      T result = query.run(reading);
      requireUnchanged(reading);
      return result;
    } catch (SQLException e) {
      requireUnchanged(reading);
      throw SqlErrors.reading(label, e);
    }
  }

  /** The transaction that a snapshot keeps for all layers of this file. It may have ended. */
  Reading in(Snapshot snapshot) {
    return snapshot.once(
        file,
        Reading.class,
        () -> {
          Reading reading = begin();
          snapshot.onRelease(reading::close);
          return reading;
        });
  }

  /**
   * Up to {@code n} transactions that are sure to see the same data, for the caller to close. The
   * first is a share in the given one, which comes alone if the file is being edited.
   */
  List<Reading> sameState(Reading first, int n) {
    first.share();
    List<Reading> found = new ArrayList<>(List.of(first));
    try {
      while (found.size() < n) {
        Reading next = begin();
        if (!next.seesTheSameAs(first)) {
          next.close();
          break;
        }
        found.add(next);
      }
    } catch (LapwingException ignored) {
      // A writer that waits for the first transaction's lock keeps new readers out.
    }
    return found;
  }

  /** A new transaction. */
  synchronized Reading begin() {
    try {
      List<FileStamp> stamps = stamps();
      if (!stamps.equals(copied)) {
        close();
      }
      if (copyFolder != null) {
        return connect(copyFolder.resolve("copy"), "mode=rw", stamps, true);
      }
      boolean logged = Files.exists(log) && Files.exists(sibling(file, "-shm"));
      if (!stamps.get(1).equals(FileStamp.NONE)) {
        return logged ? connect(file, "mode=ro", stamps, true) : beginOnCopy("-wal", stamps);
      }
      if (logged || isWriteAhead()) {
        return Files.isWritable(file) && Files.isWritable(file.resolveSibling(""))
            ? connect(file, "mode=rw", stamps, true)
            : connect(file, logged ? "mode=ro" : "mode=ro&immutable=1", stamps, logged);
      }
      try {
        return connect(file, "mode=ro", stamps, false);
      } catch (SQLException e) {
        if (SqlErrors.is(e, SQLiteErrorCode.SQLITE_READONLY_ROLLBACK)) {
          return beginOnCopy("-journal", stamps);
        }
        throw e;
      }
    } catch (SQLException e) {
      throw SqlErrors.reading(label, e);
    } catch (IOException e) {
      close();
      throw FileErrors.reading(label, e);
    }
  }

  /**
   * Fails if the file was written during a read that has no isolation. Replacing or deleting it
   * does not affect an open connection.
   */
  void requireUnchanged(Reading reading) {
    if (!reading.fixed.equals(FileStamp.NONE)) {
      FileStamp now = FileStamp.of(file);
      if (Objects.equals(now.key(), reading.fixed.key()) && !now.equals(reading.fixed)) {
        throw changed();
      }
    }
  }

  LapwingException changed() {
    return new LapwingException(label + " changed while it was being read. Try again.");
  }

  /** The file, and its log if that holds changes. */
  List<Path> files() {
    return FileStamp.of(log).size() > 0 ? List.of(file, log) : List.of(file);
  }

  /** The stamps of the file and of its write-ahead log. An empty log counts as none. */
  List<FileStamp> stamps() {
    FileStamp logged = FileStamp.of(log);
    return List.of(FileStamp.of(file), logged.size() > 0 ? logged : FileStamp.NONE);
  }

  static Path sibling(Path file, String suffix) {
    return Path.of(URI.create(file.toUri() + suffix));
  }

  /** Without locks SQLite cannot open a file in write-ahead mode, and creates nothing in trying. */
  private boolean isWriteAhead() {
    try (Database probe = Database.open(file, "mode=ro&nolock=1")) {
      probe.number(FIRST_READ);
      return false;
    } catch (SQLException e) {
      return SqlErrors.is(e, SQLiteErrorCode.SQLITE_CANTOPEN);
    }
  }

  private Reading beginOnCopy(String suffix, List<FileStamp> stamps) throws IOException {
    Path folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing"));
    copyFolder = folder;
    copied = stamps;
    // New streams, not Files.copy of paths: a copy must be writable where its original is not.
    for (String ending : List.of("", suffix)) {
      try (InputStream in = Files.newInputStream(sibling(file, ending))) {
        Files.copy(in, folder.resolve("copy" + ending));
      }
    }
    return begin();
  }

  /**
   * @param isolated whether the transaction sees one state even while the file is written
   */
  private Reading connect(Path path, String parameters, List<FileStamp> before, boolean isolated)
      throws SQLException {
    Database database = Database.open(path, parameters);
    try {
      database.execute("PRAGMA query_only = ON");
      database.execute("PRAGMA cell_size_check = ON");
      database.execute("BEGIN");
      database.number(FIRST_READ);
      List<FileStamp> now = stamps();
      boolean settled = now.equals(before) && now.get(0).isSettled() && now.get(1).isSettled();
      return new Reading(database, before, settled, isolated ? FileStamp.NONE : now.get(0));
    } catch (SQLException e) {
      database.close();
      throw e;
    }
  }

  @Override
  public synchronized void close() {
    if (copyFolder != null) {
      ExitCleanup.delete(copyFolder);
      copyFolder = null;
    }
  }
}
