package org.lapwing.internal.crs;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Brings coordinates from one CRS into another, x first, vertex by vertex. Thread-safe. */
public final class Transform {
  private static final int EDGE_SAMPLES = 256;
  private static final int GRID_SAMPLES = 32;

  private final Crs from;
  private final Crs to;
  private final @Nullable Steps steps;

  /** The range is that of a target in which x is a longitude. */
  private record Steps(
      Projection source,
      DatumShift shift,
      Projection target,
      @Nullable Longitudes range,
      @Nullable Tear tear) {
    void move(double[] point) {
      source.inverse(point);
      shift.apply(point);
      target.forward(point);
    }

    void toDegrees(double[] point) {
      source.inverse(point);
      shift.apply(point);
      point[0] = Math.toDegrees(point[0]);
      point[1] = Math.toDegrees(point[1]);
    }

    void fromDegrees(double[] point) {
      point[0] = Math.toRadians(point[0]);
      point[1] = Math.toRadians(point[1]);
      target.forward(point);
    }
  }

  private Transform(Crs from, Crs to, @Nullable Steps steps) {
    this.from = from;
    this.to = to;
    this.steps = steps;
  }

  /** Between equal CRSs, or two undefined ones, the identity. Fails if just one is undefined. */
  public static Transform between(Crs from, Crs to) {
    if (from.isSameAs(to)) {
      return new Transform(from, to, null);
    }
    Definition source = from.definition();
    Definition target = to.definition();
    if (source == null || target == null) {
      throw new LapwingException(
          "Cannot transform between %s and a layer that has no CRS. Name its CRS with --crs (--crs-b for the second layer)."
              .formatted(source == null ? to : from));
    }
    if (source.kind == Definition.Kind.LOCAL || target.kind == Definition.Kind.LOCAL) {
      throw new LapwingException(
          "Cannot transform from %s to %s: a local CRS has no place on the Earth. Name the true CRS with --crs or --crs-b."
              .formatted(from, to));
    }
    DatumShift shift = new DatumShift(source, target);
    Projection forward = Projection.of(target);
    Longitudes range = forward instanceof Cylindrical map ? map.longitudes() : null;
    return new Transform(
        from, to, new Steps(Projection.of(source), shift, forward, range, Tear.of(target)));
  }

  public boolean isIdentity() {
    return steps == null;
  }

  /** Whether x is a longitude in the target, or in proportion to one. */
  public boolean isOntoCylinder() {
    return steps != null && steps.range != null;
  }

  /** Sentences for the user: that a datum shift is approximate, or unknown. */
  public List<String> warnings() {
    return steps == null ? List.of() : steps.shift.warnings();
  }

  /**
   * Fails for a vertex that has no image; one that is not finite stays so. A shape that crosses the
   * antimeridian of a geographic, Mercator or plate carrée target is cut there, as RFC 7946 asks,
   * and so is one that crosses a {@link Tear}; but between two geographic CRSs longitudes keep
   * their turn and their jumps, for {@link Longitudes} to judge.
   */
  public Shape apply(Shape shape) {
    if (steps == null) {
      return shape;
    }
    if (steps.tear != null) {
      Shape degrees = continuous(move(shape, steps::toDegrees, shape), steps.tear.range(), steps);
      return move(steps.tear.cut(degrees), steps::fromDegrees, shape);
    }
    Shape moved = move(shape, steps::move, shape);
    if (steps.range == null || (from.isGeographic() && to.isGeographic())) {
      return moved;
    }
    Shape continuous = continuous(moved, steps.range, steps);
    return steps.range.holds(continuous) ? continuous : steps.range.wrap(Seam.valid(continuous));
  }

  private Shape continuous(Shape moved, Longitudes range, Steps along) {
    if (from.isGeographic()) {
      return range.unwrap(moved);
    }
    return along.source instanceof Cylindrical ? moved : range.unwrapComputed(moved);
  }

