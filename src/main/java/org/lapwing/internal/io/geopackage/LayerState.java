package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.file.FileStamp;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.locationtech.jts.geom.Envelope;

/**
 * What is known of a layer in one state of its file. Each fact is found when it is first needed, on
 * any connection that sees that state. Thread-safe.
 */
final class LayerState {
  /** Up to this many features, reading them all costs about what checking an R-tree does. */
  static final int SMALL = 200_000;

  private static final int LEAST_ROW_BYTES = 32;

  final Columns columns;
  final Crs crs;
  private final @Nullable List<FileStamp> stamps;
  private @Nullable IdTotals ids;
  private @Nullable SpatialFilter filter;
  private @Nullable ArcNodes arcs;
  private volatile long checksum = -1;

  LayerState(Columns columns, Crs crs, Reading reading) {
    this.columns = columns;
    this.crs = crs;
    stamps = reading.settled ? reading.stamps : null;
  }

  /** Whether another transaction is sure to see this state. */
  boolean isSeenBy(Reading reading) {
    return reading.settled && reading.stamps.equals(stamps);
  }

  /** Counting reads every page, so the range of the keys stands in if the file could hold it. */
  synchronized long estimatedSize(Database database) throws SQLException {
    if (ids == null && columns.id() != null && database.has("table", columns.table())) {
      long range =
          database.number(
              "SELECT (SELECT max(%1$s) FROM %2$s) - (SELECT min(%1$s) FROM %2$s) + 1"
                  .formatted(columns.idSql(), columns.from()));
      long bytes = database.number("PRAGMA page_count") * database.number("PRAGMA page_size");
      if (range >= 0 && range <= bytes / LEAST_ROW_BYTES) {
        return range;
      }
    }
    return ids(database).count();
  }

  synchronized IdTotals ids(Database database) throws SQLException {
    if (ids == null) {
      boolean keyed = columns.id() != null && database.has("table", columns.table());
      ids =
          keyed
              ? IdTotals.ofKey(database, columns.idSql(), columns.from())
              : IdTotals.of(database, columns.idSql(), columns.from());
    }
    return ids;
  }

  synchronized SpatialFilter filter(Database database) throws SQLException {
    if (filter == null) {
      boolean small = ids(database).count() <= SMALL;
      SpatialFilter tree = small ? null : RtreeReader.find(database, columns, ids(database));
      filter = tree != null ? tree : new FeatureBoxes(database, columns, small);
    }
    return filter;
  }

  /** This is slow, so it holds no lock that would block the other methods. */
  long checksum(Database database) throws SQLException {
    long known = checksum;
    if (known < 0) {
      known = Checksum.of(database, columns);
      checksum = known;
    }
    return known;
  }

  synchronized ArcNodes arcs(Database database) throws SQLException {
    if (arcs == null) {
      String all = columns.select(new int[0], "1");
      ArcNodes.Blobs<SQLException> blobs =
          action -> database.forEach(row -> action.accept(row.getBytes(2)), all);
      arcs = ArcNodes.read(blobs, crs.metric().scaleAt(0, 0).y());
    }
    return arcs;
  }

  /** The number of some rows, and the sum of the low bits of their ids. */
  record IdTotals(long count, long sum) {
    /** SQLite counts a table without reading its rows, and keys with no gaps have a known sum. */
    static IdTotals ofKey(Database database, String key, String table) throws SQLException {
      String sql =
          "SELECT (SELECT count(*) FROM %2$s), (SELECT min(%1$s) FROM %2$s), (SELECT max(%1$s) FROM %2$s)"
              .formatted(key, table);
      long[] found =
          database
              .list(row -> new long[] {row.getLong(1), row.getLong(2), row.getLong(3)}, sql)
              .get(0);
      long count = found[0];
      boolean gapless =
          found[1] >= 0 && found[2] <= Integer.MAX_VALUE && found[2] - found[1] + 1 == count;
      return gapless
          ? new IdTotals(count, count * (found[1] + found[2]) / 2)
          : of(database, key, table);
    }

    static IdTotals of(Database database, String id, String from) throws SQLException {
      String sql = "SELECT count(*), sum(" + id + " & 0xffffffff) FROM " + from;
      return database.list(row -> new IdTotals(row.getLong(1), row.getLong(2)), sql).get(0);
    }
  }

  /** Knows where a layer's features are. */
  interface SpatialFilter {
    /** A box around them all. */
    Envelope bounds();

    /** The rows that may meet a window. */
    GeoPackageRows.Selection within(Envelope window);
  }
}
