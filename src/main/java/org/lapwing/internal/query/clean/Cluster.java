package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** Their numbers in the mosaic, ascending. The arrangement knows them by their positions here. */
  private final int[] members;

  /**
   * For each face that has been decided, the polygons that have it afterwards. Only an overlap that
   * is to stay has several.
   */
  private final Map<Face, int[]> keepers = new HashMap<>();

  private final Edit edit = new Edit();

  private Cluster(Mosaic mosaic, CleanRules rules, int[] members) {
    this.mosaic = mosaic;
    this.rules = rules;
    this.members = members;
  }

  /**
   * The edit that mends them. It is empty if they cannot be arranged, or if a result would be
   * invalid.
   *
   * @param walls edges on the antimeridian that close the pieces of gaps which reach across it
   */
  static Edit mend(Mosaic mosaic, CleanRules rules, int[] members, List<Envelope> walls) {
    try {
      return new Cluster(mosaic, rules, members).mend(walls);
    } catch (TopologyException e) {
      // The fault is still there when the cleaner checks its work, and is reported then.
      return new Edit();
    }
  }

  private Edit mend(List<Envelope> walls) {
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
      int[] own = face.owners().length == 0 ? takersOfGap(face) : keepersOf(face);
      keepers.put(face, own);
      for (int polygon : own) {
        ground.computeIfAbsent(polygon, key -> new ArrayList<>()).add(face);
      }
    }
    GeometryRepairer checker = new GeometryRepairer();
    for (int polygon : members) {
      PackedGeometry rebuilt = arrangement.dissolve(ground.getOrDefault(polygon, List.of()));
      edit.replace(polygon, mosaic.get(polygon), rebuilt);
      if (!rebuilt.isEmpty()
          && edit.polygons().containsKey(polygon)
          && checker.repair(rebuilt).fault() != null) {
        return new Edit();
      }
    }
    edit.bonds().add(members);
    return edit;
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
    Map<Integer, Double> borders = borders(face, face.owners().length);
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
        } else {
          edit.handovers().add(new Edit.Handover(other, keeper, face.polygon()));
        }
      }
    }
    return kept.toArray();
  }

  /** The neighbour with the longest border, or nobody if the face is to stay empty. */
  private int[] takersOfGap(Face face) {
    ValidGeometry gap = new ValidGeometry(face.polygon());
    if (!rules.closesGaps() || !rules.closes(gap, gap) || isCoveredByOutsider(gap)) {
      return new int[0];
    }
    Map<Integer, Double> borders = borders(face, Integer.MAX_VALUE);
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
   * For each polygon, the length of a face's border with the faces under this depth that the
   * polygon keeps.
   */
  private Map<Integer, Double> borders(Face face, int depth) {
    Map<Integer, Double> lengths = new HashMap<>();
    face.forEachBorder(
        rules.metric,
        (beyond, length) -> {
          if (beyond.owners().length < depth) {
            for (int polygon : keepers.getOrDefault(beyond, new int[0])) {
              lengths.merge(polygon, length, Double::sum);
            }
          }
        });
    return lengths;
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
