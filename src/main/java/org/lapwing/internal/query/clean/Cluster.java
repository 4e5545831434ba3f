package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement;
import org.lapwing.internal.geom.arrangement.Arrangement.Face;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.query.gap.Mosaic;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.TopologyException;

/**
 * Mends the overlaps and gaps among the polygons round one fault, or round several that share
 * polygons. It cuts them into the faces of their arrangement, gives each face to one polygon, and
 * joins each polygon's faces again. Neighbours are then made of the same edges, so they fit
 * exactly. For one thread.
 */
final class Cluster {
  private final Mosaic mosaic;
  private final CleanRules rules;
  private final Patch patch;

  /** Their numbers in the mosaic, ascending. The arrangement knows them by their positions here. */
  private final int[] members;

  /**
   * For each face that has been decided, the polygons that have it afterwards. Only an overlap that
   * is to stay has several.
   */
  private final Map<Face, int[]> keepers = new HashMap<>();

  /** The faces that each polygon gives up, by the two polygons. */
  private final Map<List<Integer>, List<Face>> givenUp = new LinkedHashMap<>();

  private final Edit edit = new Edit();

  private Cluster(Mosaic mosaic, CleanRules rules, Patch patch) {
    this.patch = patch;
    this.mosaic = mosaic;
    this.rules = rules;
    members = patch.members();
  }

  /**
   * The edit that mends them. It is empty if they cannot be arranged, or if a result would be
   * invalid.
   *
   * @param walls edges on the antimeridian that close the pieces of gaps which reach across it
   */
  static Edit mend(
      Mosaic mosaic, CleanRules rules, Patch patch, List<Envelope> walls, Runnable checkCancelled) {
    try {
      return new Cluster(mosaic, rules, patch).mend(walls, checkCancelled);
    } catch (TopologyException e) {
      // The fault is still there when the cleaner checks its work, and is reported then.
      return new Edit();
    }
  }

  private Edit mend(List<Envelope> walls, Runnable checkCancelled) {
    List<PackedGeometry> rings = new ArrayList<>();
    Arrays.stream(members).mapToObj(mosaic::get).forEach(rings::add);
    walls.stream().map(Cluster::thereAndBack).forEach(rings::add);
    Arrangement arrangement = Arrangement.of(rings);
    // A face's keeper may depend on those of shallower faces, and a gap's on all of its
    // neighbours'.
    List<Face> faces = new ArrayList<>(arrangement.faces());
    faces.sort(
        Comparator.comparingInt(
            face -> face.owners().length == 0 ? Integer.MAX_VALUE : face.owners().length));
    Map<Integer, List<Face>> ground = new HashMap<>();
    for (Face face : faces) {
      checkCancelled.run();
      int[] own = face.owners().length == 0 ? takersOfGap(face) : keepersOf(face);
      keepers.put(face, own);
      for (int polygon : own) {
        ground.computeIfAbsent(polygon, key -> new ArrayList<>()).add(face);
      }
    }
    GeometryRepairer checker = new GeometryRepairer();
    for (int polygon : patch.core()) {
      checkCancelled.run();
      PackedGeometry rebuilt = arrangement.dissolve(ground.getOrDefault(polygon, List.of()));
      edit.replace(polygon, mosaic.get(polygon), rebuilt);
      if (!rebuilt.isEmpty()
          && edit.polygons().containsKey(polygon)
          && checker.repair(rebuilt).fault() != null) {
        return new Edit();
      }
    }
    givenUp.forEach(
        (pair, lost) -> {
          checkCancelled.run();
          handOver(
              pair.get(0),
              pair.get(1),
              lost.size() == 1 ? lost.get(0).polygon() : arrangement.dissolve(lost));
        });
    edit.bonds().add(members);
    return edit;
  }

  /** Each connected piece is a handover of its own. */
  private void handOver(int from, int to, PackedGeometry ground) {
    GeometryBuilder piece = new GeometryBuilder();
    for (int ring = 0; ring < ground.pathCount(); ring++) {
      piece.addPath(ground, ring);
      if (ring + 1 == ground.pathCount() || ground.role(ring + 1) == PathRole.SHELL) {
        edit.handovers().add(new Edit.Handover(from, to, piece.build()));
      }
    }
  }

