package org.lapwing;

import java.net.URI;
import java.nio.file.Path;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.model.LapwingException;

/**
 * Names a PostGIS database as a {@link Path}, which serves wherever the API takes the file of a
 * layer or of a result. Such a path is in no file system, and its text never shows a password.
 *
 * <pre>{@code
 * Path city = Locations.of("postgresql://gis@db.example.org/city");
 * try (Layer parcels = Layer.open(city, LayerOptions.defaults().withName("cadastre.parcels"))) {
 *   Overlaps.of(parcels, OverlapOptions.defaults()).writeTo(city);
 * }
 * }</pre>
 */
public final class Locations {
  private Locations() {}

  /** The database at {@code postgresql://[user@]host[:port]/database}, or else a file's path. */
  public static Path of(String text) {
    return DatabasePath.isMeant(text) ? new DatabasePath(text) : Path.of(text);
  }

  /** The database at a {@code postgresql:} URI, or the file at a {@code file:} URI. */
  public static Path of(URI uri) {
    if (DatabasePath.isMeant(uri.toString())) {
      return new DatabasePath(uri.toString());
    } else if ("file".equalsIgnoreCase(uri.getScheme())) {
      return Path.of(uri);
    }
    throw new LapwingException("A layer's URI starts with file: or postgresql:.");
  }

  /** Whether the path names a database. */
  public static boolean isDatabase(Path location) {
    return location instanceof DatabasePath;
  }

  /** One argument as it may be shown: without the password, if it holds a database's address. */
  public static String withoutPassword(String argument) {
    return DatabasePath.withoutPassword(argument);
  }
}
