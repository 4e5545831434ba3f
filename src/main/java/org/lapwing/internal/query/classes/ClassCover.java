package org.lapwing.internal.query.classes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Neighbours;
import org.lapwing.internal.geom.overlay.OutlineIntegral;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.work.Work;

/**
 * The area that the features of one class cover in an extent. Only the features that overlap
 * another of the class need more than their own areas, so a layer of mere neighbours needs no
 * overlay.
 *
 * @param gross the sum of the clipped areas
 * @param net the area of their union
 * @param alone the clipped polygons that overlap no other
 * @param overlapping the rest of them
 */
public record ClassCover(
    double gross, double net, List<ValidGeometry> alone, List<ValidGeometry> overlapping) {
  /** Fewer overlapping polygons than this are simply united. */
  private static final int LEAST_TO_INTEGRATE = 16;

  private static final int JOB_POLYGONS = 256;

  /**
   * Measures geometries within a region. Lines and points cover nothing.
   *
   * @param threads does the measuring: {@code work} itself only on that one's calling thread
   */
  static ClassCover of(
      List<ValidGeometry> members, Region region, Metric metric, Work work, Work threads) {
    List<ValidGeometry> parts = new ArrayList<>();
    threads.inBatches(
        members,
        member -> 1,
        JOB_POLYGONS,
        member -> {
          work.checkCancelled();
          return clip(member, region);
        },
        part -> {
          if (!part.isEmpty()) {
            parts.add(ValidGeometry.ofValid(part));
          }
        });
    Neighbours all = new Neighbours(parts, metric, 0);
    List<ValidGeometry> alone = new ArrayList<>();
    List<ValidGeometry> overlapping = new ArrayList<>();
    threads.inBatches(
        IntStream.range(0, parts.size()).boxed().toList(),
        part -> 1,
        JOB_POLYGONS,
        part -> {
          work.checkCancelled();
          return Map.entry(parts.get(part), overlapsAny(part, all));
        },
        part -> (part.getValue() ? overlapping : alone).add(part.getKey()));
    double apart = alone.stream().mapToDouble(metric::area).sum();
    double gross = apart + overlapping.stream().mapToDouble(metric::area).sum();
    double united =
        overlapping.size() >= LEAST_TO_INTEGRATE && OutlineIntegral.serves(metric)
            ? integrate(overlapping, metric, work, threads)
            : metric.area(Overlay.union(overlapping));
    return new ClassCover(gross, Math.min(gross, apart + united), alone, overlapping);
  }

  public int polygonCount() {
    return alone.size() + overlapping.size();
  }

  /** The union as one valid geometry, which may be empty. */
  public PackedGeometry dissolved() {
    return Overlay.union(List.of(Overlay.unionOfNeighbours(alone), Overlay.union(overlapping)));
  }

  private static PackedGeometry clip(ValidGeometry member, Region region) {
    if (member.dimension() < 2) {
      return PackedGeometry.EMPTY;
    }
    if (region.covers(member.envelope())) {
      return member.parts().get(0);
    }
    SharedPart part = new SharedPart(member, member, false, new Relator());
    PackedGeometry clipped = GeometryParts.ofDimension(region.clip(part), 2);
    if (part.failed()) {
      throw new IllegalStateException("No overlay can cut the polygon in " + member.envelope());
    }
    return clipped;
  }

  private static boolean overlapsAny(int polygon, Neighbours all) {
    Relator relator = new Relator();
    return all.stackSize(polygon) > 1
        || Arrays.stream(all.of(polygon))
            .anyMatch(
                other ->
                    other != polygon && relator.overlap(all.polygon(polygon), all.polygon(other)));
  }

  private static double integrate(
      List<ValidGeometry> polygons, Metric metric, Work work, Work threads) {
    Neighbours neighbours = new Neighbours(polygons, metric, 0);
    DoubleSummaryStatistics area = new DoubleSummaryStatistics();
    threads.inBatches(
        IntStream.range(0, polygons.size()).boxed().toList(),
        polygon -> 1,
        JOB_POLYGONS,
        polygon -> {
          work.checkCancelled();
          return new OutlineIntegral(neighbours, metric, 1).shares(polygon)[0];
        },
        area::accept);
    return Math.max(0, area.getSum());
  }
}