  /**
   * The best owner keeps the face, and so does any other whose overlap with the keepers is to stay.
   */
  private int[] keepersOf(Face face) {
    if (face.owners().length == 1) {
      return new int[] {members[face.owners()[0]]};
    }
    IntList rivals = new IntList();
    Arrays.stream(face.owners()).forEach(owner -> rivals.add(members[owner]));
    Map<Integer, Double> borders =
        borders(face, beyond -> isShallower(beyond.owners(), face.owners()));
    IntList kept = new IntList();
    while (!rivals.isEmpty()) {
      int keeper = rivals.get(rules.keeper(rivals, polygon -> borders.getOrDefault(polygon, 0.0)));
      kept.add(keeper);
      int[] others = rivals.toArray();
      rivals.clear();
      for (int other : others) {
        if (other == keeper) {
          continue;
        }
        if (rules.leaves(keeper, other)) {
          rivals.add(other);
        } else if (patch.rebuilds(other)) {
          givenUp.computeIfAbsent(List.of(other, keeper), key -> new ArrayList<>(2)).add(face);
        }
      }
    }
    return kept.toArray();
  }

  /** The neighbour with the longest border, or nobody if the face is to stay empty. */
  private int[] takersOfGap(Face face) {
    if (!rules.closesGaps()) {
      return new int[0];
    }
    Map<Integer, Double> borders = borders(face, beyond -> true);
    IntList neighbours = new IntList();
    borders.keySet().stream()
        .sorted()
        .filter(polygon -> !rules.isFixed(polygon))
        .forEach(neighbours::add);
    if (neighbours.isEmpty()) {
      return new int[0];
    }
    int taker =
        neighbours.get(CleanRules.best(neighbours, polygon -> borders.getOrDefault(polygon, 0.0)));
    ValidGeometry gap = new ValidGeometry(face.polygon());
    if (!patch.rebuilds(taker) || !rules.closes(gap, gap) || isCoveredByOutsider(gap)) {
      return new int[0];
    }
    edit.handovers().add(new Edit.Handover(Edit.NOBODY, taker, face.polygon()));
    return new int[] {taker};
  }

  /** The members may form a ring round polygons that have no fault. */
  private boolean isCoveredByOutsider(ValidGeometry face) {
    Relator relator = new Relator();
    return Arrays.stream(mosaic.near(face.envelope()))
        .anyMatch(
            other ->
                Arrays.binarySearch(members, other) < 0
                    && relator.overlap(face, mosaic.get(other)));
  }

  /**
   * For each polygon, the length of a face's border with those of the polygon's faces that count.
   */
  private Map<Integer, Double> borders(Face face, Predicate<Face> counts) {
    Map<Integer, Double> lengths = new HashMap<>();
    face.forEachBorder(
        rules.metric,
        (beyond, length) -> {
          if (counts.test(beyond)) {
            for (int polygon : keepers.getOrDefault(beyond, new int[0])) {
              lengths.merge(polygon, length, Double::sum);
            }
          }
        });
    return lengths;
  }

  /**
   * Whether a face beside an overlap has one owner, or some of the overlap's owners but not all.
   */
  private static boolean isShallower(int[] beside, int[] overlap) {
    int found = 0;
    for (int at = 0; at < overlap.length && found < beside.length; at++) {
      found += overlap[at] == beside[found] ? 1 : 0;
    }
    return beside.length == 1 || (beside.length < overlap.length && found == beside.length);
  }

  /** A ring without area, which divides faces but owns none. */
  private static PackedGeometry thereAndBack(Envelope wall) {
    double x = wall.getMinX();
    return new GeometryBuilder()
        .begin(PathRole.SHELL)
        .add(x, wall.getMinY())
        .add(x, wall.getMaxY())
        .add(x, wall.getMinY())
        .build();
  }
}
