package org.lapwing.internal.geom;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Seeded shapes on a grid so small that ties are the rule. */
public final class Drawn {
  /** Multiplies the rounds of the property tests: {@code -Dlapwing.rounds=100} for a long run. */
  public static final int ROUNDS = Integer.getInteger("lapwing.rounds", 1);

  public static final int SIDE = 6;

  public final Random random;

  public Drawn(long seed) {
    random = new Random(seed);
  }

  public static PackedGeometry read(String wkt) {
    try {
      return Jts.packed(new WKTReader().read(wkt));
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static ValidGeometry geometry(String wkt) {
    return clean(read(wkt));
  }

  public static ValidGeometry clean(PackedGeometry shape) {
    return new GeometryRepairer().repair(shape).geometry();
  }

  /** Every digit, which JTS's WKT does not keep. */
  public static String text(PackedGeometry... shapes) {
    StringBuilder text = new StringBuilder();
    for (PackedGeometry shape : shapes) {
      for (int path = 0; path < shape.pathCount(); path++) {
        text.append(' ').append(shape.role(path));
        for (int v = shape.start(path); v < shape.end(path); v++) {
          text.append(' ').append(shape.x(v)).append(' ').append(shape.y(v)).append(',');
        }
      }
      text.append(" ;");
    }
    return text.toString();
  }

  /**
   * Whether JTS, whose orientation test is not exact, puts a vertex on the wrong side of an edge.
   */
  private static boolean misleadsJts(PackedGeometry shape) {
    IntFunction<Coordinate> at = vertex -> new Coordinate(shape.x(vertex), shape.y(vertex));
    for (int from = 0; from + 1 < shape.vertexCount(); from++) {
      for (int v = 0; v < shape.vertexCount(); v++) {
        int exact = Segments.side(shape.coordinates(), from, from + 1, shape.coordinates(), v);
        if (exact != Orientation.index(at.apply(from), at.apply(from + 1), at.apply(v))
            || -exact != Orientation.index(at.apply(from + 1), at.apply(from), at.apply(v))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether JTS finds it valid. Where JTS is misled, Lapwing's own test has to decide. */
  public static boolean isValid(PackedGeometry shape) {
    boolean own = shape.isEmpty() || new GeometryRepairer().repair(shape).fault() == null;
    boolean jts = Jts.geometry(shape).isValid();
    return jts != own && misleadsJts(shape) ? own : jts;
  }

  public ValidGeometry ofDimension(int dimension) {
    if (dimension == 2) {
      return random.nextInt(3) == 0 ? tiles(3) : polygons();
    }
    GeometryBuilder builder = new GeometryBuilder();
    for (int paths = 1 + random.nextInt(3); paths > 0; paths--) {
      int vertices = dimension == 0 ? 1 : 2 + random.nextInt(3);
      builder.begin(dimension == 0 ? PathRole.POINT : PathRole.LINE);
      for (int i = 0; i < vertices; i++) {
        builder.add(grid(), grid());
      }
    }
    ValidGeometry geometry = clean(builder.build());
    return geometry == null ? ofDimension(dimension) : geometry;
  }

  /** Parts of two dimensions, which may lie on each other. */
  public ValidGeometry collection() {
    int high = 1 + random.nextInt(2);
    return clean(GeometryParts.join(List.of(ofDimension(random.nextInt(high)), ofDimension(high))));
  }

  /** Random rings as a shell and up to three more shells or holes. Rarely valid. */
  public PackedGeometry rings() {
    PackedGeometry shape = anyRing(PathRole.SHELL);
    for (int more = random.nextInt(4); more > 0; more--) {
      shape =
          GeometryParts.join(
              List.of(shape, anyRing(random.nextInt(3) == 0 ? PathRole.SHELL : PathRole.HOLE)));
    }
    return shape;
  }

  /** Valid polygons, grown ring by ring, whose rings often touch in the middle of an edge. */
  ValidGeometry polygons() {
    PackedGeometry shape =
        random.nextInt(4) == 0 ? read("POLYGON((0 0,6 0,6 6,0 6,0 0))") : PackedGeometry.EMPTY;
    int tries = random.nextInt(25);
    while (shape.isEmpty() || tries-- > 0) {
      PathRole role = shape.isEmpty() || random.nextInt(4) == 0 ? PathRole.SHELL : PathRole.HOLE;
      PackedGeometry grown = GeometryParts.join(List.of(shape, anyRing(role)));
      shape = Jts.geometry(grown).isValid() ? grown : shape;
    }
    return clean(shape);
  }

  /** The union of random halves of a grid's cells: many rings that touch at vertices. */
  public ValidGeometry tiles(int cells) {
    List<Geometry> halves = new ArrayList<>();
    double share = 0.3 + 0.65 * random.nextDouble();
    for (int cell = 0; cell < cells * cells; cell++) {
      int first = random.nextInt(2);
      for (int corner = first; corner < 4; corner += 2) {
        GeometryBuilder half = new GeometryBuilder().begin(PathRole.SHELL);
        for (int i = corner; i < corner + 3; i++) {
          half.add(2 * (cell % cells + (i + 1) / 2 % 2), 2 * (cell / cells + i / 2 % 2));
        }
        if (halves.isEmpty() || random.nextDouble() < share) {
          halves.add(Jts.geometry(half.build()));
        }
      }
    }
    Geometry union = OverlayNGRobust.union(halves);
    return clean(
        Jts.packed(random.nextBoolean() ? union : DouglasPeuckerSimplifier.simplify(union, 0)));
  }

  /** A ragged ring round a centre, in general position. */
  public ValidGeometry blob(double x, double y, double radius, int corners) {
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
    for (int i = 0; i < corners; i++) {
      double reach = radius * (0.6 + 0.4 * random.nextDouble());
      double angle = 2 * Math.PI * i / corners;
      builder.add(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
    }
    return clean(builder.build());
  }

  /** On half steps of the grid; often a segment or a point. */
  public Envelope box() {
    double x = random.nextInt(2 * SIDE + 1) / 2.0;
    double y = random.nextInt(2 * SIDE + 1) / 2.0;
    return new Envelope(
        x, x + random.nextInt(3) * random.nextInt(1, 4) / 2.0, y, y + random.nextInt(3));
  }

  public static ValidGeometry skewed(PackedGeometry shape, double angle, double offset) {
    return clean(moved(shape, angle, offset));
  }

  /** Turned and moved, so that rounding makes every tie a near tie. */
  public static PackedGeometry moved(PackedGeometry shape, double angle, double offset) {
    double[] xy = new double[shape.coordinates().length];
    for (int v = 0; v < shape.vertexCount(); v++) {
      xy[2 * v] = offset + (shape.x(v) * Math.cos(angle) - shape.y(v) * Math.sin(angle));
      xy[2 * v + 1] = offset + (shape.x(v) * Math.sin(angle) + shape.y(v) * Math.cos(angle));
    }
    return shape.withCoordinates(xy);
  }

  private PackedGeometry anyRing(PathRole role) {
    double x = grid();
    double y = grid();
    GeometryBuilder builder = new GeometryBuilder().begin(role).add(x, y);
    for (int corners = 2 + random.nextInt(role == PathRole.SHELL ? 4 : 2); corners > 0; corners--) {
      builder.add(grid(), grid());
    }
    return builder.add(x, y).build();
  }

  private double grid() {
    return random.nextInt(SIDE + 1);
  }
}
