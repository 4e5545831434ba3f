package org.lapwing.internal.query.gap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Envelopes;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Location;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.RayCaster;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement;
import org.lapwing.internal.geom.arrangement.Arrangement.Face;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.DisjointSets;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.query.gap.Outline.Run;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the gaps of a mosaic in the plane, from its {@link Outline}.
 *
 * <p>Runs of loose edges whose boxes meet form a <em>component</em>, which no other loose edge
 * touches. Each component gets an arrangement of its own, on any thread. The number of polygons
 * that cover a face is its winding number there, plus the number that cover a point just outside
 * the component. A face that none covers is a gap, less the islands that other components form in
 * it.
 *
 * <p>Time and memory grow with the loose edges and their crossings, but for the hashing of all
 * edges.
 */
final class GapFinder {
  /** A job ends once its components have this many runs. */
  private static final int JOB_RUNS = 256;

  private final Mosaic mosaic;
  private final @Nullable ValidGeometry surround;
  private final List<Patch> uncovered = new ArrayList<>();
  private final List<Patch> islands = new ArrayList<>();

  /**
   * A face that is not covered, or the outer rings of a component that lies on uncovered ground.
   *
   * @param neighbours the polygons along it
   */
  private record Patch(PackedGeometry rings, IntList neighbours, boolean isIsland) {}

  private GapFinder(Mosaic mosaic, @Nullable ValidGeometry surround) {
    this.mosaic = mosaic;
    this.surround = surround;
  }

  /**
   * @param surround more ground that counts as covered, but is nobody's neighbour
   */
  static List<GapShape> find(
      Mosaic mosaic, @Nullable ValidGeometry surround, Work work, Steps steps) {
    List<Run> runs = new ArrayList<>(mosaic.outline(work).runs());
    if (surround != null) {
      runs.addAll(Outline.runsOf(surround));
    }
    GapFinder finder = new GapFinder(mosaic, surround);
    work.inBatches(
        components(runs, work, steps),
        List::size,
        JOB_RUNS,
        finder::patches,
        patches ->
            patches.forEach(
                patch -> (patch.isIsland ? finder.islands : finder.uncovered).add(patch)));
    return finder.withoutIslands(steps);
  }

  private static List<List<Run>> components(List<Run> runs, Work work, Steps steps) {
    Boxes boxes = Envelopes.boxes(runs.size(), run -> runs.get(run).box());
    // Copies stay out of the tree, or a stack of them would cost its pairs.
    int[] distinct =
        IntStream.range(0, runs.size()).filter(run -> !runs.get(run).repeats()).toArray();
    BoxTree tree = work.forking(distinct.length, () -> BoxTree.of(boxes, distinct));
    DisjointSets sets = new DisjointSets(runs.size());
    for (int next = 0; next < runs.size(); next++) {
      int run = next;
      work.checkCancelled();
      tree.search(
          boxes.get(run),
          other -> {
            sets.join(run, other);
            return true;
          },
          steps);
    }
    Map<Integer, List<Run>> byRoot = new LinkedHashMap<>();
    for (int run = 0; run < runs.size(); run++) {
      byRoot.computeIfAbsent(sets.root(run), root -> new ArrayList<>()).add(runs.get(run));
    }
    return List.copyOf(byRoot.values());
  }

  private List<Patch> patches(List<Run> component) {
    Arrangement.Builder builder = new Arrangement.Builder();
    Coordinate east = new Coordinate(Double.NEGATIVE_INFINITY, 0);
    for (Run run : component) {
      builder.add(run.polygon(), run.rings(), run.first(), run.last());
      for (int vertex = run.first(); vertex < run.last(); vertex++) {
        if (run.rings().x(vertex) > east.x) {
          east = new Coordinate(run.rings().x(vertex), run.rings().y(vertex));
        }
      }
    }
    Arrangement arrangement = builder.build(false);
    int outside = depthEastOf(east);
    List<Patch> patches = new ArrayList<>();
    for (Face face : arrangement.faces()) {
      if (outside + face.winding() == 0) {
        patches.add(new Patch(face.polygon(), face.borderedBy(), false));
      }
    }
    if (outside == 0) {
      patches.add(
          new Patch(
              arrangement.dissolve(arrangement.faces()), arrangement.outside().borderedBy(), true));
    }
    return patches;
  }

  /** The number of polygons that cover a point just east of this one. Exact. */
  private int depthEastOf(Coordinate point) {
    Stream<ValidGeometry> near =
        Arrays.stream(mosaic.near(new Envelope(point))).mapToObj(mosaic::get);
    return (int)
        Stream.concat(near, Stream.ofNullable(surround))
            .filter(
                polygon -> {
                  int hit = RayCaster.firstHitBeyond(polygon, point.x, point.y);
                  return hit != RayCaster.NO_HIT && RayCaster.isFromInside(polygon, hit);
                })
            .count();
  }

  /** Makes each island a hole in the innermost uncovered face that holds it, if any does. */
  private List<GapShape> withoutIslands(Steps steps) {
    List<ValidGeometry> faces =
        uncovered.stream().map(face -> new ValidGeometry(face.rings)).toList();
    Boxes boxes = Envelopes.boxes(faces.size(), face -> faces.get(face).envelope());
    BoxTree tree = BoxTree.of(boxes);
    Map<Integer, List<Patch>> islandsOf = new HashMap<>();
    for (Patch island : islands) {
      if (island.rings.isEmpty()) {
        continue;
      }
      double x = island.rings.x(0);
      double y = island.rings.y(0);
      IntList near = new IntList();
      tree.search(new Window(x, y, x, y), near::collect, steps);
      // Faces that hold one point are nested, so the innermost starts furthest east.
      Arrays.stream(near.toArray())
          .boxed()
          .filter(face -> Location.of(faces.get(face), x, y) == Location.INSIDE)
          .max(Comparator.comparingDouble(face -> boxes.low(face, 0)))
          .ifPresent(face -> islandsOf.computeIfAbsent(face, key -> new ArrayList<>()).add(island));
    }
    return IntStream.range(0, faces.size())
        .mapToObj(
            face ->
                gap(
                    faces.get(face),
                    uncovered.get(face).neighbours,
                    islandsOf.getOrDefault(face, List.of())))
        .toList();
  }

  private static GapShape gap(ValidGeometry face, IntList neighbours, List<Patch> islands) {
    ValidGeometry ground = face;
    if (!islands.isEmpty()) {
      GeometryBuilder rings = new GeometryBuilder();
      IntStream.range(0, face.pathCount()).forEach(ring -> rings.addPath(face, ring));
      for (Patch island : islands) {
        IntStream.range(0, island.rings.pathCount())
            .forEach(ring -> rings.addPath(island.rings, ring, PathRole.HOLE));
        Arrays.stream(island.neighbours.toArray()).forEach(neighbours::add);
      }
      ground = ValidGeometry.ofValid(rings.build());
    }
    return new GapShape(
        ground, ground, Arrays.stream(neighbours.toSortedSet()).filter(id -> id >= 0).toArray());
  }
}
