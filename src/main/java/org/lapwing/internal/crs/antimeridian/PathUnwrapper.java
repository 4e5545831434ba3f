package org.lapwing.internal.crs.antimeridian;

import java.util.Arrays;
import org.lapwing.internal.crs.transform.MapPlane;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Lays out paths that go round the globe, by adding whole turns to their longitudes. */
public record PathUnwrapper(LongitudeRange range) {
  /** In radians, about a centimetre. A ring that comes nearer to a pole runs through it. */
  private static final double AT_POLE = 2e-9;

  /**
   * Makes the image of a shape from a round map continuous. Its edges are short, and its rings hold
   * the poles that they held on that map.
   */
  public PackedGeometry continuous(PackedGeometry image, PackedGeometry source, MapPlane map) {
    // A ring that holds a pole spans all longitudes, unless it is vast and holds both.
    if (image.envelope().getWidth() < range.circle / 2
        && source.envelope().getDiameter() * map.unit < MapPlane.EARTH_RADIUS) {
      return image;
    }
    GeometryBuilder out = new GeometryBuilder();
    for (int path = 0; path < image.pathCount(); ) {
      int first = path++;
      while (path < image.pathCount() && image.role(path) == PathRole.HOLE) {
        path++;
      }
      PackedGeometry[] paths = new PackedGeometry[path - first];
      boolean polar = false;
      for (int i = 0; i < paths.length; i++) {
        PackedGeometry own = alone(image, first + i);
        int[] turns = shortWay(own);
        PackedGeometry round =
            own.dimension() == 2
                ? roundPoles(own, turns, alone(source, first + i), map)
                : PackedGeometry.EMPTY;
        polar |= !round.isEmpty();
        paths[i] = round.isEmpty() ? shifted(own, turns) : round;
      }
      addPart(paths, polar, out);
    }
    return out.build();
  }

  /** The ground within a ring that holds a pole, or both; empty for another ring. */
  private PackedGeometry roundPoles(
      PackedGeometry ring, int[] turns, PackedGeometry source, MapPlane map) {
    Envelope box = ring.envelope();
    boolean north = holdsPole(source, map, 1);
    boolean south = holdsPole(source, map, -1);
    if (turns[turns.length - 1] != 0) {
      boolean nearerNorth = range.northPole - box.getMaxY() < box.getMinY() - range.southPole;
      boolean overNorth = north != south ? north : nearerNorth;
      return overPole(ring, turns, overNorth ? range.northPole : range.southPole);
    }
    if (!north && !south) {
      return PackedGeometry.EMPTY;
    }
    Envelope globe = new Envelope(range.west, range.east(), range.southPole, range.northPole);
    return Jts.shape(minus(Jts.FACTORY.toGeometry(globe), shifted(ring, turns)));
  }

  private static boolean holdsPole(PackedGeometry ring, MapPlane map, int side) {
    double[] image = map.image(0, side * Math.PI / 2);
    Coordinate pole = new Coordinate(image[0], image[1]);
    if (!ring.envelope().covers(pole)) {
      return false;
    }
    Geometry polygon = Jts.geometry(ring);
    return PointLocation.isInRing(pole, polygon.getCoordinates())
        && polygon.getBoundary().distance(Jts.FACTORY.createPoint(pole)) * map.unit
            > AT_POLE * MapPlane.EARTH_RADIUS;
  }

  private int[] shortWay(PackedGeometry path) {
    int[] turns = new int[path.vertexCount()];
    for (int i = 1; i < turns.length; i++) {
      turns[i] = turns[i - 1] - (int) Math.rint((path.x(i) - path.x(i - 1)) / range.circle);
    }
    return turns;
  }

  /** The western side stays where it is, and the other moves east past the seam. */
  private PackedGeometry shifted(PackedGeometry path, int[] turns) {
    int least = Arrays.stream(turns).min().orElse(0);
    double[] xy = path.coordinates().clone();
    for (int i = 0; i < turns.length; i++) {
      xy[2 * i] += (turns[i] - least) * range.circle;
    }
    return path.withCoordinates(xy);
  }

  private static PackedGeometry alone(PackedGeometry shape, int path) {
    PathRole role = shape.role(path);
    GeometryBuilder builder = new GeometryBuilder().begin(role.isRing() ? PathRole.SHELL : role);
    for (int vertex = shape.start(path); vertex < shape.end(path); vertex++) {
      builder.add(shape.x(vertex), shape.y(vertex));
    }
    return builder.build();
  }

  /**
   * The cap between a pole and a ring whose turns do not cancel. It is opened at the vertex nearest
   * the pole, so that the cut crosses no edge.
   */
  PackedGeometry overPole(PackedGeometry ring, int[] turns, double pole) {
    int edges = ring.vertexCount() - 1;
    int cut = 0;
    for (int i = 1; i < edges; i++) {
      cut = Math.abs(ring.y(i) - pole) < Math.abs(ring.y(cut) - pole) ? i : cut;
    }
    // Rounded so that both sides of the cut are whole circles apart, and meet again.
    double startX = ring.x(cut) + 4 * range.circle - 4 * range.circle;
    double endX = startX + turns[edges] * range.circle;
    GeometryBuilder builder = new GeometryBuilder().begin(PathRole.SHELL);
    builder.add(startX, pole).add(startX, ring.y(cut));
    for (int step = cut + 1; step < cut + edges; step++) {
      int i = step % edges;
      int turn = turns[i] - turns[cut] + (step >= edges ? turns[edges] : 0);
      builder.add(ring.x(i) + turn * range.circle, ring.y(i));
    }
    return builder.add(endX, ring.y(cut)).add(endX, pole).add(startX, pole).build();
  }

  /**
   * Adds a point, a line, or a shell with its holes, each of which is continuous by itself.
   *
   * @param polar whether one of the rings holds a pole
   */
  void addPart(PackedGeometry[] paths, boolean polar, GeometryBuilder out) {
    if (polar) {
      // The holes of a cap may lie across its cut, so they are taken out in one range.
      Geometry cap = wrapped(paths[0]);
      for (int i = 1; i < paths.length; i++) {
        cap = minus(cap, paths[i]);
      }
      PackedGeometry shape = Jts.shape(cap);
      for (int path = 0; path < shape.pathCount(); path++) {
        out.addPath(shape, path);
      }
      return;
    }
    out.addPath(paths[0], 0);
    Envelope shell = paths[0].envelope();
    for (int i = 1; i < paths.length; i++) {
      Envelope hole = paths[i].envelope();
      double apart = shell.covers(hole) ? 0 : shell.centre().x - hole.centre().x;
      double shift = Math.rint(apart / range.circle) * range.circle;
      out.begin(PathRole.HOLE);
      for (int vertex = 0; vertex < paths[i].vertexCount(); vertex++) {
        out.add(paths[i].x(vertex) + shift, paths[i].y(vertex));
      }
    }
  }

  private Geometry minus(Geometry ground, PackedGeometry hole) {
    return OverlayNGRobust.overlay(ground, wrapped(hole), OverlayNG.DIFFERENCE);
  }

  private Geometry wrapped(PackedGeometry polygons) {
    return Jts.geometry(range.wrap(SeamCutter.valid(polygons)));
  }
}
