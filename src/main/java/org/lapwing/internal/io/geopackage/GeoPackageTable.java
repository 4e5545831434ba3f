package org.lapwing.internal.io.geopackage;

import static org.lapwing.internal.io.geopackage.CoreTables.NAMED;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.geopackage.GeoPackageRows.Selection;
import org.lapwing.internal.io.spi.DeclaredGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * A layer of a GeoPackage. It follows edits of its rows, unless it is {@link #pinned}. Its cursors
 * share the transaction of their {@link Snapshot}; outside one, each has its own.
 */
final class GeoPackageTable implements Table {
  private final Connections connections;
  private final Schema schema;
  private final Columns columns;
  private final @Nullable GeometryColumn geometry;
  private final Set<Message> warnings;

  /** The last state that was seen, by this table or by a pinned copy of it. */
  private final AtomicReference<LayerState> latest;

  private final @Nullable Pin pin;

  private record GeometryColumn(String name, DeclaredGeometry declared, long srsId) {}

  /** A state, and its checksum, which another thread works out while an index is built. */
  private record Pin(LayerState state, CompletableFuture<Long> checksum) {}

  GeoPackageTable(Connections connections, Reading reading, String name, boolean features)
      throws SQLException {
    this.connections = connections;

    warnings = new CopyOnWriteArraySet<>();
    geometry = features ? geometryColumn(reading.database, name) : null;
    columns = Columns.read(reading.database, name, geometry == null ? null : geometry.name());
    ReferenceSystems.Entry system =
        geometry == null ? null : ReferenceSystems.find(reading.database, geometry.srsId());
    if (geometry != null && system == null && geometry.srsId() > 0) {
      warnings.add(
          Message.of(
              "%s: the file does not define its srs_id %s. Give the CRS with %s.",
              label(), geometry.srsId(), OptionKey.CRS));
    }
    GeometryType type =
        geometry == null ? GeometryType.NONE : geometryType(geometry.declared().typeName());
    DeclaredGeometry declared = geometry == null ? null : geometry.declared();
    schema =
        system == null
            ? new Schema(name, type, Crs.NONE, columns.fields(), null, declared)
            : new Schema(name, type, system.crs(), columns.fields(), system.epoch(), declared);
    latest = new AtomicReference<>(new LayerState(columns, schema.crs(), reading));
    pin = null;
  }

  private GeoPackageTable(GeoPackageTable table, Pin pin) {
    connections = table.connections;

    schema = table.schema;
    columns = table.columns;
    geometry = table.geometry;
    warnings = table.warnings;
    latest = table.latest;
    this.pin = pin;
  }

  private static GeometryColumn geometryColumn(Database database, String table)
      throws SQLException {
    List<GeometryColumn> found =
        database.list(
            row ->
                new GeometryColumn(
                    Database.text(row, 1),
                    new DeclaredGeometry(
                        Database.text(row, 2).toUpperCase(Locale.ROOT),
                        row.getInt(4),
                        row.getInt(5)),
                    row.getLong(3)),
            "SELECT column_name, geometry_type_name, srs_id, z, m FROM gpkg_geometry_columns"
                + NAMED,
            table);
    if (found.isEmpty()) {
      throw new SQLException("the file names no geometry column for it");
    }
    return found.get(0);
  }

  /** Curved types go by the linear types that they are read as. */
  static GeometryType geometryType(String name) {
    return switch (name) {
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
    return connections.label;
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
  public @Nullable String shownIdField() {
    return columns.shownId();
  }

  @Override
  public long estimatedSize() {
    return connections.read(join(), reading -> state(reading).estimatedSize(reading.database));
  }

  @Override
  public Envelope bounds() {
    return connections.read(join(), reading -> state(reading).filter(reading.database).bounds());
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return splits(1, window, fields).get(0);
  }

  @Override
  public List<Rows> splits(int n, @Nullable Envelope window, int[] fields) {
    return cursors(
        n,
        fields,
        reading ->
            window == null
                ? Selection.all(null)
                : state(reading).filter(reading.database).within(window));
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    return fetchSplits(1, ids, fields).get(0);
  }

  @Override
  public List<Rows> fetchSplits(int n, long[] ids, int[] fields) {
    return cursors(n, fields, reading -> Selection.of(ids, columns));
  }

  /** Each cursor has a connection of its own. Rows that are numbered by position are not split. */
  private List<Rows> cursors(int n, int[] fields, Connections.Query<Selection> selection) {
    Snapshot snapshot = Snapshot.of(this);
    return connections.read(
        join(),
        reading -> {
          if (snapshot != null && !reading.stamps.equals(connections.in(snapshot).stamps)) {
            throw connections.changed();
          }
          LayerState state = state(reading);
          requirePinned(state, reading, snapshot);
          Selection whole = selection.run(reading);
          List<Reading> readings = connections.sameState(reading, columns.id() == null ? 1 : n);
          try {
            List<Selection> parts = whole.split(readings.size(), reading.database, columns);
            return Rows.openAll(
                parts.size(),
                i ->
                    new GeoPackageRows(
                        connections, readings.get(i), state, fields, parts.get(i), warnings::add));
          } finally {
            readings.forEach(Reading::close);
          }
        });
  }

  /** The transaction of this thread's snapshot while that lasts, or else a new one. */
  private Reading join() {
    Snapshot snapshot = Snapshot.of(this);
    Reading shared = snapshot == null ? null : connections.in(snapshot);
    return shared != null && shared.share() ? shared : connections.begin();
  }

  private LayerState state(Reading reading) throws SQLException {
    LayerState state = reading.layers.get(schema.name());
    if (state == null) {
      state = Objects.requireNonNull(latest.get());
      if (!state.isSeenBy(reading)) {
        Database database = reading.database;
        if (!columns.equals(Columns.read(database, schema.name(), columns.geometry()))
            || (geometry != null && !geometry.equals(geometryColumn(database, schema.name())))) {
          throw outdated();
        }
        state = new LayerState(columns, schema.crs(), reading);
        latest.set(state);
      }
      reading.layers.put(schema.name(), state);
    }
    return state;
  }

  @Override
  public Table pinned() {
    if (pin != null) {
      return this;
    }
    Reading reading = connections.begin();
    LayerState state =
        connections.read(
            reading,
            first -> {
              LayerState seen = state(first);
              first.share();
              return seen;
            });
    CompletableFuture<Long> checksum =
        CompletableFuture.supplyAsync(
                () -> connections.read(reading, same -> state.checksum(same.database)),
                job -> new Thread(job, "lapwing-checksum").start())
            .exceptionally(unreadable -> -1L);
    return new GeoPackageTable(this, new Pin(state, checksum));
  }

  private void requirePinned(LayerState state, Reading reading, @Nullable Snapshot snapshot)
      throws SQLException {
    if (pin == null) {
      return;
    }
    if (snapshot != null) {
      // The lock of the checksum's thread must not outlast the build.
      snapshot.onRelease(pin.checksum::join);
    }
    if (!state.equals(pin.state) && state.checksum(reading.database) != pin.checksum.join()) {
      throw outdated();
    }
  }

  private LapwingException outdated() {
    return new LapwingException(label() + " has changed since it was read. Open it again.");
  }

  @Override
  public boolean isOutdated() {
    Snapshot snapshot = Snapshot.of(this);
    return snapshot != null && !connections.in(snapshot).stamps.equals(connections.stamps());
  }

  @Override
  public List<Message> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    connections.close();
  }
}
