package org.lapwing.internal.io.geopackage;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.LayerStyle;
import org.lapwing.internal.io.spi.Schema;

/**
 * Writes the rows of one layer into the staged file. Ids count from 1, except that rows which are
 * copied from a GeoPackage keep theirs, and must come in their order.
 */
final class LayerWriter extends RowEncoder {
  private final Path destination;
  private final GeometryType declared;
  private final TablePages rows;
  private final @Nullable RtreeWriter rtree;
  private long count;
  private @Nullable LayerStyle style;
  private @Nullable String qml;

  /** Creates the layer's tables, in a turn of SQLite's at the file. */
  LayerWriter(
      PageFile file, Database database, Path destination, LayerDefinition definition, Schema schema)
      throws SQLException {
    super(definition, schema);
    this.destination = destination;
    declared = schema.geometryType();
    definition.create(database, declared.name());
    rows = new TablePages(file, database, definition.name());
    rtree =
        declared == GeometryType.NONE
            ? null
            : new RtreeWriter(
                RtreeTables.paged(file, database, definition.rtree()),
                RtreeWriter.RUN,
                file.work());
  }

  void setStyle(LayerStyle style) {
    this.style = style;
  }

  /** The finished layer's style. Null if it has none, or no one kind of geometry to draw. */
  @Nullable String qml() {
    return qml;
  }

  @Override
  void accept(Row row) {
    count++;
    long id = row.key() == null ? count : row.key();
    rows.add(id, row.record());
    if (rtree != null && !row.box().isNull()) {
      try {
        rtree.add(id, row.box());
      } catch (SQLException e) {
        throw SqlErrors.writing(destination, e);
      }
    }
  }

  @Override
  public Batch batch() {
    return new Encoded();
  }

  /** Writes the last pages of the rows and the R-tree. */
  void finishPages() throws SQLException {
    rows.finish();
    if (rtree != null) {
      rtree.finish();
    }
  }

  /** Lists the layer, once its pages are finished. */
  void register(Database database, String now) throws SQLException {
    LayerDefinition definition = definition();
    if (rtree != null) {
      rtree.writeRoot(database, definition.rtree());
    }
    database.execute(
        "INSERT INTO sqlite_sequence SELECT ?, max(%1$s, 0) FROM %2$s ORDER BY %1$s DESC LIMIT 1"
            .formatted(Database.quote(definition.key()), Database.quote(definition.name())),
        definition.name());
    LayerDefinition.Content content = content();
    definition.register(database, content, now);
    if (style != null) {
      int dimension =
          switch (content.type()) {
            case POINT, MULTIPOINT -> 0;
            case LINESTRING, MULTILINESTRING -> 1;
            case POLYGON, MULTIPOLYGON -> 2;
            default -> -1;
          };
      qml =
          dimension < 0
              ? null
              : style.qml(dimension, (field, limit) -> distinct(database, field, limit));
    }
    if (!content.typeName().equals(declared.name())) {
      // Stored rows do not depend on the type's name, so the declaration alone can change.
      database.execute("PRAGMA writable_schema = ON");
      database.execute(
          "UPDATE sqlite_master SET sql = ? WHERE type = 'table' AND name = ?",
          definition.createTable(content.typeName()),
          definition.name());
      database.execute("PRAGMA writable_schema = OFF");
    }
  }

  private List<@Nullable Object> distinct(Database database, Field field, int limit) {
    String sql =
        "SELECT DISTINCT %s FROM %s LIMIT ?"
            .formatted(Database.quote(field.name()), Database.quote(definition().name()));
    try {
      List<@Nullable Object> values = new ArrayList<>();
      database.forEach(row -> values.add(Values.read(row.getObject(1), field.type())), sql, limit);
      return values;
    } catch (SQLException e) {
      throw SqlErrors.writing(destination, e);
    }
  }

  private final class Encoded extends RowEncoder implements Batch {
    private final List<Row> held = new ArrayList<>();
    private long bytes;

    Encoded() {
      super(LayerWriter.this);
    }

    @Override
    void accept(Row row) {
      held.add(row);
      bytes += row.record().length;
    }

    @Override
    public boolean isFull() {
      return bytes > MOST_BYTES;
    }

    @Override
    public void append() {
      held.forEach(LayerWriter.this::accept);
      LayerWriter.this.include(this);
    }
  }
}
