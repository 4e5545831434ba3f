package org.lapwing.internal.io.shapefile;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/**
 * Decodes one record of a .shp after another, for one thread. Every count is checked against the
 * record's length before anything is allocated for it.
 *
 * <p>A MultiPatch becomes its faces, seen from above.
 */
final class ShapeRecord {
  private static final int TRIANGLE_STRIP = 0;
  private static final int TRIANGLE_FAN = 1;
  private static final int OUTER_RING = 2;
  private static final int INNER_RING = 3;
  private static final int FIRST_RING = 4;
  private static final int RING = 5;

  /** A measure below this means that there is none. */
  private static final double NO_DATA = -1e38;

  private final ComponentFile shp;
  private final ComponentReader in;
  private final RecordIndex index;
  private final ShapeType layerType;
  private final ReadWarnings warnings;
  private final GeometryBuilder builder = new GeometryBuilder();

  /**
   * While a JTS geometry is built, the record's number for each vertex that the builder was given.
   */
  private @Nullable IntList traced;

  private int record;
  private long start;
  private long end;
  private int code;
  private ShapeType type = ShapeType.NULL;

  private int partCount;
  private int vertexCount;
  private long verticesAt;
  private int[] partStarts = new int[8];
  private double[] xy = new double[64];

  ShapeRecord(
      ComponentFile shp,
      ComponentReader in,
      RecordIndex index,
      ShapeType layerType,
      ReadWarnings warnings) {
    this.shp = shp;
    this.in = in;
    this.index = index;
    this.layerType = layerType;
    this.warnings = warnings;
  }

  void moveTo(int next) {
    record = next;
  }

  /**
   * The box of the record's vertices, whatever it states. It is empty for no geometry, and the
   * {@link UnreadableGeometry#place} of one that cannot be read.
   */
  Envelope box() {
    Envelope box = new Envelope();
    try {
      int count = readVertices() ? vertexCount : 0;
      for (int i = 0; i < 2 * count; i += 2) {
        if (Double.isFinite(xy[i]) && Double.isFinite(xy[i + 1])) {
          box.expandToInclude(xy[i], xy[i + 1]);
        }
      }
      return box;
    } catch (UnreadableGeometry e) {
      return e.place();
    }
  }

  /** The bytes of a record of polygons; null for any other, and for one without vertices. */
  byte @Nullable [] polygonContent() {
    if (!readVertices() || type != ShapeType.POLYGON) {
      return null;
    }
    byte[] content = new byte[Math.toIntExact(end - start)];
    in.copy(start, content);
    return content;
  }

  private Envelope statedPlace() {
    if (type == ShapeType.NULL || type == ShapeType.POINT || start + 36 > end) {
      return UnreadableGeometry.anywhere();
    }
    return UnreadableGeometry.stated(
        in.real(start + 4), in.real(start + 12), in.real(start + 20), in.real(start + 28));
  }

  /** Leaves the type null if the header is damaged. */
  private void readHeader() {
    type = ShapeType.NULL;
    start = index.start(record);
    long length = index.length(in, record);
    if (length < 0) {
      throw damaged("its length is not the one in the .shx");
    }
    end = start + length;
    require(start + 4);
    code = in.littleInt(start);
    ShapeType found = ShapeType.of(code);
    if (found == null
        || (found != layerType && found != ShapeType.NULL && layerType != ShapeType.NULL)) {
      throw damaged("its shape type, " + code + ", is not the layer's");
    }
    type = found;
  }

  /** Null for a null shape, and as in GDAL for one without vertices. */
  @Nullable PackedGeometry shape() {
    return readVertices() ? trace(null) : null;
  }

  @Nullable Geometry geometry() {
    if (!readVertices()) {
      return null;
    }
    int range = type == ShapeType.POINT ? 0 : 16;
    long position = verticesAt + 16L * vertexCount;
    long block = range + 8L * vertexCount;
    double[] z = null;
    double[] m = null;
    if (ShapeType.hasZ(code)) {
      z = ordinates(position + range);
      position += block;
    }
    if (ShapeType.allowsM(code) && position + block <= end) {
      m =
          Arrays.stream(ordinates(position + range))
              .map(v -> v < NO_DATA ? Double.NaN : v)
              .toArray();
      m = Arrays.stream(m).allMatch(Double::isNaN) ? null : m;
    }
    IntList numbers = new IntList();
    PackedGeometry shape = trace(numbers);
    Geometry geometry = shape.pathCount() == 0 ? Jts.FACTORY.createPolygon() : Jts.geometry(shape);
    return type.geometryType.wrap(
        z == null && m == null ? geometry : withOrdinates(geometry, shape, numbers, z, m));
  }

  /**
   * Adds Z and M to the shape's geometry, whose paths were closed and padded with their first
   * vertex.
   */
  private static Geometry withOrdinates(
      Geometry flat,
      PackedGeometry shape,
      IntList numbers,
      double @Nullable [] z,
      double @Nullable [] m) {
    GeometryEditor.CoordinateOperation lift =
        new GeometryEditor.CoordinateOperation() {
          private int path;

          @Override
          public Coordinate[] edit(Coordinate[] vertices, Geometry part) {
            for (int i = 0; i < vertices.length; i++) {
              int at = shape.start(path) + i;
              int n = numbers.get(at < shape.end(path) ? at : shape.start(path));
              Coordinate v = vertices[i];
              v.z = z == null ? Double.NaN : z[n];
              if (m != null) {
                vertices[i] =
                    z == null
                        ? new CoordinateXYM(v.x, v.y, m[n])
                        : new CoordinateXYZM(v.x, v.y, v.z, m[n]);
              }
            }
            path++;
            return vertices;
          }
        };
    return new GeometryEditor().edit(flat, lift);
  }

