package org.lapwing.internal.crs.antimeridian;

import static org.lapwing.internal.geom.repair.GeometryRepairer.makeValid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.overlay.Overlay;
import org.locationtech.jts.geom.Envelope;

/**
 * Builds one geometry whose longitudes are continuous, path by path, by adding whole turns to them.
 * A ring that circles a pole becomes the polar cap within it.
 */
public final class PathUnwrapper {
  private final LongitudeRange range;
  private final List<PackedGeometry> parts = new ArrayList<>();

  /** The point, the line, or the shell and holes that are being added. */
  private final List<PackedGeometry> paths = new ArrayList<>();

  /** Whether one of those paths is a ring that holds a pole. */
  private boolean polar;

  public PathUnwrapper(LongitudeRange range) {
    this.range = range;
  }

  /**
   * Adds a path whose edges all go the short way round the globe.
   *
   * @param north whether it is a ring that holds the North Pole
   * @param south whether it is a ring that holds the South Pole
   */
  public void addShortWay(PackedGeometry geometry, int index, boolean north, boolean south) {
    PathRole role = geometry.role(index);
    PackedGeometry path = copy(geometry, index, role.isRing() ? PathRole.SHELL : role, 0);
    int[] turns = new int[path.vertexCount()];
    for (int i = 1; i < turns.length; i++) {
      turns[i] = turns[i - 1] - (int) Math.rint((path.x(i) - path.x(i - 1)) / range.circle());
    }
    if (role.isRing() && turns[turns.length - 1] != 0) {
      Envelope box = path.envelope();
      boolean nearerNorth = range.northPole() - box.getMaxY() < box.getMinY() - range.southPole();
      addCap(role, path, turns, north != south ? north : nearerNorth);
    } else if (north || south) {
      // The ring does not wind round the globe, so it holds all that lies outside its image.
      Envelope globe =
          new Envelope(range.west(), range.east(), range.southPole(), range.northPole());
      add(role, Overlay.difference(GeometryParts.box(globe), wrapped(shifted(path, turns))), true);
    } else {
      add(role, shifted(path, turns), false);
    }
  }

  /**
   * Adds the cap between a pole and a ring whose turns do not cancel. The ring is opened at the
   * vertex nearest the pole, so that the cut crosses no edge.
   */
  void addCap(PathRole role, PackedGeometry ring, int[] turns, boolean north) {
    double pole = north ? range.northPole() : range.southPole();
    int edges = ring.vertexCount() - 1;
    int cut = 0;
    for (int i = 1; i < edges; i++) {
      cut = Math.abs(ring.y(i) - pole) < Math.abs(ring.y(cut) - pole) ? i : cut;
    }
    // This rounds x so that the two sides of the cut are exactly whole turns apart, and meet again.
    double startX = ring.x(cut) + 4 * range.circle() - 4 * range.circle();
    double endX = startX + turns[edges] * range.circle();
    GeometryBuilder cap = new GeometryBuilder().begin(PathRole.SHELL);
    cap.add(startX, pole).add(startX, ring.y(cut));
    for (int step = cut + 1; step < cut + edges; step++) {
      int i = step % edges;
      int turn = turns[i] - turns[cut] + (step >= edges ? turns[edges] : 0);
      cap.add(ring.x(i) + turn * range.circle(), ring.y(i));
    }
    add(role, cap.add(endX, ring.y(cut)).add(endX, pole).add(startX, pole).build(), true);
  }

  /** Adds a path that is continuous. A hole is given as a polygon of its own. */
  void add(PathRole role, PackedGeometry path, boolean holdsPole) {
    if (role != PathRole.HOLE) {
      endPart();
    }
    paths.add(path);
    polar |= holdsPole;
  }

  public PackedGeometry build() {
    endPart();
    return GeometryParts.join(parts);
  }

  private void endPart() {
    if (polar) {
      // The holes of a cap may lie across its cut, so all rings are first brought into the range.
      parts.add(paths.stream().map(this::wrapped).reduce(Overlay::difference).orElseThrow());
    } else if (!paths.isEmpty()) {
      parts.add(paths.get(0));
      Envelope shell = paths.get(0).envelope();
      for (PackedGeometry hole : paths.subList(1, paths.size())) {
        Envelope box = hole.envelope();
        double apart = shell.covers(box) ? 0 : shell.centre().x - box.centre().x;
        parts.add(copy(hole, 0, PathRole.HOLE, Math.rint(apart / range.circle()) * range.circle()));
      }
    }
    paths.clear();
    polar = false;
  }

  /** The western side stays where it is, and the other moves east past the seam. */
  private PackedGeometry shifted(PackedGeometry path, int[] turns) {
    int least = Arrays.stream(turns).min().orElse(0);
    double[] xy = path.coordinates().clone();
    for (int i = 0; i < turns.length; i++) {
      xy[2 * i] += (turns[i] - least) * range.circle();
    }
    return path.withCoordinates(xy);
  }

  private static PackedGeometry copy(PackedGeometry geometry, int path, PathRole role, double dx) {
    GeometryBuilder builder = new GeometryBuilder().begin(role);
    for (int vertex = geometry.start(path); vertex < geometry.end(path); vertex++) {
      builder.add(geometry.x(vertex) + dx, geometry.y(vertex));
    }
    return builder.build();
  }

  private PackedGeometry wrapped(PackedGeometry polygons) {
    return range.wrap(makeValid(polygons));
  }
}
