package org.lapwing.internal.format.geopackage;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.ExitCleanup;
import org.lapwing.internal.format.FileErrors;
import org.lapwing.model.LapwingException;
import org.sqlite.SQLiteErrorCode;

/**
 * Opens connections that read a GeoPackage without changing it, and leave no file beside it.
 * Thread-safe.
 *
 * <p>A read-only connection does that for most files. The exceptions:
 *
 * <ul>
 *   <li>In write-ahead mode with no log, SQLite would create one and never remove it. The file is
 *       read as immutable, without locks, so each read ends with a check that it has not changed.
 *   <li>A log without its shared-memory file, or the journal of a killed writer, needs a recovery
 *       that writes. That is done on a private copy.
 * </ul>
 *
 * <p>Only SQLite opens a file that may be in use: under POSIX, closing any other descriptor of it
 * would drop the locks of all connections in this process.
 */
final class Connections implements AutoCloseable {
  private static final String FIRST_READ = "PRAGMA schema_version";

  private final Path file;
  private final String label;
  private @Nullable Path copyFolder;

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
  }

  /** A read transaction. {@code unlockedSince} is the file's time if no lock protects it. */
  record Reading(Database database, @Nullable FileTime unlockedSince) implements AutoCloseable {
    @Override
    public void close() {
      database.close();
    }
  }

  /** Some queries on one state of the file. */
  interface Query<T> {
    T run(Database database) throws SQLException;
  }

  <T> T read(Query<T> query) {
    try (Reading reading = begin()) {
      T result = query.run(reading.database());
      requireUnchanged(reading);
      return result;
    } catch (SQLException e) {
      throw SqlErrors.reading(label, e);
    }
  }

  synchronized Reading begin() throws SQLException {
    try {
      if (copyFolder != null) {
        return new Reading(connect(copyFolder.resolve("copy"), "mode=rw"), null);
      }
      boolean logged = Files.exists(sibling(file, "-wal"));
      if (logged && !Files.exists(sibling(file, "-shm"))) {
        return beginOnCopy("-wal");
      }
      if (!logged && isWriteAhead()) {
        FileTime since = Files.getLastModifiedTime(file);
        return new Reading(connect(file, "mode=ro&immutable=1"), since);
      }
      try {
        return new Reading(connect(file, "mode=ro"), null);
      } catch (SQLException e) {
        if (SqlErrors.is(e, SQLiteErrorCode.SQLITE_READONLY_ROLLBACK)) {
          return beginOnCopy("-journal");
        }
        throw e;
      }
    } catch (IOException e) {
      close();
      throw FileErrors.reading(label, e);
    }
  }

  void requireUnchanged(Reading reading) {
    FileTime since = reading.unlockedSince();
    try {
      if (since != null && !since.equals(Files.getLastModifiedTime(file))) {
        throw changed();
      }
    } catch (IOException e) {
      throw FileErrors.reading(label, e);
    }
  }

  LapwingException changed() {
    return new LapwingException(label + " changed while it was being read. Try again.");
  }

  /** The file, and its log if that holds changes. */
  List<Path> files() {
    Path log = sibling(file, "-wal");
    return log.toFile().length() > 0 ? List.of(file, log) : List.of(file);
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

  private Reading beginOnCopy(String suffix) throws IOException, SQLException {
    Path folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing"));
    copyFolder = folder;
    // New streams, not Files.copy of paths: a copy must be writable where its original is not.
    for (String ending : List.of("", suffix)) {
      try (InputStream in = Files.newInputStream(sibling(file, ending))) {
        Files.copy(in, folder.resolve("copy" + ending));
      }
    }
    return begin();
  }

  private static Database connect(Path path, String parameters) throws SQLException {
    Database database = Database.open(path, parameters);
    try {
      database.execute("PRAGMA cell_size_check = ON");
      database.execute("BEGIN");
      database.number(FIRST_READ);
      return database;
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