  /** A failure names a vertex of the shape as it was given. */
  private Shape move(Shape shape, Consumer<double[]> step, Shape given) {
    double[] moved = shape.coordinates().clone();
    double[] point = new double[3];
    for (int i = 0; i < moved.length; i += 2) {
      if (move(step, moved[i], moved[i + 1], point)) {
        moved[i] = point[0];
        moved[i + 1] = point[1];
      } else if (Double.isFinite(moved[i]) && Double.isFinite(moved[i + 1])) {
        boolean uncut = hasSamePaths(shape, given);
        int vertex = uncut ? i / 2 : 0;
        throw failure(
            (uncut ? "the point " : "the shape at ") + given.x(vertex) + ", " + given.y(vertex));
      }
    }
    return shape.withCoordinates(moved);
  }

  /** As for a shape. A geometry that is not cut keeps its type and its parts. */
  public Geometry apply(Geometry geometry) {
    if (steps == null || geometry.isEmpty()) {
      return geometry;
    }
    Shape shape = Jts.shape(geometry);
    Shape moved = apply(shape);
    if (!hasSamePaths(shape, moved)) {
      return Jts.geometry(moved);
    }
    Geometry copy = geometry.copy();
    copy.apply(new Overwrite(moved));
    return copy;
  }

  private static boolean hasSamePaths(Shape a, Shape b) {
    return a.vertexCount() == b.vertexCount() && a.withCoordinates(b.coordinates()).equals(b);
  }

  /**
   * A box round the image of a box, as far as it has one, from points on its edges and within it.
   * In degrees the result may run past 180, and takes in a pole that the box holds.
   */
  public Envelope apply(Envelope box) {
    if (steps == null || box.isNull()) {
      return new Envelope(box);
    }
    double circle = steps.source instanceof Cylindrical ? 0 : to.fullCircle();
    boolean recentre = circle > 0;
    double[] point = new double[3];
    double centre = move(steps::move, box.centre().x, box.centre().y, point) ? point[0] : 0;
    Envelope image = new Envelope();
    for (int i = 0; i <= EDGE_SAMPLES; i++) {
      boolean onEdge = i == 0 || i == EDGE_SAMPLES;
      int stride = EDGE_SAMPLES / GRID_SAMPLES;
      for (int j = 0;
          j <= EDGE_SAMPLES;
          j += onEdge ? 1 : i % stride == 0 ? stride : EDGE_SAMPLES) {
        double x =
            i == EDGE_SAMPLES ? box.getMaxX() : box.getMinX() + box.getWidth() * i / EDGE_SAMPLES;
        double y =
            j == EDGE_SAMPLES ? box.getMaxY() : box.getMinY() + box.getHeight() * j / EDGE_SAMPLES;
        if (move(steps::move, x, y, point)) {
          double turns = recentre ? Math.rint((point[0] - centre) / circle) : 0;
          image.expandToInclude(point[0] - turns * circle, point[1]);
        }
      }
    }
    if (image.isNull()) {
      throw failure(
          "the extent %s,%s,%s,%s"
              .formatted(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
    }
    for (int side = -1; recentre && side <= 1; side += 2) {
      double[] pole = {0, side * Math.PI / 2};
      steps.source.forward(pole);
      if (box.covers(pole[0], pole[1])) {
        image.expandToInclude(0, side * circle / 4);
        image.init(-circle / 2, circle / 2, image.getMinY(), image.getMaxY());
      }
    }
    return steps.range == null || to.isGeographic() ? image : steps.range.enclose(image);
  }

  private static boolean move(Consumer<double[]> step, double x, double y, double[] point) {
    point[0] = x;
    point[1] = y;
    step.accept(point);
    return Double.isFinite(point[0]) && Double.isFinite(point[1]);
  }

  private LapwingException failure(String what) {
    return new LapwingException(
        "Cannot transform %s from %s to %s: it lies outside what one of them maps. Check the CRSs (--crs, --crs-b, --extent-crs), and that x comes first."
            .formatted(what, from, to));
  }

  /** Gives a geometry's vertices, in order, the places of a shape's. */
  private static final class Overwrite implements CoordinateSequenceFilter {
    private final Shape places;
    private int vertex;

    Overwrite(Shape places) {
      this.places = places;
    }

    @Override
    public void filter(CoordinateSequence sequence, int index) {
      sequence.setOrdinate(index, CoordinateSequence.X, places.x(vertex));
      sequence.setOrdinate(index, CoordinateSequence.Y, places.y(vertex++));
    }

    @Override
    public boolean isDone() {
      return false;
    }

    @Override
    public boolean isGeometryChanged() {
      return true;
    }
  }
}
