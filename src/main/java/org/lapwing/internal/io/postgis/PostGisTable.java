package org.lapwing.internal.io.postgis;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableLayer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * A table or a view. It follows edits of its rows, unless it is {@link #pinned}. Its cursors share
 * the transaction of their {@link Snapshot}; outside one, each has a connection of its own.
 */
final class PostGisTable implements Table {
  private final DatabasePath database;
  private final TableLayout layout;
  private final Set<Message> warnings;

  /** The last state that was seen. */
  private volatile @Nullable TableState latest;

  /** The checksum that the rows must have, if the table is pinned. */
  private final @Nullable String pin;

  /** Work on the layer as a transaction sees it. */
  private interface Query<T> {
    T run(ServerTransaction transaction, TableState state) throws SQLException;
  }

  private PostGisTable(
      DatabasePath database, TableLayout layout, Set<Message> warnings, @Nullable String pin) {
    this.database = database;
    this.layout = layout;
    this.warnings = warnings;
    this.pin = pin;
  }

  static Table open(DatabasePath database, DatabaseLayers.Entry entry) {
    TableLayout layout;
    try (ServerTransaction transaction = ServerTransaction.reading(database, List.of())) {
      layout = new TableLayout(transaction, entry);
    } catch (SQLException e) {
      // A view that fails does not keep the other layers from being described.
      throw new UnreadableLayer(
          ServerErrors.of("read", database + " (layer " + entry.name() + ")", e)
              .message()
              .toString(),
          e);
    }
    PostGisTable table = new PostGisTable(database, layout, new CopyOnWriteArraySet<>(), null);
    if (layout.srid > 0 && !layout.schema.crs().isDefined()) {
      table.warnings.add(
          Message.of(
              "%s: spatial_ref_sys has no definition of the SRID %s that Lapwing can read. Give the CRS with %s.",
              table.label(), layout.srid, OptionKey.CRS));
    }
    return table;
  }

  @Override
  public Schema schema() {
    return layout.schema;
  }

  @Override
  public String label() {
    return database + " (layer " + layout.schema.name() + ")";
  }

  @Override
  public String geometryColumn() {
    return Objects.requireNonNullElse(layout.entry.geometry(), "geom");
  }

  @Override
  public @Nullable String idColumn() {
    return layout.key;
  }

  /** A primary key that is no integer still names a row better than its position does. */
  @Override
  public @Nullable String shownIdField() {
    return layout.columns.stream()
        .filter(column -> column.key() && column.field().type() != FieldType.BLOB)
        .map(TableColumn::name)
        .findAny()
        .orElse(null);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public DatabasePath database() {
    return database;
  }

  /** The planner's estimate, which costs no pass. */
  @Override
  public long estimatedSize() {
    String plan =
        read(
            (transaction, state) ->
                transaction.texts("EXPLAIN SELECT FROM " + layout.entry.sql()).get(0));
    Matcher rows = Pattern.compile("rows=(\\d{1,18}) width=\\d+\\)$").matcher(plan);
    return rows.find() ? Long.parseLong(rows.group(1)) : 0;
  }

  @Override
  public Envelope bounds() {
    return read((transaction, state) -> state.bounds(transaction));
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return cursor(fields, window == null ? "true" : layout.meets(window), null);
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    String type = layout.numbering == TableLayout.Numbering.PLACE ? "text[]::tid[]" : "int8[]";
    return cursor(fields, layout.locator() + " = ANY (?::" + type + ")", ids);
  }

  @Override
  public Table pinned() {
    return pin != null
        ? this
        : read(
            (transaction, state) -> {
              PostGisTable pinned =
                  new PostGisTable(database, layout, warnings, state.checksum(transaction));
              pinned.latest = state;
              return pinned;
            });
  }

  @Override
  public List<Message> warnings() {
    return List.copyOf(warnings);
  }

  private Rows cursor(int[] fields, String condition, long @Nullable [] ids) {
    boolean own = Snapshot.of(this) == null;
    ServerTransaction transaction = transaction();
    try {
      return run(
          transaction,
          (open, state) ->
              new PostGisRows(
                  new PostGisRows.Origin(layout, label(), open, own, state, warnings::add),
                  fields,
                  condition,
                  ids));
    } catch (RuntimeException e) {
      if (own) {
        transaction.close();
      }
      throw e;
    }
  }

  private <T> T read(Query<T> query) {
    return Snapshot.of(this) == null
        ? Snapshot.during(List.of(this), () -> read(query))
        : run(transaction(), query);
  }

  private <T> T run(ServerTransaction transaction, Query<T> query) {
    try {
      return query.run(transaction, state(transaction));
    } catch (SQLException e) {
      throw ServerErrors.of("read", label(), e);
    }
  }

  /**
   * The transaction of this thread's snapshot, which all its layers in the database share, or a new
   * one.
   */
  private ServerTransaction transaction() {
    Snapshot snapshot = Snapshot.of(this);
    if (snapshot == null) {
      return begin(List.of(this));
    }
    return snapshot.once(
        database,
        ServerTransaction.class,
        () -> {
          ServerTransaction shared = begin(snapshot.tables());
          snapshot.onEnd(shared::close);
          return shared;
        });
  }

  private ServerTransaction begin(List<Table> tables) {
    List<String> locked = new ArrayList<>();
    for (Table table : tables) {
      // No other kind can be locked.
      if (table instanceof PostGisTable other
          && other.database.equals(database)
          && "rpv".contains(other.layout.entry.kind())) {
        locked.add(other.layout.entry.sql());
      }
    }
    return ServerTransaction.reading(database, locked);
  }

  private TableState state(ServerTransaction transaction) throws SQLException {
    String snapshot = transaction.texts("SELECT txid_current_snapshot()::text").get(0);
    // A view may show other rows although nothing was written.
    boolean lasting = pin != null || layout.entry.isStored();
    String seen = lasting ? snapshot : transaction.texts("SELECT now()::text").get(0);
    TableState state = latest;
    if (state == null || !state.snapshot.equals(seen)) {
      state = new TableState(layout, seen);
      requireOneSrid(transaction);
      if (pin != null && !pin.equals(state.checksum(transaction))) {
        throw changed(label());
      }
      latest = state;
    }
    return state;
  }

  private void requireOneSrid(ServerTransaction transaction) throws SQLException {
    List<String> other =
        transaction.texts(
            "SELECT ST_SRID(g)::text FROM (SELECT %s AS g FROM %s t%s) t WHERE ST_SRID(g) <> ? AND NOT ST_IsEmpty(g) LIMIT 1"
                .formatted(
                    layout.geometry, layout.entry.sql(), layout.fixedSrid ? " LIMIT 100" : ""),
            layout.srid);
    if (!other.isEmpty()) {
      throw layout.fixedSrid
          ? changed(label())
          : new UnreadableLayer(
              "%s mixes the SRIDs %s and %s. Name a view that brings them into one, with ST_Transform or ST_SetSRID."
                  .formatted(label(), layout.srid, other.get(0)));
    }
  }

  static LapwingException changed(String label) {
    return new LapwingException(label + " has changed since it was read. Open it again.");
  }
}
