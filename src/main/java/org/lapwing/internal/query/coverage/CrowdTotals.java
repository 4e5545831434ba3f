package org.lapwing.internal.query.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Segments;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Neighbours;
import org.lapwing.internal.geom.overlay.OutlineIntegral;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * The totals of large groups of polygons, without their pieces.
 *
 * <p>{@link OutlineIntegral} gives the areas, and {@link DepthSearch} the greatest depth. The
 * ground that is covered twice only by hairlines is then taken from the overlapped area. As in
 * {@link PieceBuilder}, that is where the first polygon on a place overlaps no other there by more.
 */
final class CrowdTotals {
  /** In a smaller group, the pieces cost little. */
  static final int LEAST_GROUP = 16;

  private static final int JOB_VERTICES = 1 << 12;

  /** Where more than one polygon in so many has a hairline, the pieces are quicker. */
  private static final int RARE = 8;

  private final PieceBuilder builder;
  private final Metric metric;
  private final Work work;

  /** The numbers of the polygons that have area in the extent, ascending. */
  private final int[] members;

  /** Those polygons, clipped to the extent, by their positions among the members. */
  private final Neighbours clipped;

  private final List<Integer> positions;

  private record Clipped(int number, PackedGeometry part) {}

  /** A polygon, and the later ones that it overlaps only by a hairline, ascending. */
  private record Hairlines(int polygon, int[] partners) {}

  private CrowdTotals(PieceBuilder builder, List<Clipped> parts, Work work) {
    this.builder = builder;
    this.work = work;
    metric = builder.metric;
    members = parts.stream().mapToInt(Clipped::number).toArray();
    List<ValidGeometry> polygons =
        parts.stream().map(one -> ValidGeometry.ofValid(one.part)).toList();
    clipped =
        work.forking(members.length, () -> new Neighbours(polygons, metric, builder.minWidth));
    positions = IntStream.range(0, members.length).boxed().toList();
  }

  /**
   * Adds the totals of whole groups within a box, and within an outline if there is one. Returns
   * false, and adds nothing, if hairlines are common.
   */
  static boolean add(
      int[] ascending,
      Envelope box,
      @Nullable ValidGeometry outline,
      PieceBuilder builder,
      AreaTotals sum,
      Work work) {
    List<Clipped> parts = new ArrayList<>();
    Envelope bounds = new Envelope();
    work.inBatches(
        Arrays.stream(ascending).boxed().toList(),
        polygon -> Math.min(JOB_VERTICES / 16, builder.geometries[polygon].vertexCount()),
        JOB_VERTICES,
        polygon -> new Clipped(polygon, clip(builder.geometries[polygon], box, outline)),
        one -> {
          if (!one.part.isEmpty()) {
            parts.add(one);
            bounds.expandToInclude(builder.geometries[one.number].envelope());
          }
        });
    if (parts.isEmpty()) {
      return true;
    }
    CrowdTotals crowd = new CrowdTotals(builder, parts, work);
    List<Hairlines> hairlines = crowd.hairlines();
    if (hairlines != null) {
      // The margin keeps the border of the search away from the polygons' edges.
      bounds.expandBy(bounds.maxExtent() / 64);
      crowd.addTo(sum, hairlines, crowd.depth(bounds.intersection(box), outline));
    }
    return hairlines != null;
  }

  private static PackedGeometry clip(
      ValidGeometry polygon, Envelope box, @Nullable ValidGeometry outline) {
    PackedGeometry inBox =
        box.covers(polygon.envelope()) ? polygon : Overlay.intersection(polygon, box);
    return outline == null ? inBox : Overlay.intersection(inBox, outline);
  }

  private int depth(Envelope box, @Nullable ValidGeometry outline) {
    IntUnaryOperator stackSize = number -> clipped.stackSize(Arrays.binarySearch(members, number));
    return new DepthSearch(builder, outline, stackSize, work).deepest(members, box);
  }

  private void addTo(AreaTotals sum, List<Hairlines> hairlines, int depth) {
    DoubleSummaryStatistics gross = new DoubleSummaryStatistics();
    DoubleSummaryStatistics net = new DoubleSummaryStatistics();
    DoubleSummaryStatistics twice = new DoubleSummaryStatistics();
    forEach(
        positions,
        polygon -> {
          double[] shares = new OutlineIntegral(clipped, metric, 2).shares(polygon);
          return new double[] {metric.area(clipped.polygon(polygon)), shares[0], shares[1]};
        },
        areas -> {
          gross.accept(areas[0]);
          net.accept(areas[1]);
          twice.accept(areas[2]);
          work.advance(1);
        });
    work.inBatches(hairlines, one -> 1, 16, this::areaOf, area -> twice.accept(-area));
    double covered = Segments.clamp(net.getSum(), 0, gross.getSum());
    sum.add(
        gross.getSum(), covered, depth < 2 ? 0 : Segments.clamp(twice.getSum(), 0, covered), depth);
  }

  /** Null if they are common. The search goes in stages, so that it can give up early. */
  private @Nullable List<Hairlines> hairlines() {
    List<Hairlines> found = new ArrayList<>();
    for (int from = 0; builder.minWidth > 0 && from < members.length; ) {
      int to = (int) Math.min(members.length, 256 + 4L * from);
      forEach(
          positions.subList(from, to),
          this::hairlinesOf,
          own -> {
            if (own.partners.length > 0) {
              found.add(own);
            }
          });
      // A stack has too many pieces, whatever its neighbours are.
      if (found.size() > to / RARE
          && found.stream().allMatch(own -> clipped.stackSize(own.polygon) == 1)) {
        return null;
      }
      from = to;
    }
    return found;
  }

  private Hairlines hairlinesOf(int polygon) {
    ValidGeometry own = clipped.polygon(polygon);
    Relator relator = new Relator();
    IntList partners = new IntList();
    for (int other : clipped.outsideStackOf(polygon)) {
      ValidGeometry later = clipped.polygon(other);
      if (other > polygon
          && relator.overlap(own, later)
          && !relator.surelyWiderThan(own, later, metric, builder.minWidth)
          && !builder.overlap(members[polygon], members[other])) {
        partners.add(other);
      }
    }
    return new Hairlines(polygon, partners.toSortedSet());
  }

  /**
   * The ground on which this polygon is the first, and all others are its partners in hairlines.
   */
  private double areaOf(Hairlines own) {
    double area = 0;
    int[] near = clipped.of(own.polygon);
    for (int partner : own.partners) {
      PackedGeometry rest = Overlay.clip(clipped.polygon(own.polygon), clipped.polygon(partner));
      for (int i = 0; i < near.length && !rest.isEmpty(); i++) {
        boolean countsLater = near[i] >= partner && Arrays.binarySearch(own.partners, near[i]) >= 0;
        if (near[i] != own.polygon && !countsLater) {
          rest = Overlay.difference(rest, clipped.polygon(near[i]));
        }
      }
      area += metric.area(rest);
    }
    return area;
  }

  private <T> void forEach(List<Integer> polygons, Function<Integer, T> job, Consumer<T> taker) {
    work.inBatches(
        polygons, polygon -> clipped.polygon(polygon).vertexCount(), JOB_VERTICES, job, taker);
  }
}
