package org.lapwing.internal.io.geopackage;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.DeclaredGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.LayerStyle;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * Writes the rows of one layer into the staged file. Ids count from 1, except that rows which are
 * copied from a GeoPackage keep theirs.
 */
final class LayerWriter implements TableWriter {
  private final Database database;
  private final Path destination;
  private final LayerDefinition definition;
  private final GeometryType declared;

  /** The declaration of the layer that this one is a copy of. */
  private final @Nullable DeclaredGeometry original;

  /** Whether that layer's single geometries become multi-geometries. */
  private final boolean widened;

  private final BatchInsert rows;
  private final RtreeWriter rtree;
  private final GeometryEncoder encoder;
  private boolean mixed;
  private boolean curved;
  private boolean reshaped;
  private long count;
  private @Nullable LayerStyle style;
  private @Nullable String qml;

  LayerWriter(Database database, Path destination, LayerDefinition definition, Schema schema)
      throws SQLException {
    GeometryType type = schema.geometryType();
    original = schema.declared();
    widened = original != null && GeoPackageTable.geometryType(original.typeName()) != type;
    this.database = database;
    this.destination = destination;
    this.definition = definition;
    declared = type;
    definition.create(database, type.name());
    int width = definition.fields().size() + (type == GeometryType.NONE ? 1 : 2);
    rows = new BatchInsert(database, definition.name(), width);
    rtree = new RtreeWriter(database, definition.rtree(), RtreeWriter.RUN);
    encoder = new GeometryEncoder((int) definition.system().id());
  }

  LayerDefinition definition() {
    return definition;
  }

  void setStyle(LayerStyle style) {
    this.style = style;
  }

  /** The finished layer's style. Null if it has none, or no one kind of geometry to draw. */
  @Nullable String qml() {
    return qml;
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) {
    insert(
        geometry == null || declared == GeometryType.NONE ? null : encoder.encode(fitted(geometry)),
        values);
  }

  @Override
  public void writeShape(PackedGeometry shape, @Nullable Object[] values) {
    if (declared == GeometryType.MULTIPOLYGON && shape.dimension() == 2) {
      insert(encoder.encodePolygons(shape), values);
    } else {
      write(Jts.geometry(shape), values);
    }
  }

  @Override
  public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values) {
    fitted(segments);
    curved = true;
    insert(encoder.encodeCurves(curves, segments), values);
  }

  @Override
  public void copy(CopiedRow row) {
    if (!(row.cursor() instanceof GeoPackageRows stored)) {
      Geometry geometry = row.geometry();
      byte[] curves = geometry == null || row.changed() != null ? null : row.cursor().curves();
      if (geometry == null || curves == null) {
        write(geometry, row.values());
      } else {
        // Arcs are written as a multi-geometry, which a layer of single ones does not allow.
        mixed |= !(geometry instanceof GeometryCollection);
        writeCurves(curves, geometry, row.values());
      }
      return;
    }
    Geometry changed = row.changed();
    byte[] blob =
        changed != null ? encoder.encode(fitted(changed)) : encoder.copy(stored.blob(), widened);
    curved |= encoder.hasCopiedCurves();
    reshaped |= changed != null;
    insert(stored.hasKey() ? stored.id() : count + 1, blob, row.values(stored::stored));
  }

  private void insert(byte @Nullable [] blob, @Nullable Object[] values) {
    insert(count + 1, blob, values);
  }

  /** The blob must be the one that the encoder returned last. */
  private void insert(long id, byte @Nullable [] blob, @Nullable Object[] values) {
    if (values.length != definition.fields().size()) {
      throw new IllegalArgumentException(values.length + " values for " + definition.fields());
    }
    try {
      count++;
      rows.add(id);
      if (declared != GeometryType.NONE) {
        rows.add(blob);
      }
      if (blob != null && !encoder.box().isNull()) {
        rtree.add(id, encoder.box());
      }
      for (Object value : values) {
        rows.add(Values.stored(value));
      }
    } catch (SQLException e) {
      throw SqlErrors.writing(destination, e);
    }
  }

  /** Wraps a single geometry for a layer of multi-geometries, and notes one of another type. */
  private Geometry fitted(Geometry geometry) {
    Geometry wrapped = declared.wrap(geometry);
    mixed |= !GeometryType.nameOf(wrapped).equalsIgnoreCase(declared.name());
    return wrapped;
  }

  /** A layer that got geometries of another type than it declared is declared to hold any. */
  LayerDefinition.Content content() {
    GeometryType type = mixed ? GeometryType.GEOMETRY : declared;
    return new LayerDefinition.Content(
        type,
        typeName(type),
        curved,
        encoder.bounds(),
        Math.max(presence(encoder.withZ()), original == null ? 0 : original.z()),
        Math.max(presence(encoder.withM()), original == null ? 0 : original.m()));
  }

  /** A copy keeps its original's type where it can. A curved type includes its linear one. */
  private String typeName(GeometryType type) {
    String before = original == null ? "" : original.typeName();
    boolean allowsCurves = before.matches("(MULTI)?(CURVE|SURFACE)|CURVEPOLYGON|COMPOUNDCURVE");
    // A changed feature is a plain polygon, which these types do not include.
    boolean faces = before.matches("TRIANGLE|TIN|POLYHEDRALSURFACE");
    if (!mixed && !widened && (allowsCurves || (faces && !reshaped))) {
      return before;
    }
    boolean withCurves = allowsCurves || (curved && (original == null || widened));
    if (withCurves && type == GeometryType.MULTIPOLYGON) {
      return "MULTISURFACE";
    }
    return withCurves && type == GeometryType.MULTILINESTRING ? "MULTICURVE" : type.name();
  }

  private int presence(long having) {
    return having == 0 ? 0 : having == encoder.count() ? 1 : 2;
  }

  private List<@Nullable Object> distinct(Field field, int limit) {
    String sql =
        "SELECT DISTINCT %s FROM %s LIMIT ?"
            .formatted(Database.quote(field.name()), Database.quote(definition.name()));
    try {
      List<@Nullable Object> values = new ArrayList<>();
      database.forEach(row -> values.add(Values.read(row.getObject(1), field.type())), sql, limit);
      return values;
    } catch (SQLException e) {
      throw SqlErrors.writing(destination, e);
    }
  }

  /** Writes the last rows and the R-tree, and lists the layer. */
  void finish(String now) throws SQLException {
    rows.flush();
    if (declared != GeometryType.NONE) {
      rtree.finish();
    }
    LayerDefinition.Content content = content();
    definition.register(database, content, now);
    if (style != null) {
      qml =
          switch (content.type()) {
            case POINT, MULTIPOINT -> style.qml(0, this::distinct);
            case LINESTRING, MULTILINESTRING -> style.qml(1, this::distinct);
            case POLYGON, MULTIPOLYGON -> style.qml(2, this::distinct);
            default -> null;
          };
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
}
