package org.lapwing.internal.io.geopackage;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.spi.UnreadableLayer;
import org.lapwing.model.LapwingException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Words SQLite's failures for the user. */
final class SqlErrors {
  static final String REPAIR = "Restore it from a copy, or export it again.";

  static final String DISK_FAULT =
      "the disk is full, over its quota or failing. Choose another disk";

  private static final String LOCKED =
      "another program has locked it. Save or end the edits there, and try again.";

  private static final String LACKING =
      "(?:(?:no such|unknown) (?:function|module|collation sequence):|wrong number of arguments to function) (.*)";

  private SqlErrors() {}

  /** Whether the failure has this result code, or one of its extended forms. */
  static boolean is(SQLException failure, SQLiteErrorCode code) {
    return failure instanceof SQLiteException sqlite
        && (sqlite.getResultCode() == code || (sqlite.getResultCode().code & 0xff) == code.code);
  }

  static LapwingException reading(String label, SQLException failure) {
    Matcher lacking = Pattern.compile(LACKING).matcher(reason(failure));
    if (lacking.matches()) {
      return new UnreadableLayer(
          "Cannot read %s: its SQL needs %s, which Lapwing lacks. Save the layer as a table, with QGIS or ogr2ogr."
              .formatted(label, lacking.group(1).replaceFirst("(.*)\\(\\)", "a form of $1")),
          failure);
    }
    String cause;
    if (is(failure, SQLiteErrorCode.SQLITE_BUSY)) {
      cause = LOCKED;
    } else if (is(failure, SQLiteErrorCode.SQLITE_NOTADB)) {
      cause = "it is not a GeoPackage. Check the file's name, or export it again.";
    } else if (is(failure, SQLiteErrorCode.SQLITE_CORRUPT)) {
      cause = "the file is damaged or cut short. " + REPAIR;
    } else {
      cause = reason(failure) + ". " + REPAIR;
    }
    return new LapwingException("Cannot read " + label + ": " + cause, failure);
  }

  static LapwingException writing(Path file, SQLException failure) {
    if (is(failure, SQLiteErrorCode.SQLITE_BUSY)) {
      return LapwingException.of(failure, "Cannot write %s: %s", file, LOCKED);
    }
    String advice = reason(failure) + ". Choose another file";
    if (is(failure, SQLiteErrorCode.SQLITE_FULL)) {
      advice = FileErrors.DISK_FULL;
    } else if (is(failure, SQLiteErrorCode.SQLITE_IOERR)) {
      advice = DISK_FAULT;
    } else if (is(failure, SQLiteErrorCode.SQLITE_READONLY)) {
      advice = FileErrors.DENIED;
    }
    return FileErrors.writing(file, failure, advice);
  }

  /** SQLite's own words, which the driver puts in brackets after its description of the code. */
  private static String reason(SQLException failure) {
    return String.valueOf(failure.getMessage())
        .replaceFirst("(?s)^\\[\\w+] [^(]*\\((.*)\\)$", "$1")
        .replaceAll("\\p{Cntrl}+", " ");
  }
}
