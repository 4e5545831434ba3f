package org.lapwing.internal.geom.arrangement;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.KeyOrder;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.util.AssertionFailedException;

/**
 * The faces into which outlines cut a tile, each with the polygons that hold it.
 *
 * <p>If the {@link Edges} cannot be noded as they are, or their {@link Faces} do not add up to the
 * tile, JTS snaps or snap-rounds them first, on ever coarser tolerances. Only the roundest face is
 * located in the polygons. The others follow from it, since to cross an edge is to enter or leave
 * the polygons that own it: so slivers are labelled as surely as any face.
 */
public final class Arrangement {
  private static final int ATTEMPTS = 9;

  /** A face, and the positions in {@link Tile#partial} of the polygons that hold it. */
  public static final class Face {
    public final PackedGeometry shape;

    /** Its area over its perimeter: at most the radius of a circle that fits. */
    public final double roundness;

    public final BitSet inside = new BitSet();
    private final double area;
    private boolean labelled;

    Face(PackedGeometry shape) {
      this.shape = shape;
      area = Metric.PLANAR.area(shape);
      roundness = area / Metric.PLANAR.length(shape);
    }
  }

  private final Faces plan;
  private final List<int[]> owners;
  private final List<Face> faces;

  private Arrangement(Edges noded) {
    plan = new Faces(noded.owners.keySet());
    owners = List.copyOf(noded.owners.values());
    faces = IntStream.range(0, plan.size()).mapToObj(face -> new Face(plan.shape(face))).toList();
  }

  /** A length far above the rounding error of coordinates in this box. */
  public static double noise(Envelope box) {
    double x = Math.max(Math.abs(box.getMinX()), Math.abs(box.getMaxX()));
    double y = Math.max(Math.abs(box.getMinY()), Math.abs(box.getMaxY()));
    return 16 * Math.ulp(Math.max(x, y));
  }

  public static List<Face> of(Tile tile, ValidGeometry[] figures) {
    if (tile.box.minExtent() <= noise(tile.box)) {
      return List.of();
    }
    RuntimeException failure = null;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int level = (attempt - 1) / 2;
      double tolerance = noise(tile.box) * Math.pow(30, level);
      try {
        Edges edges =
            attempt == 0 ? Edges.of(tile) : Edges.of(tile).snapped(noder(attempt, tolerance));
        if (edges.node()) {
          Arrangement arrangement = new Arrangement(edges);
          if (arrangement.fills(tile.box, tolerance)) {
            return arrangement.labelled(tile, figures);
          }
        }
      } catch (TopologyException | AssertionFailedException | IllegalArgumentException e) {
        failure = e;
      }
    }
    throw new IllegalStateException("The outlines in " + tile.box + " cannot be noded", failure);
  }

  private static Noder noder(int attempt, double tolerance) {
    return attempt % 2 == 1
        ? new SnappingNoder(tolerance)
        : new SnapRoundingNoder(new PrecisionModel(Math.scalb(1.0, -Math.getExponent(tolerance))));
  }

  private boolean fills(Envelope box, double tolerance) {
    double area = faces.stream().mapToDouble(face -> face.area).sum();
    return Math.abs(area - box.getArea()) <= 8 * tolerance * box.getDiameter() + 1e-10 * area;
  }

  private List<Face> labelled(Tile tile, ValidGeometry[] figures) {
    IntList open = new IntList();
    for (int roundest : KeyOrder.of(faces.size(), face -> -faces.get(face).roundness)) {
      Face seed = faces.get(roundest);
      if (!seed.labelled) {
        Coordinate inner = InteriorPointArea.getInteriorPoint(Jts.geometry(seed.shape));
        for (int i = 0; i < tile.partial.size(); i++) {
          seed.inside.set(i, figures[tile.partial.get(i)].meets(new Envelope(inner)));
        }
        seed.labelled = true;
        open.add(roundest);
      }
      while (!open.isEmpty()) {
        spread(open.removeLast(), open);
      }
    }
    return faces;
  }

  private void spread(int face, IntList open) {
    for (int[] ring : plan.rings(face)) {
      for (int side : ring) {
        int neighbour = plan.beyond(side);
        if (neighbour != Faces.NONE && !faces.get(neighbour).labelled) {
          Face beyond = faces.get(neighbour);
          beyond.inside.or(faces.get(face).inside);
          for (int polygon : owners.get(side / 2)) {
            beyond.inside.flip(polygon);
          }
          beyond.labelled = true;
          open.add(neighbour);
        }
      }
    }
  }
}
