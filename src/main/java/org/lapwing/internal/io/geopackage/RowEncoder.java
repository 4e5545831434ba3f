package org.lapwing.internal.io.geopackage;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.DeclaredGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.PackedValues;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * Turns the rows of one layer into SQLite's records, and notes what kinds of geometry they have. It
 * touches no file, so each thread can have one of its own.
 */
abstract class RowEncoder implements TableWriter {
  /**
   * @param key null for a row that takes the next number
   * @param box empty for a row that has no place
   */
  record Row(@Nullable Long key, byte[] record, Envelope box) {}

  private final LayerDefinition definition;
  private final GeometryType declared;

  /** The declaration of the layer that this one is a copy of. */
  private final @Nullable DeclaredGeometry original;

  /** Whether that layer's single geometries become multi-geometries. */
  private final boolean widened;

  private final Records records;
  private final GeometryEncoder encoder;

  private boolean mixed;
  private boolean curved;
  private boolean reshaped;

  RowEncoder(LayerDefinition definition, Schema schema) {
    this.definition = definition;
    declared = schema.geometryType();
    original = schema.declared();
    widened = original != null && GeoPackageTable.geometryType(original.typeName()) != declared;
    Stream<String> geometry =
        declared == GeometryType.NONE ? Stream.of() : Stream.of(declared.name());
    records =
        new Records(
            Stream.concat(geometry, definition.fields().stream().map(Values::declaration))
                .toList());
    encoder = new GeometryEncoder((int) definition.system().id());
  }

  /** An encoder for more rows of the same layer. */
  RowEncoder(RowEncoder other) {
    definition = other.definition;
    declared = other.declared;
    original = other.original;
    widened = other.widened;
    records = new Records(other.records);
    encoder = new GeometryEncoder((int) definition.system().id());
  }

  abstract void accept(Row row);

  LayerDefinition definition() {
    return definition;
  }

  /** Adds what another encoder has noted to this one's {@link #content}. */
  void include(RowEncoder other) {
    mixed |= other.mixed;
    curved |= other.curved;
    reshaped |= other.reshaped;
    encoder.include(other.encoder);
  }

  @Override
  public void write(@Nullable Geometry geometry, @Nullable Object[] values) {
    add(
        null,
        geometry == null || declared == GeometryType.NONE ? null : encoder.encode(fitted(geometry)),
        values);
  }

  @Override
  public void writeShape(PackedGeometry shape, @Nullable Object[] values) {
    int dimension = shape.dimension();
    if ((declared == GeometryType.MULTIPOLYGON && dimension == 2)
        || (declared == GeometryType.MULTILINESTRING && dimension == 1)
        || (declared == GeometryType.MULTIPOINT && dimension == 0)) {
      add(null, encoder.encode(shape), values);
    } else {
      write(Jts.geometry(shape), values);
    }
  }

  @Override
  public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values) {
    fitted(segments);
    curved = true;
    add(null, encoder.encodeCurves(curves, segments), values);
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
    add(stored.hasKey() ? stored.id() : null, blob, row.values(stored::stored));
  }

  /** The blob must be the one that the encoder returned last. */
  private void add(@Nullable Long key, byte @Nullable [] blob, @Nullable Object[] values) {
    if (values.length != definition.fields().size()) {
      throw new IllegalArgumentException(values.length + " values for " + definition.fields());
    }
    int first = declared == GeometryType.NONE ? 0 : 1;
    if (first > 0) {
      records.value(0, blob);
    }
    for (int field = 0; field < values.length; ) {
      if (values[field] instanceof PackedValues packed) {
        packed.visit(first + field, records);
        field += packed.width();
      } else {
        records.value(first + field, values[field]);
        field++;
      }
    }
    accept(new Row(key, records.encode(), blob == null ? new Envelope() : encoder.box().copy()));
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
}
