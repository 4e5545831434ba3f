package org.lapwing.internal.format.geopackage;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.format.Table;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;

/** A layer of a GeoPackage. Each cursor has a connection of its own, and nothing else has one. */
final class GeoPackageTable implements Table {
  /** A window over more than this share of the layer's box is quicker without the R-tree. */
  private static final double INDEXED_SHARE = 0.1;

  private static final int IDS_PER_QUERY = 1 << 16;

  private final Connections connections;
  private final String label;
  private final Schema schema;
  private final Columns columns;
  private final @Nullable RtreeReader rtree;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();

  private record GeometryColumn(String name, String type, long srsId) {}

  GeoPackageTable(
      Connections connections, String label, Database database, String name, boolean features)
      throws SQLException {
    this.connections = connections;
    this.label = label;
    Consumer<String> warn = warning -> warnings.add(label + ": " + warning);
    if (features) {
      GeometryColumn geometry = geometryColumn(database, name);
      columns = Columns.read(database, name, geometry.name(), warn);
      Crs crs = ReferenceSystems.read(database, geometry.srsId(), warn);
      schema = new Schema(name, geometryType(geometry.type()), crs, columns.fields());
      rtree = RtreeReader.find(database, name, columns, warn);
    } else {
      columns = Columns.read(database, name, null, warn);
      schema = new Schema(name, GeometryType.NONE, Crs.NONE, columns.fields());
      rtree = null;
    }
  }

  private static GeometryColumn geometryColumn(Database database, String table)
      throws SQLException {
    List<GeometryColumn> found =
        database.list(
            row -> new GeometryColumn(Database.text(row, 1), Database.text(row, 2), row.getLong(3)),
            "SELECT column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns"
                + " WHERE table_name = ? COLLATE NOCASE",
            table);
    if (found.isEmpty()) {
      throw new SQLException("the file names no geometry column for it");
    }
    return found.get(0);
  }

  /** Curved types go by the linear types that they are read as. */
  private static GeometryType geometryType(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "POINT" -> GeometryType.POINT;
      case "LINESTRING", "CIRCULARSTRING", "COMPOUNDCURVE", "CURVE" -> GeometryType.LINESTRING;
      case "POLYGON", "CURVEPOLYGON", "SURFACE", "TRIANGLE" -> GeometryType.POLYGON;
      case "MULTIPOINT" -> GeometryType.MULTIPOINT;
      case "MULTILINESTRING", "MULTICURVE" -> GeometryType.MULTILINESTRING;
      case "MULTIPOLYGON", "MULTISURFACE", "POLYHEDRALSURFACE", "TIN" -> GeometryType.MULTIPOLYGON;
      case "GEOMETRYCOLLECTION", "GEOMCOLLECTION" -> GeometryType.GEOMETRYCOLLECTION;
      default -> GeometryType.GEOMETRY;
    };
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String geometryColumn() {
    return Objects.requireNonNullElse(columns.geometry(), "geom");
  }

  @Override
  public @Nullable String idColumn() {
    return columns.id();
  }

  @Override
  public List<Path> files() {
    return connections.files();
  }

  @Override
  public long estimatedSize() {
    String counted = rtree == null ? columns.from() : rtree.entries();
    return connections.read(database -> database.number("SELECT count(*) FROM " + counted));
  }

  /** The box in the table of contents is only informative, so without an R-tree this is a scan. */
  @Override
  public Envelope bounds() {
    if (rtree != null) {
      return connections.read(rtree::bounds);
    }
    Envelope bounds = new Envelope();
    try (Rows rows = scan(null, new int[0])) {
      while (rows.next()) {
        Shape shape = rows.shape();
        if (shape != null) {
          bounds.expandToInclude(shape.envelope());
        }
      }
    }
    return bounds;
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    if (window != null && rtree != null) {
      Envelope bounds = bounds();
      if (!(window.intersection(bounds).getArea() > INDEXED_SHARE * bounds.getArea())) {
        Object[] box = {window.getMinX(), window.getMaxX(), window.getMinY(), window.getMaxY()};
        String condition = columns.idSql() + " IN (" + rtree.search() + ")";
        return rows(fields, new GeoPackageRows.Selection(condition, 1, run -> box, null, null));
      }
    }
    return rows(fields, new GeoPackageRows.Selection("1", 1, run -> new Object[0], window, null));
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    String condition = columns.idSql() + " IN (SELECT value FROM json_each(?))";
    int runs = (ids.length + IDS_PER_QUERY - 1) / IDS_PER_QUERY;
    IntFunction<Object[]> slice =
        run -> {
          int from = run * IDS_PER_QUERY;
          int to = Math.min(ids.length, from + IDS_PER_QUERY);
          return new Object[] {Arrays.toString(Arrays.copyOfRange(ids, from, to))};
        };
    return rows(fields, new GeoPackageRows.Selection(condition, runs, slice, null, ids));
  }

  private Rows rows(int[] fields, GeoPackageRows.Selection selection) {
    return new GeoPackageRows(connections, label, columns, fields, selection, warnings::add);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    connections.close();
  }
}
