package org.lapwing.internal.io.postgis;

import static org.lapwing.internal.io.postgis.ServerTransaction.quote;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.DeclaredGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.locationtech.jts.geom.Envelope;

/** How a layer is stored: its columns, its geometry, and what numbers its features. Immutable. */
final class TableLayout {
  /** What gives a feature its id. */
  enum Numbering {
    /** A column of distinct integers. */
    KEY,
    /** Its position from 0 among the places of the table's rows, by which rows can be found. */
    PLACE,
    /** Its position from 0 in a pass over all rows. */
    PASS
  }

  /** A view has no primary key. The first of these that can serve as one does. */
  private static final List<String> USUAL_KEYS = List.of("ogc_fid", "fid", "gid", "objectid", "id");

  final DatabaseLayers.Entry entry;
  final Schema schema;
  final List<TableColumn> columns;
  final Numbering numbering;
  final @Nullable String key;

  /** The geometry, as an expression over the table {@code t}. */
  final String geometry;

  final int srid;

  /** Whether the column's type holds all rows to that SRID. */
  final boolean fixedSrid;

  TableLayout(ServerTransaction transaction, DatabaseLayers.Entry entry) throws SQLException {
    this.entry = entry;
    List<TableColumn> all = TableColumn.of(transaction, entry.oid());
    key = key(transaction, all);
    columns =
        all.stream()
            .filter(column -> !column.name().equals(key) && !column.name().equals(entry.geometry()))
            .toList();
    boolean oneHeap =
        entry.isStored()
            && !transaction.finds("SELECT FROM pg_inherits WHERE inhparent = ?::oid", entry.oid());
    numbering = key != null ? Numbering.KEY : oneHeap ? Numbering.PLACE : Numbering.PASS;
    List<Field> fields = columns.stream().map(TableColumn::field).toList();

    String column = entry.geometry();
    geometry = (column == null ? "NULL" : "t." + quote(column)) + "::geometry";
    if (column == null) {
      srid = 0;
      fixedSrid = true;
      schema = new Schema(entry.name(), GeometryType.NONE, Crs.NONE, fields);
      return;
    }
    String declared =
        " FROM pg_attribute JOIN pg_type t ON t.oid = atttypid, greatest(atttypmod, typtypmod) m WHERE attrelid = ?::oid AND attname = ?";
    String type =
        transaction
            .texts("SELECT upper(postgis_typmod_type(m))" + declared, entry.oid(), column)
            .get(0);
    int stated =
        transaction
            .list(
                row -> row.getInt(1),
                "SELECT postgis_typmod_srid(m)" + declared,
                entry.oid(),
                column)
            .get(0);
    fixedSrid = stated > 0;
    String first =
        "SELECT ST_SRID(%1$s) FROM %2$s t WHERE NOT ST_IsEmpty(%1$s) LIMIT 1"
            .formatted(geometry, entry.sql());
    srid =
        fixedSrid
            ? stated
            : transaction.list(row -> row.getInt(1), first).stream().findAny().orElse(0);
    String plain = type.replaceFirst("Z?M?$", "");
    schema =
        new Schema(
            entry.name(),
            WkbTypes.linear(plain),
            SpatialRefSys.crs(transaction, srid),
            fields,
            null,
            new DeclaredGeometry(plain, type.matches(".*ZM?") ? 1 : 0, type.endsWith("M") ? 1 : 0));
  }

  private @Nullable String key(ServerTransaction transaction, List<TableColumn> all)
      throws SQLException {
    List<TableColumn> integers =
        all.stream().filter(column -> column.base().matches("int[248]")).toList();
    for (TableColumn column : integers) {
      if (column.key()) {
        return column.name();
      }
    }
    for (String name : "rp".contains(entry.kind()) ? List.<String>of() : USUAL_KEYS) {
      if (integers.stream().anyMatch(column -> column.name().equals(name))
          && transaction.finds(
              "SELECT FROM %s HAVING count(DISTINCT %s) = count(*)"
                  .formatted(entry.sql(), quote(name)))) {
        return name;
      }
    }
    return null;
  }

  /** What a row is found and ordered by: its id, or its place. */
  String locator() {
    return switch (numbering) {
      case KEY -> "t." + quote(Objects.requireNonNull(key));
      case PLACE -> "t.ctid";
      case PASS -> "t." + quote(schema.unusedName("lapwing position"));
    };
  }

  /** The query of the locator, the geometry and these fields, in the order of the ids. */
  String select(int[] fields, String condition) {
    StringJoiner list =
        new StringJoiner(", ")
            .add(locator() + (numbering == Numbering.PLACE ? "::text" : ""))
            .add("ST_AsBinary(" + geometry + ", 'NDR')");
    Arrays.stream(fields).forEach(field -> list.add(columns.get(field).sql()));
    // The pass is planned by itself, so its order does not depend on what is asked of it.
    String from =
        numbering == Numbering.PASS
            ? "(WITH pass AS MATERIALIZED (SELECT * FROM %s) SELECT *, row_number() OVER () - 1 AS %s FROM pass)"
                .formatted(entry.sql(), locator().substring(2))
            : entry.sql();
    return "SELECT %s FROM %s t WHERE %s%s"
        .formatted(
            list, from, condition, numbering == Numbering.PASS ? "" : " ORDER BY " + locator());
  }

  /** The condition that a row's box meets a window, which a GiST index serves. */
  String meets(Envelope window) {
    // An index holds floats.
    String corners =
        DoubleStream.of(window.getMinX(), window.getMinY(), window.getMaxX(), window.getMaxY())
            .mapToObj(
                end -> Double.toString(Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, end))))
            .collect(Collectors.joining(", "));
    return window.isNull()
        ? "false"
        : geometry + " && ST_MakeEnvelope(" + corners + ", " + srid + ")";
  }
}
