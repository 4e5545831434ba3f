package org.lapwing.internal.io.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;
import org.lapwing.text.csv.CsvTable;

/**
 * The header of a layer in CSV: the first row that names its geometry, under a comma, a semicolon,
 * a tab or a bar. Whatever stands above it is a title.
 *
 * @param end where the next row starts
 * @param geometry the position of the column of geometries, or those of x and y
 */
record CsvHeader(char separator, List<String> names, long end, List<Integer> geometry) {
  private static final int MAX_TITLE_ROWS = 100;

  /** How far into the file the header may start, and how long it may be. */
  private static final int MAX_BYTES = 1 << 20;

  /** The rows in which a column with a name such as {@code shape} must show a geometry. */
  private static final int SAMPLE_ROWS = 100;

  private static final List<String> GEOMETRY_NAMES =
      List.of(
          "wkt",
          "wktgeom",
          "geomwkt",
          "geometrywkt",
          "wktgeometry",
          "geometry",
          "geom",
          "thegeom",
          "wkbgeometry",
          "geometrie",
          "geography",
          "geog",
          "shape",
          "wkb");

  private static final List<String> DEGREE_NAMES =
      List.of(
          "longitude latitude",
          "lon lat",
          "long lat",
          "lng lat",
          "decimallongitude decimallatitude");

  private static final List<String> GRID_NAMES =
      List.of(
          "x y",
          "easting northing",
          "eastings northings",
          "pointx pointy",
          "xcoord ycoord",
          "coordx coordy",
          "xcoordinate ycoordinate",
          "rechtswert hochwert");

  /** Finds it by the columns that the user has named, or else by the usual names. */
  static CsvHeader find(RecordFile file, CsvEncoding encoding, List<String> typed) {
    CsvHeader best = null;
    List<String> widest = List.of();
    for (char separator : CsvTable.SEPARATORS.toCharArray()) {
      try (CsvSplitter rows = new CsvSplitter(file, encoding.charset(), separator)) {
        long limit = Math.min(MAX_BYTES, best == null ? file.size() : best.end - 1);
        long start = encoding.start();
        for (int line = 0; line <= MAX_TITLE_ROWS && start < limit; line++) {
          long end = rows.split(start, MAX_BYTES);
          List<String> names = end < 0 ? List.of() : rows.cells();
          widest = named(names).size() > widest.size() ? named(names) : widest;
          List<Integer> geometry =
              typed.isEmpty() ? usual(file, names, rows, end) : chosen(names, typed);
          if (!geometry.isEmpty()) {
            // A lone column's commas need no quotes where the separator would have been another.
            boolean better = best == null || end < best.end || names.size() > best.names.size();
            best =
                better
                    ? new CsvHeader(
                        names.size() == 1 ? CsvSplitter.NO_SEPARATOR : separator,
                        names,
                        end,
                        geometry)
                    : best;
            break;
          }
          start = rows.nextLine(start, limit);
        }
      }
    }
    if (best == null) {
      throw missing(file, typed, widest);
    }
    return best;
  }

  private static List<String> named(List<String> names) {
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  private static List<Integer> chosen(List<String> names, List<String> typed) {
    List<Integer> found = new ArrayList<>();
    for (String name : typed) {
      List<Integer> matches = FieldNames.matches(names, FieldNames.unquoted(name));
      if (matches.size() != 1) {
        return List.of();
      }
      found.addAll(matches);
    }
    return found;
  }

  private static List<Integer> usual(
      RecordFile file, List<String> names, CsvSplitter rows, long end) {
    List<String> keys = names.stream().map(CsvHeader::key).toList();
    List<List<Integer>> found = new ArrayList<>();
    for (int column = 0; column < keys.size(); column++) {
      if (keys.get(column).equals("wkt") && keys.lastIndexOf("wkt") == keys.indexOf("wkt")) {
        return List.of(column);
      } else if (GEOMETRY_NAMES.contains(keys.get(column))
          && found.size() < 2
          && holdsGeometry(file, rows, end, column)) {
        found.add(List.of(column));
      }
    }
    if (found.isEmpty()) {
      for (String pair : Stream.concat(DEGREE_NAMES.stream(), GRID_NAMES.stream()).toList()) {
        List<String> xy = List.of(pair.split(" "));
        if (keys.containsAll(xy)) {
          Stream.of(
                  xy.stream().map(keys::indexOf).toList(),
                  xy.stream().map(keys::lastIndexOf).toList())
              .distinct()
              .forEach(found::add);
        }
      }
    }
    if (found.size() > 1) {
      throw LapwingException.of(
          "%s may have its geometry in %s or in %s. Choose with %s.",
          file.label(),
          listed(names, found.get(0)),
          listed(names, found.get(1)),
          OptionKey.GEOMETRY);
    }
    return found.isEmpty() ? List.of() : found.get(0);
  }

  /** A unit in brackets, as in {@code Easting (m)}, is no part of a name. */
  private static String key(String name) {
    int bracket = Math.max(name.indexOf('('), name.indexOf('['));
    return CsvTable.key(bracket > 0 ? name.substring(0, bracket) : name);
  }

  private static String listed(List<String> names, List<Integer> columns) {
    return columns.stream().map(names::get).collect(Collectors.joining(","));
  }

  private static boolean holdsGeometry(RecordFile file, CsvSplitter rows, long first, int column) {
    long start = first;
    for (int row = 0; row < SAMPLE_ROWS && start >= 0 && start < file.size(); row++) {
      start = rows.split(start, RecordFile.MAX_RECORD_BYTES);
      if (start >= 0 && WktParser.startsGeometry(rows.cell(column))) {
        return true;
      }
    }
    return false;
  }

  private static LapwingException missing(RecordFile file, List<String> typed, List<String> names) {
    String columns = Excerpt.of(String.join(", ", names));
    if (names.isEmpty()) {
      return LapwingException.of(
          "%s has no header row. Start it with one that has WKT, x and y, or the columns of %s.",
          file.label(), OptionKey.GEOMETRY);
    }
    return new LapwingException(
        typed.isEmpty()
            ? Message.of(
                "%s has no column called WKT, and none called x and y. Name the columns of its geometry with %s. It has: %s.",
                file.label(), OptionKey.GEOMETRY, columns)
            : Message.of(
                "%s has no header with %s. Give %s columns that it has: %s.",
                file.label(), typed, OptionKey.GEOMETRY, columns));
  }

  boolean isPoints() {
    return geometry.size() == 2;
  }

  /** Whether x and y are called longitude and latitude. */
  boolean isInDegrees() {
    return isPoints()
        && DEGREE_NAMES.contains(
            key(names.get(geometry.get(0))) + " " + key(names.get(geometry.get(1))));
  }
}
