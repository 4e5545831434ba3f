package org.lapwing.internal.io.wkb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Turns a layer's arcs into short segments, so that features that share any stretch of a circle get
 * the very same vertices along it, and still only touch. Immutable once it is read.
 *
 * <p>Each arc is noded: it is cut at every vertex of the layer that lies on it. Neighbours then
 * have the same pieces, wherever they split the circle and whichever way they run. A piece is
 * divided evenly, by the angle that the first arc over it gave, since three other points would
 * round differently.
 */
public final class ArcNodes {
  /** How far a segment may lie from its arc, in metres: well under the width of a hairline. */
  public static final double TOLERANCE = 0.00025;

  /** The same as a share of the radius, which holds areas to 3 millionths: a step of 0.25°. */
  private static final double OF_RADIUS = 2.4e-6;

  /** The least tolerance, as a share of the coordinates. It bounds the vertices of any circle. */
  private static final double OF_COORDINATES = 1e-11;

  /** One pass over a layer's geometries, as GeoPackage blobs or as bare well-known binary. */
  public interface Blobs<E extends Exception> {
    void forEach(Consumer<byte @Nullable []> action) throws E;
  }

  /** A straight line between two nodes, the lesser first. */
  private record Chord(Coordinate from, Coordinate to) {}

  /** Divides each arc by itself, in metres. */
  public static final ArcNodes NONE = new ArcNodes(1);

  private final double tolerance;

  /** For each arc, its ends and the nodes between them, in its own direction. */
  private final Map<Arc, List<Coordinate>> nodes = new LinkedHashMap<>();

  /** The angles of the different pieces over a chord; anticlockwise is positive. */
  private final Map<Chord, List<Double>> angles = new HashMap<>();

  private ArcNodes(double metresPerUnit) {
    tolerance = TOLERANCE / metresPerUnit;
  }

  /** Takes two passes over the layer, and memory for each of its arcs. */
  public static <E extends Exception> ArcNodes read(Blobs<E> blobs, double metresPerUnit) throws E {
    ArcNodes layer = new ArcNodes(metresPerUnit);
    forEachFeature(
        blobs,
        (vertices, arcs) -> arcs.forEach(arc -> layer.nodes.putIfAbsent(arc, new ArrayList<>())));
    STRtree tree = new STRtree();
    for (Arc arc : layer.nodes.keySet()) {
      Envelope box = arc.box();
      box.expandBy(layer.tolerance(arc));
      tree.insert(box, arc);
    }
    forEachFeature(
        blobs,
        (vertices, arcs) -> {
          for (Coordinate vertex : vertices) {
            tree.query(new Envelope(vertex), arc -> layer.offer(vertex, (Arc) arc));
          }
        });
    layer.nodes.replaceAll(layer::inOrder);
    layer.nodes.forEach(layer::addPieces);
    return layer;
  }

  /** About how many vertices an arc gains. */
  int steps(Arc arc) {
    return steps(arc.sweep(), arc.radius(), tolerance(arc));
  }

  /**
   * The vertices strictly between an arc's ends. Z and M change evenly between its three points.
   */
  public List<Coordinate> between(Arc arc) {
    List<Coordinate> cuts = nodes.getOrDefault(arc, List.of(arc.start(), arc.middle(), arc.end()));
    List<Coordinate> vertices = new ArrayList<>();
    for (int i = 1; i < cuts.size(); i++) {
      Chord chord = chord(cuts, i);
      List<Coordinate> piece = divide(chord, sharedAngle(chord, angle(arc, cuts, i), arc));
      if (!chord.from.equals2D(cuts.get(i - 1))) {
        Collections.reverse(piece);
      }
      vertices.addAll(piece);
      vertices.add(cuts.get(i));
    }
    vertices.remove(vertices.size() - 1);
    vertices.replaceAll(vertex -> withZm(vertex, arc));
    return vertices;
  }

  /** The stored vertices and the arcs of each feature that can be read. */
  private static <E extends Exception> void forEachFeature(
      Blobs<E> blobs, BiConsumer<Coordinate[], List<Arc>> action) throws E {
    Wkb wkb = new Wkb();
    blobs.forEach(
        blob -> {
          try {
            if (blob != null && blob.length > 0) {
              if (blob[0] == 'G') {
                wkb.open(blob);
              } else {
                wkb.openBare(blob, 0, blob.length);
              }
              GeometryDecoder decoder = new GeometryDecoder(wkb);
              action.accept(decoder.decode().getCoordinates(), decoder.arcs());
            }
          } catch (Wkb.Malformed ignored) {
            // The cursor that comes to this feature reports it.
          }
        });
  }

  private void offer(Coordinate vertex, Arc arc) {
    if (arc.passes(vertex, tolerance(arc))) {
      nodes.computeIfAbsent(arc, absent -> new ArrayList<>()).add(vertex);
    }
  }

