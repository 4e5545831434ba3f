package org.lapwing.internal.crs.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The EPSG and ESRI reference systems, from tables made of PROJ's database. A look-up unpacks one
 * small table, once. The README beside the tables describes them. Thread-safe.
 */
public final class Registry {
  /**
   * Withdrawn codes, and those that replace them. Their definitions count a longitude of Greenwich
   * from Rome or Jakarta, and so put their maps 12° or 107° too far east.
   */
  public static final Map<Integer, Integer> CORRECTED =
      Map.of(2934, 3000, 21100, 3001, 25700, 3002, 26591, 3003, 26592, 3004);

  private static final String FOLDER = "/org/lapwing/internal/crs/registry/";
  private static final Map<String, String> TABLES = new ConcurrentHashMap<>();

  /** The rows that were asked for, since a search goes through its whole table. */
  private static final Map<List<String>, List<String>> ROWS = new ConcurrentHashMap<>();

  private Registry() {}

  /**
   * A registered CRS.
   *
   * @param wkt in WKT 2, with an empty {@code esriWkt}, where WKT 1 has no name for the method
   * @param trueBox where no area is distorted by 1%; empty if that is not recorded
   * @param spherical whether the method is the spherical form, which its WKT 1 may not tell
   */
  public record Entry(
      int code, String authority, String wkt, String esriWkt, Envelope trueBox, boolean spherical) {
    public Definition definition() {
      return new Definition(Wkt2.horizontalWkt1(WktNode.parse(wkt)), spherical);
    }
  }

  /** Looks up a code. For a compound or three-dimensional CRS, returns its horizontal part. */
  public static @Nullable Entry find(int code) {
    List<String> row = row(Integer.toString(code / 1000), Integer.toString(code));
    if (row.isEmpty()) {
      List<String> flat = row("names", "flat:" + code);
      return flat.isEmpty() ? null : find(Integer.parseInt(flat.get(0)));
    }
    Envelope box = new Envelope();
    if (!row.get(3).isEmpty()) {
      double[] corners = numbers(row.get(3));
      box.init(corners[0], corners[2], corners[1], corners[3]);
    }
    return new Entry(code, row.get(0), row.get(1), row.get(2), box, !row.get(4).isEmpty());
  }

  /** The codes of the CRSs that go by a name, current EPSG codes first. */
  static List<Integer> codes(String name) {
    return row("names", "crs:" + Definition.key(name)).stream().map(Integer::valueOf).toList();
  }

  /** The codes of the geographic CRSs on a datum. */
  public static List<Integer> geographicCodes(int datum) {
    return row("names", "on:" + datum).stream().map(Integer::valueOf).toList();
  }

  /**
   * The code of the datum with this key and ellipsoid, or 0. Among several, the claimed one wins.
   */
  public static int datumCode(String key, Ellipsoid ellipsoid, int claimed) {
    int found = 0;
    for (String cell : row("names", "datum:" + key)) {
      double[] datum = numbers(cell);
      if ((found == 0 || datum[0] == claimed)
          && ellipsoid.isSameAs(new Ellipsoid(datum[1], datum[2]))) {
        found = (int) datum[0];
      }
    }
    return found;
  }

  /** Shifts between datums, best first: accuracy, west, south, east, north, and seven values. */
  public static List<double[]> shifts(int from, int to) {
    return row("shifts", from + ">" + to).stream().map(Registry::numbers).toList();
  }

  /** The cells of a row of the table of grids. */
  public static List<String> grids(String key) {
    return row("grids", key);
  }

  private static double[] numbers(String cell) {
    return Arrays.stream(cell.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns the cells that follow the key in its row, or none if there is no such row. */
  private static List<String> row(String tableName, String key) {
    return ROWS.computeIfAbsent(List.of(tableName, key), unused -> search(tableName, key));
  }

  private static List<String> search(String tableName, String key) {
    String table = TABLES.computeIfAbsent(tableName, Registry::load);
    int start = table.indexOf('\n' + key + '\t');
    if (start < 0) {
      return List.of();
    }
    int cells = start + key.length() + 2;
    return List.of(table.substring(cells, table.indexOf('\n', cells)).split("\t", -1));
  }

  private static String load(String tableName) {
    try (InputStream in = Registry.class.getResourceAsStream(FOLDER + tableName + ".tsv.gz")) {
      return in == null ? "" : new String(new GZIPInputStream(in, 1 << 16).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
