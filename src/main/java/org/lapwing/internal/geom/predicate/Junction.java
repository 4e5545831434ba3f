package org.lapwing.internal.geom.predicate;

import java.util.ArrayList;
import java.util.List;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;

/**
 * The edges of two geometries that run through one vertex, as spokes in exact angular order. It
 * shows which sectors are interior where any number of rings meet. The first geometry is polygonal.
 */
public final class Junction {
  /**
   * An edge seen from the point.
   *
   * @param second whether it belongs to the second geometry
   * @param edge the first vertex of the edge on which its ring leaves the point
   * @param opens whether the interior lies anticlockwise of it
   */
  public record Spoke(double x, double y, boolean second, int edge, boolean opens) {}

  /** A sector inside both geometries, anticlockwise from the first spoke to the last. */
  public record Sector(Spoke first, Spoke last) {}

  private final double x;
  private final double y;
  private final List<Spoke> spokes = new ArrayList<>(4);

  public Junction(double x, double y) {
    this.x = x;
    this.y = y;
  }

  /**
   * Adds every ring that runs through the point.
   *
   * @param inverted whether the geometry stands for all that lies outside it
   */
  public Junction addRings(ValidGeometry geometry, boolean second, boolean inverted) {
    double[] xy = geometry.coordinates();
    geometry.anyEdgeThrough(
        x,
        y,
        (from, to) -> {
          if (!Segments.isAt(xy, to, x, y)) {
            addRing(geometry, from, second, inverted);
          }
          return false;
        });
    return this;
  }

  /** Adds the ring that leaves the point on this edge. */
  public void addRing(ValidGeometry geometry, int edge, boolean second, boolean inverted) {
    int back = RingContacts.previous(geometry, edge, x, y);
    add(new Spoke(geometry.x(edge + 1), geometry.y(edge + 1), second, edge, !inverted));
    add(new Spoke(geometry.x(back), geometry.y(back), second, edge, inverted));
  }

  public List<Spoke> spokes() {
    return spokes;
  }

  /** The sectors inside both geometries. Where spokes of both coincide, the first's is named. */
  public List<Sector> shared() {
    List<Sector> sectors = new ArrayList<>(2);
    for (int i = 0; i < spokes.size(); i++) {
      // No spoke lies within a sector, so it runs from one spoke to the next.
      Spoke first = spokes.get(i);
      Spoke last = spokes.get((i + 1) % spokes.size());
      if (first.opens && isInside(!first.second, i) && compare(first, last) != 0) {
        sectors.add(new Sector(preferFirstFigure(i, -1), preferFirstFigure(i + 1, 1)));
      }
    }
    return sectors;
  }

  /** Whether a geometry's interior follows the spoke at this position. */
  private boolean isInside(boolean second, int position) {
    for (int back = 1; back < spokes.size(); back++) {
      Spoke spoke = at(position - back);
      if (spoke.second == second) {
        return spoke.opens;
      }
    }
    return false;
  }

  private Spoke preferFirstFigure(int position, int toward) {
    Spoke spoke = at(position);
    Spoke neighbour = at(position + toward);
    return spoke.second && compare(spoke, neighbour) == 0 ? neighbour : spoke;
  }

  private Spoke at(int position) {
    return spokes.get(Math.floorMod(position, spokes.size()));
  }

  private void add(Spoke spoke) {
    int position = spokes.size();
    while (position > 0 && compare(spokes.get(position - 1), spoke) > 0) {
      position--;
    }
    spokes.add(position, spoke);
  }

  private int compare(Spoke one, Spoke other) {
    return Segments.compareAngles(x, y, one.x, one.y, other.x, other.y);
  }
}
