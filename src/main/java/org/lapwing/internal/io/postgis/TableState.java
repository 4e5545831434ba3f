package org.lapwing.internal.io.postgis;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbRow;
import org.locationtech.jts.geom.Envelope;

/**
 * What is known of a layer in one state of its database. Each fact is found when it is first
 * needed, in any transaction that sees that state. Thread-safe.
 */
final class TableState {
  private static final double FAR = Float.MAX_VALUE;

  /** Lines beyond the west, east, south and north of any layer on Earth. */
  private static final List<String> FAR_SIDES =
      List.of(
          "-1e9 -1e9, -1e9 1e9", "1e9 -1e9, 1e9 1e9", "-1e9 -1e9, 1e9 -1e9", "-1e9 1e9, 1e9 1e9");

  private final TableLayout layout;

  /** The server's snapshot, as text. Transactions with the same one see the same rows. */
  final String snapshot;

  private @Nullable Envelope bounds;
  private long @Nullable [] places;
  private @Nullable ArcNodes arcs;
  private @Nullable String checksum;

  TableState(TableLayout layout, String snapshot) {
    this.layout = layout;
    this.snapshot = snapshot;
  }

  /** A row's place, such as {@code (12,3)}, as a number in the same order. */
  static long place(String tid) {
    int comma = tid.indexOf(',');
    return Long.parseLong(tid, 1, comma, 10) << 16
        | Long.parseLong(tid, comma + 1, tid.length() - 1, 10);
  }

  static String tid(long place) {
    return "(" + (place >>> 16) + "," + (place & 0xffff) + ")";
  }

  /** The ascending places of all rows. */
  synchronized long[] places(ServerTransaction transaction) throws SQLException {
    if (places == null) {
      LongStream.Builder all = LongStream.builder();
      transaction.forEach(
          row -> all.add(place(row.getString(1))), "SELECT ctid::text FROM " + layout.entry.sql());
      places = all.build().sorted().toArray();
    }
    return places;
  }

  synchronized ArcNodes arcs(ServerTransaction transaction) throws SQLException {
    if (arcs == null) {
      ArcNodes.Blobs<SQLException> blobs = action -> forEachGeometry(transaction, action);
      arcs = ArcNodes.read(blobs, layout.schema.crs().metric().scaleAt(0, 0).y());
    }
    return arcs;
  }

  /** A text that changes with the rows. A stored row shows which transaction last wrote it. */
  synchronized String checksum(ServerTransaction transaction) throws SQLException {
    if (checksum == null) {
      String row =
          layout.entry.kind().equals("r")
              ? "t.xmin::text || " + layout.locator()
              : "ROW(t.*)::text";
      if (layout.numbering == TableLayout.Numbering.PASS) {
        row = "ROW(t.*)::text || row_number() OVER ()";
      } else if (layout.entry.kind().equals("m")) {
        row += " || " + layout.locator();
      }
      checksum =
          transaction
              .texts(
                  "SELECT count(*) || ' ' || sum(hash) FROM (SELECT hashtextextended(%s, 0) AS hash FROM %s t) hashes"
                      .formatted(row, layout.entry.sql()))
              .get(0);
    }
    return checksum;
  }

  /** The exact box of the geometries. With a GiST index, only the outermost are read. */
  synchronized Envelope bounds(ServerTransaction transaction) throws SQLException {
    if (bounds == null) {
      String from =
          layout.entry.sql()
              + " t WHERE "
              + (hasIndex(transaction) ? outermost(transaction) : "true");
      Envelope box =
          box(transaction, "(SELECT ST_Extent(" + layout.geometry + ") FROM " + from + ")");
      bounds = Double.isFinite(box.getArea()) ? box : finiteBounds(transaction);
    }
    return new Envelope(bounds);
  }

  private boolean hasIndex(ServerTransaction transaction) throws SQLException {
    return transaction.finds(
        """
        SELECT FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0] JOIN pg_opclass c ON c.oid = indclass[0]
        WHERE indrelid = ?::oid AND attname = ? AND opcname = 'gist_geometry_ops_2d' AND indisvalid AND indpred IS NULL""",
        layout.entry.oid(),
        String.valueOf(layout.entry.geometry()));
  }

  /**
   * The condition that a row reaches the edge of the box of four rows, each of which is nearest to
   * one side. The index rounds distances, but the true extremes cannot lie inside that box.
   */
  private String outermost(ServerTransaction transaction) throws SQLException {
    String nearest =
        FAR_SIDES.stream()
            .map(
                line ->
                    "(SELECT %1$s AS g FROM %2$s t ORDER BY %1$s <#> 'SRID=%3$s;LINESTRING(%4$s)'::geometry LIMIT 1)"
                        .formatted(layout.geometry, layout.entry.sql(), layout.srid, line))
            .collect(Collectors.joining(" UNION ALL "));
    Envelope inner = box(transaction, "(SELECT ST_Extent(g) FROM (" + nearest + ") nearest)");
    if (inner.isNull() || !Double.isFinite(inner.getArea())) {
      return "true";
    }
    return Stream.of(
            new Envelope(-FAR, inner.getMinX(), -FAR, FAR),
            new Envelope(inner.getMaxX(), FAR, -FAR, FAR),
            new Envelope(-FAR, FAR, -FAR, inner.getMinY()),
            new Envelope(-FAR, FAR, inner.getMaxY(), FAR))
        .map(layout::meets)
        .collect(Collectors.joining(" OR "));
  }

  private static Envelope box(ServerTransaction transaction, String query) throws SQLException {
    return transaction
        .list(
            row ->
                row.getObject(1) == null
                    ? new Envelope()
                    : new Envelope(
                        row.getDouble(1), row.getDouble(2), row.getDouble(3), row.getDouble(4)),
            "SELECT ST_XMin(b), ST_XMax(b), ST_YMin(b), ST_YMax(b) FROM " + query + " boxes(b)")
        .get(0);
  }

  /** The box of those geometries whose coordinates are numbers. */
  private Envelope finiteBounds(ServerTransaction transaction) throws SQLException {
    Envelope all = new Envelope();
    WkbRow decoder = new WkbRow(() -> ArcNodes.NONE);
    forEachGeometry(
        transaction,
        wkb -> {
          try {
            Envelope box = wkb == null ? all : decoder.open(wkb, 0, wkb.length).box();
            all.expandToInclude(Double.isFinite(box.getArea()) ? box : all);
          } catch (Wkb.Malformed ignored) {
            // The cursor that comes to this feature reports it.
          }
        });
    return all;
  }

  private void forEachGeometry(ServerTransaction transaction, Consumer<byte @Nullable []> action)
      throws SQLException {
    transaction.forEach(
        row -> {
          action.accept(row.getBytes(2));
          return true;
        },
        layout.select(new int[0], "true"));
  }
}
