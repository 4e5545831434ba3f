package org.lapwing.internal.coverage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.refine.Figure;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.FastNodingValidator;
import org.locationtech.jts.noding.IntersectionAdder;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.util.AssertionFailedException;

/**
 * The faces into which outlines cut a tile, each with the polygons that hold it.
 *
 * <p>JTS nodes the lines and builds the faces. If the noding is not valid, or the faces do not add
 * up to the tile, it is redone by snapping and by snap-rounding, on ever coarser tolerances. Only
 * the roundest face is located in the polygons. The others follow from it, since to cross an edge
 * is to enter or leave the polygons that own it: so slivers are labelled as surely as any face.
 */
final class Arrangement {
  private static final int ATTEMPTS = 9;

  /** A face, and the positions in {@link Tile#partial} of the polygons that hold it. */
  static final class Face {
    final Polygon polygon;

    /** Its area over its perimeter: at most the radius of a circle that fits. */
    final double roundness;

    final BitSet inside = new BitSet();
    private final List<Edge> edges = new ArrayList<>();
    private boolean labelled;

    Face(Polygon polygon) {
      this.polygon = polygon;
      roundness = polygon.getArea() / polygon.getLength();
    }
  }

  private static final class Edge {
    final List<IntList> owners = new ArrayList<>(1);
    final List<Face> faces = new ArrayList<>(2);
  }

  private Arrangement() {}

  /** A length far above the rounding error of coordinates in this box. */
  static double noise(Envelope box) {
    double x = Math.max(Math.abs(box.getMinX()), Math.abs(box.getMaxX()));
    double y = Math.max(Math.abs(box.getMinY()), Math.abs(box.getMaxY()));
    return 16 * Math.ulp(Math.max(x, y));
  }

  static List<Face> of(Tile tile, Figure[] figures) {
    if (tile.box.minExtent() <= noise(tile.box)) {
      return List.of();
    }
    RuntimeException failure = null;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int level = (attempt - 1) / 2;
      double tolerance = noise(tile.box) * Math.pow(30, level);
      try {
        List<Face> faces = faces(node(tile, noder(attempt, tolerance)));
        double area = faces.stream().mapToDouble(face -> face.polygon.getArea()).sum();
        double doubt = 8 * tolerance * tile.box.getDiameter() + 1e-10 * area;
        if (Math.abs(area - tile.box.getArea()) <= doubt) {
          label(faces, tile, figures);
          return faces;
        }
      } catch (TopologyException | AssertionFailedException | IllegalArgumentException e) {
        failure = e;
      }
    }
    throw new IllegalStateException("The outlines in " + tile.box + " cannot be noded", failure);
  }

  private static Noder noder(int attempt, double tolerance) {
    if (attempt == 0) {
      return new MCIndexNoder(new IntersectionAdder(new RobustLineIntersector()));
    }
    return attempt % 2 == 1
        ? new SnappingNoder(tolerance)
        : new SnapRoundingNoder(new PrecisionModel(Math.scalb(1.0, -Math.getExponent(tolerance))));
  }

  private static Map<Segment, Edge> node(Tile tile, Noder noder) {
    List<SegmentString> lines = new ArrayList<>();
    lines.add(
        new NodedSegmentString(Jts.FACTORY.toGeometry(tile.box).getCoordinates(), new IntList()));
    tile.lines.forEach((line, owners) -> lines.add(new NodedSegmentString(line.ends(), owners)));
    noder.computeNodes(lines);
    Map<Segment, Edge> edges = new LinkedHashMap<>();
    for (Object noded : (Collection<?>) noder.getNodedSubstrings()) {
      SegmentString string = (SegmentString) noded;
      for (int i = 1; i < string.size(); i++) {
        Segment piece = Segment.of(string.getCoordinate(i - 1), string.getCoordinate(i));
        if (!piece.isPoint()) {
          edges.computeIfAbsent(piece, key -> new Edge()).owners.add((IntList) string.getData());
        }
      }
    }
    // Checked once equal pieces are one: where many lines run together, their pairs are too many.
    new FastNodingValidator(
            edges.keySet().stream().map(edge -> new BasicSegmentString(edge.ends(), null)).toList())
        .checkValid();
    return edges;
  }

  private static List<Face> faces(Map<Segment, Edge> edges) {
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.setCheckRingsValid(false);
    edges.keySet().forEach(edge -> polygonizer.add(Jts.FACTORY.createLineString(edge.ends())));
    List<Face> faces = new ArrayList<>();
    for (Object built : (Collection<?>) polygonizer.getPolygons()) {
      Polygon polygon = (Polygon) built;
      Face face = new Face(polygon);
      faces.add(face);
      for (int hole = -1; hole < polygon.getNumInteriorRing(); hole++) {
        LineString ring = hole < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(hole);
        for (int i = 1; i < ring.getNumPoints(); i++) {
          Edge edge = edges.get(Segment.of(ring.getCoordinateN(i - 1), ring.getCoordinateN(i)));
          if (edge != null) {
            edge.faces.add(face);
            face.edges.add(edge);
          }
        }
      }
    }
    return faces;
  }

  private static void label(List<Face> faces, Tile tile, Figure[] figures) {
    Deque<Face> open = new ArrayDeque<>();
    for (Face seed : faces.stream().sorted(Comparator.comparing(f -> -f.roundness)).toList()) {
      if (!seed.labelled) {
        Coordinate inner = InteriorPointArea.getInteriorPoint(seed.polygon);
        for (int i = 0; i < tile.partial.size(); i++) {
          seed.inside.set(i, figures[tile.partial.get(i)].meets(new Envelope(inner)));
        }
        seed.labelled = true;
        open.add(seed);
      }
      while (!open.isEmpty()) {
        spread(open.remove(), open);
      }
    }
  }

  private static void spread(Face face, Deque<Face> open) {
    for (Edge edge : face.edges) {
      for (Face beyond : edge.faces) {
        if (!beyond.labelled) {
          beyond.inside.or(face.inside);
          for (IntList owners : edge.owners) {
            for (int i = 0; i < owners.size(); i++) {
              beyond.inside.flip(owners.get(i));
            }
          }
          beyond.labelled = true;
          open.add(beyond);
        }
      }
    }
    face.edges.clear();
  }
}
