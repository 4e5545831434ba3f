package org.lapwing.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.date.FastDateFormat;
import org.sqlite.util.LibraryLoaderUtil;

/** SQLite's native library, which the driver would otherwise unpack and verify in every run. */
final class SqliteLibrary {
  private SqliteLibrary() {}

  /** Unpacks it into a folder, for {@code org.sqlite.lib.path} to name, and returns the file. */
  static Path unpack(Path folder) throws IOException {
    String name = LibraryLoaderUtil.getNativeLibName();
    String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name;
    try (InputStream library = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
      Files.copy(library, folder.resolve(name));
    }
    return folder.resolve(name);
  }

  /** Loads it and the driver's classes ahead of their use. Meant for a background thread. */
  static void load() {
    try {
      // The driver's format of dates takes longest, and whoever opens a file loads the library
      // first.
      FastDateFormat.getInstance(SQLiteConfig.DEFAULT_DATE_STRING_FORMAT);
      JDBC.createConnection(JDBC.PREFIX + ":memory:", new Properties()).close();
    } catch (Exception e) {
      Logger.getGlobal().log(Level.FINE, "Whoever needs SQLite will meet this failure too.", e);
    }
  }
}