  private double[] ordinates(long position) {
    require(position + 8L * vertexCount);
    double[] values = new double[vertexCount];
    in.reals(position, values, vertexCount);
    return values;
  }

  private boolean readVertices() {
    readHeader();
    if (type == ShapeType.NULL) {
      return false;
    }
    readCounts();
    if (partCount < 0 || vertexCount < 0 || (partCount == 0 && vertexCount > 0)) {
      throw damaged("its counts of parts and vertices are impossible");
    }
    require(verticesAt + 16L * vertexCount);
    if (Math.max(vertexCount, partCount) > Limits.MAX_VERTICES) {
      throw unreadable(String.format(Locale.ROOT, "has over %,d vertices", Limits.MAX_VERTICES));
    }
    if (vertexCount == 0) {
      return false;
    }
    readPartStarts();
    if (xy.length < 2 * vertexCount) {
      xy = new double[2 * vertexCount];
    }
    in.reals(verticesAt, xy, 2 * vertexCount);
    return true;
  }

  private void readCounts() {
    partCount = 1;
    if (type == ShapeType.POINT) {
      vertexCount = 1;
      verticesAt = start + 4;
    } else if (type == ShapeType.MULTIPOINT) {
      require(start + 40);
      vertexCount = in.littleInt(start + 36);
      verticesAt = start + 40;
    } else {
      require(start + 44);
      partCount = in.littleInt(start + 36);
      vertexCount = in.littleInt(start + 40);
      verticesAt = start + 44 + (type == ShapeType.MULTIPATCH ? 8L : 4L) * partCount;
    }
  }

  private void readPartStarts() {
    if (partStarts.length <= partCount) {
      partStarts = new int[partCount + 1];
    }
    boolean listed = type != ShapeType.POINT && type != ShapeType.MULTIPOINT;
    for (int part = 0; part < partCount; part++) {
      int first = listed ? in.littleInt(start + 44 + 4L * part) : 0;
      if (part == 0 ? first != 0 : first < partStarts[part - 1] || first > vertexCount) {
        throw damaged("its parts are out of order");
      }
      partStarts[part] = first;
    }
    partStarts[partCount] = vertexCount;
  }

  private PackedGeometry trace(@Nullable IntList numbers) {
    traced = numbers;
    builder.clear();
    if (type == ShapeType.POLYGON) {
      traceRings();
    } else if (type == ShapeType.POLYLINE) {
      for (int part = 0; part < partCount; part++) {
        tracePart(part, PathRole.LINE);
      }
    } else if (type == ShapeType.MULTIPATCH) {
      traceFaces();
    } else {
      for (int vertex = 0; vertex < vertexCount; vertex++) {
        builder.begin(PathRole.POINT);
        add(vertex);
      }
    }
    return builder.build();
  }

  private void traceRings() {
    if (partCount == 1) {
      tracePart(0, PathRole.SHELL);
      return;
    }
    RingNesting nesting = new RingNesting(xy, partStarts, partCount);
    nesting.forEach((role, part) -> tracePart(part, role));
    if (nesting.contradictsWinding()) {
      warnings.once(
          "winding",
          "%s has rings that are wound the wrong way, as in record %d. A clockwise ring inside an anticlockwise one is read as its hole.",
          shp.label(),
          record);
    }
  }

  private void traceFaces() {
    int opener = -1;
    for (int part = 0; part < partCount; part++) {
      int kind = in.littleInt(start + 44 + 4L * partCount + 4L * part);
      switch (kind) {
        case TRIANGLE_STRIP, TRIANGLE_FAN -> traceTriangles(part, kind == TRIANGLE_FAN);
        case OUTER_RING, FIRST_RING -> tracePart(part, PathRole.SHELL);
        case INNER_RING -> tracePart(part, opener >= OUTER_RING ? PathRole.HOLE : PathRole.SHELL);
        case RING -> tracePart(part, opener == FIRST_RING ? PathRole.HOLE : PathRole.SHELL);
        default -> throw damaged("a part has the unknown type " + kind);
      }
      if (kind != INNER_RING && kind != RING) {
        opener = partStarts[part] < partStarts[part + 1] ? kind : -1;
      }
    }
  }

  private void traceTriangles(int part, boolean fan) {
    for (int last = partStarts[part] + 2; last < partStarts[part + 1]; last++) {
      int first = fan ? partStarts[part] : last - 2;
      builder.begin(PathRole.SHELL);
      add(first);
      add(last - 1);
      add(last);
      add(first);
    }
  }

  private void tracePart(int part, PathRole role) {
    builder.begin(role);
    for (int vertex = partStarts[part]; vertex < partStarts[part + 1]; vertex++) {
      add(vertex);
    }
  }

  private void add(int vertex) {
    double x = xy[2 * vertex];
    double y = xy[2 * vertex + 1];
    if (traced != null) {
      // JTS cannot close a ring on a vertex that is not a number.
      if (type.geometryType == GeometryType.MULTIPOLYGON && (Double.isNaN(x) || Double.isNaN(y))) {
        return;
      }
      traced.add(vertex);
    }
    builder.add(x, y);
  }

  private void require(long position) {
    if (position > end) {
      throw damaged("it is too short for what it claims to hold");
    }
  }

  private UnreadableGeometry damaged(String fault) {
    return unreadable("is damaged (" + fault + ")");
  }

  private UnreadableGeometry unreadable(String predicate) {
    return new UnreadableGeometry(
        shp.label() + ", record " + record, "its geometry " + predicate, statedPlace(), false);
  }
}
