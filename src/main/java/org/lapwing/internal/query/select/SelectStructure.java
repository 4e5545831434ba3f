package org.lapwing.internal.query.select;

import java.util.List;
import java.util.Locale;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.range.ConvexRange;
import org.lapwing.internal.index.range.DeepOrigins;
import org.lapwing.internal.index.range.DualLines;
import org.lapwing.internal.index.range.RadialIndex;
import org.lapwing.internal.index.range.RightTriangles;
import org.lapwing.internal.index.range.RunStructure;
import org.lapwing.internal.index.segment.SlabTree;
import org.lapwing.internal.index.segment.StabbingTree;
import org.lapwing.internal.query.select.RangeKind.Family;

/**
 * The structures that can replace the tree of boxes for one kind of range, and what they cost.
 *
 * <p>The unit of cost is one step in the tree of boxes. Each structure has a cost for each byte
 * that it builds, for each query, and for each hit. The last table of {@code bin/benchmark select}
 * measures them.
 */
enum SelectStructure {
  LAYERS(IndexableParts.Kind.POINTS, 5, 150, 2, Family.VIEW),
  BREAKPOINTS(IndexableParts.Kind.POINTS, 8, 100, 2, Family.VIEW),
  CASCADE(IndexableParts.Kind.POINTS, 1, 100, 8, Family.VIEW),
  ORIGINS(IndexableParts.Kind.POINTS, 1, 300, 8, Family.TRIANGLE),
  RIGHT_TRIANGLES(IndexableParts.Kind.POINTS, 1, 2000, 8, Family.ROTATED),
  DUAL(IndexableParts.Kind.TWO_POINT_LINES, 1, 200, 2, Family.LINES),
  DUAL_LAYERS(IndexableParts.Kind.TWO_POINT_LINES, 3, 300, 1, Family.LINES),
  STABBING(IndexableParts.Kind.EVERYTHING, 1, 200, 2, Family.POINT),
  SWEEP(IndexableParts.Kind.EVERYTHING, 1, 100, 2, Family.POINT),
  SLABS(IndexableParts.Kind.EDGES, 1, 300, 2, Family.TRANSECT);

  final IndexableParts.Kind holds;
  final double perByte;
  final double perQuery;
  final double perHit;
  final Family family;

  SelectStructure(
      IndexableParts.Kind holds, double perByte, double perQuery, double perHit, Family family) {
    this.holds = holds;
    this.perByte = perByte;
    this.perQuery = perQuery;
    this.perHit = perHit;
    this.family = family;
  }

  boolean serves(Family asked) {
    return asked == family || (this == STABBING && asked == Family.SPAN);
  }

  /** The name that users know it by. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  long estimatedBytes(RangeKind rangeKind, IndexableParts parts, Boxes boxes) {
    return switch (this) {
      case LAYERS, BREAKPOINTS, CASCADE -> runs().estimatedBytes(parts.size());
      case ORIGINS -> DeepOrigins.estimatedBytes(parts.size());
      case RIGHT_TRIANGLES -> RightTriangles.estimatedBytes(parts.size());
      case DUAL, DUAL_LAYERS -> DualLines.estimatedBytes(parts.size(), runs());
      case STABBING -> StabbingTree.estimatedBytes(boxes, axes(rangeKind));
      case SWEEP -> 48L * parts.size();
      case SLABS -> SlabTree.estimatedBytes(parts.xy);
    };
  }

  /** The share of these probes that it would answer without the box index. */
  double servedShare(IndexableParts parts, List<Probe> probes) {
    return switch (this) {
      case ORIGINS -> DeepOrigins.servedShare(parts.xy, ranges(probes));
      case RIGHT_TRIANGLES -> RightTriangles.fatShare(ranges(probes));
      default -> 1;
    };
  }

  Finder build(RangeKind rangeKind, IndexableParts parts, Finders finders, List<Probe> expected) {
    return switch (this) {
      case LAYERS, BREAKPOINTS, CASCADE ->
          finders.points(new RadialIndex(parts.xy, rangeKind.x(), rangeKind.y(), runs()));
      case ORIGINS -> finders.points(new DeepOrigins(parts.xy, ranges(expected)));
      case RIGHT_TRIANGLES -> finders.points(new RightTriangles(parts.xy));
      case DUAL, DUAL_LAYERS -> finders.dualLines(runs());
      case STABBING -> finders.stabbing(axes(rangeKind));
      case SWEEP -> finders.sweep(expected);
      case SLABS -> finders.slabs();
    };
  }

  private RunStructure runs() {
    return switch (this) {
      case LAYERS, DUAL_LAYERS -> RunStructure.LAYERS;
      case BREAKPOINTS -> RunStructure.BREAKPOINTS;
      default -> RunStructure.CASCADE;
    };
  }

  private static int[] axes(RangeKind rangeKind) {
    return rangeKind.family() == Family.SPAN ? new int[] {rangeKind.axis()} : new int[] {0, 1};
  }

  private static List<ConvexRange> ranges(List<Probe> probes) {
    return probes.stream().filter(probe -> probe.range() != null).map(Probe::convex).toList();
  }
}