  /**
   * Orders the nodes along an arc. Of nodes within the tolerance of each other the least is kept,
   * so the arc's direction does not matter.
   */
  private List<Coordinate> inOrder(Arc arc, List<Coordinate> found) {
    found.sort(Comparator.comparingDouble(arc::angleTo));
    List<Coordinate> cuts = new ArrayList<>(List.of(arc.start()));
    for (Coordinate node : found) {
      Coordinate last = cuts.get(cuts.size() - 1);
      if (node.distance(last) > tolerance(arc)) {
        cuts.add(node);
      } else if (node.compareTo(last) < 0) {
        cuts.set(cuts.size() - 1, node);
      }
    }
    if (cuts.size() == 1) {
      cuts.add(arc.middle());
    }
    cuts.add(arc.end());
    return cuts;
  }

  private void addPieces(Arc arc, List<Coordinate> cuts) {
    for (int i = 1; i < cuts.size(); i++) {
      Chord chord = chord(cuts, i);
      double angle = sharedAngle(chord, angle(arc, cuts, i), arc);
      List<Double> known = angles.computeIfAbsent(chord, absent -> new ArrayList<>(1));
      if (!known.contains(angle)) {
        known.add(angle);
      }
    }
  }

  private static Chord chord(List<Coordinate> cuts, int end) {
    Coordinate from = cuts.get(end - 1);
    Coordinate to = cuts.get(end);
    return from.compareTo(to) < 0 ? new Chord(from, to) : new Chord(to, from);
  }

  /** The angle of the piece that ends at this cut, in the direction of its chord. */
  private static double angle(Arc arc, List<Coordinate> cuts, int end) {
    double to = end == cuts.size() - 1 ? arc.sweep() : arc.angleTo(cuts.get(end));
    double angle = arc.turn() * (to - arc.angleTo(cuts.get(end - 1)));
    return cuts.get(end - 1).compareTo(cuts.get(end)) < 0 ? angle : -angle;
  }

  /** The first known angle that bulges from the chord as far as this one does, or else this one. */
  private double sharedAngle(Chord chord, double angle, Arc arc) {
    double half = chord.from.distance(chord.to) / 2;
    for (double known : angles.getOrDefault(chord, List.of())) {
      if (half * Math.abs(StrictMath.tan(known / 4) - StrictMath.tan(angle / 4))
          <= tolerance(arc)) {
        return known;
      }
    }
    return angle;
  }

  private List<Coordinate> divide(Chord chord, double angle) {
    double dx = chord.to.x - chord.from.x;
    double dy = chord.to.y - chord.from.y;
    double sine = StrictMath.sin(angle / 2);
    double radius = Math.hypot(dx, dy) / Math.abs(2 * sine);
    int steps = steps(Math.abs(angle), radius, tolerance(chord.from, radius));
    List<Coordinate> vertices = new ArrayList<>();
    for (int step = 1; step < steps; step++) {
      double part = angle * step / steps;
      double scale = StrictMath.sin(part / 2) / sine;
      double cos = scale * StrictMath.cos((part - angle) / 2);
      double sin = scale * StrictMath.sin((part - angle) / 2);
      vertices.add(
          new Coordinate(
              chord.from.x + (dx * cos - dy * sin), chord.from.y + (dx * sin + dy * cos)));
    }
    return vertices;
  }

  private static int steps(double angle, double radius, double tolerance) {
    return (int) Math.ceil(angle / Math.sqrt(8 * tolerance / radius));
  }

  private double tolerance(Arc arc) {
    return tolerance(arc.start(), arc.radius());
  }

  private double tolerance(Coordinate place, double radius) {
    double size = Math.max(radius, Math.max(Math.abs(place.x), Math.abs(place.y)));
    return Math.min(OF_RADIUS * radius, Math.max(tolerance, OF_COORDINATES * size));
  }

  /** A vertex at this place, with Z and M interpolated if the arc has them. */
  private static Coordinate withZm(Coordinate place, Arc arc) {
    Coordinate vertex = arc.start().copy();
    vertex.x = place.x;
    vertex.y = place.y;
    if (Double.isNaN(vertex.getZ()) && Double.isNaN(vertex.getM())) {
      return vertex;
    }
    double at = arc.angleTo(place);
    double middle = arc.angleTo(arc.middle());
    Coordinate from = arc.middle();
    Coordinate to = at < middle ? arc.start() : arc.end();
    double share = (at - middle) / (at < middle ? -middle : arc.sweep() - middle);
    if (!Double.isNaN(vertex.getZ())) {
      vertex.setZ(from.getZ() + share * (to.getZ() - from.getZ()));
    }
    if (!Double.isNaN(vertex.getM())) {
      vertex.setM(from.getM() + share * (to.getM() - from.getM()));
    }
    return vertex;
  }
}
