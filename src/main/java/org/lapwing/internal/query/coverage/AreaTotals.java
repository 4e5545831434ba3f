package org.lapwing.internal.query.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.CoverageSummary.Totals;
import org.locationtech.jts.geom.Geometry;

/**
 * Adds up the pieces of one extent, and passes them on. For one thread.
 *
 * <p>Polygons that overlap in pairs may have only a sliver in common. So the depth of a thin piece
 * is capped at that of the deepest wide piece, or at 2 if that is more. A thin piece that may be
 * capped is held back until all pieces are known.
 */
final class AreaTotals {
  private final FeatureSet polygons;
  private final String extent;
  private final @Nullable Consumer<? super DepthRow> sink;

  // These classes use compensated summation.
  private final DoubleSummaryStatistics gross = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics net = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics overlapped = new DoubleSummaryStatistics();

  private final List<Piece> waiting = new ArrayList<>();
  private final @Nullable Map<Integer, DoubleSummaryStatistics> byOwnDepth;
  private int depth;

  private record Row(
      String extent,
      double grossArea,
      double netArea,
      double overlappedArea,
      int maxDepth,
      SortedMap<Integer, Double> areaByDepth)
      implements Totals {}

  private record ReportedPiece(FeatureSet features, Piece piece, String extent, int depth)
      implements DepthRow {
    @Override
    public int[] memberNumbers() {
      return Arrays.copyOf(piece.members(), depth);
    }

    @Override
    public double area() {
      return piece.area();
    }

    @Override
    public Geometry geometry() {
      return Jts.geometry(piece.geometry());
    }
  }

  AreaTotals(
      FeatureSet polygons,
      String extent,
      boolean byDepth,
      @Nullable Consumer<? super DepthRow> sink) {
    this.polygons = polygons;
    this.extent = extent;
    this.sink = sink;
    byOwnDepth = byDepth ? new TreeMap<>() : null;
  }

  /** Adds ground that was measured without pieces. */
  void add(double grossArea, double netArea, double overlappedArea, int maxDepth) {
    gross.accept(grossArea);
    net.accept(netArea);
    overlapped.accept(overlappedArea);
    depth = Math.max(depth, maxDepth);
  }

  void add(Piece piece) {
    int own = piece.depth();
    gross.accept(piece.owners() * piece.area());
    net.accept(piece.area());
    overlapped.accept(own > 1 ? piece.area() : 0);
    if (byOwnDepth != null) {
      byOwnDepth.computeIfAbsent(own, key -> new DoubleSummaryStatistics()).accept(piece.area());
    }
    if (piece.thin() && own > Math.max(2, depth)) {
      depth = Math.max(2, depth);
      if (sink != null) {
        waiting.add(piece);
      }
    } else {
      depth = Math.max(depth, own);
      report(piece);
    }
  }

  Totals finish() {
    waiting.forEach(this::report);
    SortedMap<Integer, Double> areas = new TreeMap<>();
    if (byOwnDepth != null) {
      byOwnDepth.forEach(
          (own, area) -> areas.merge(Math.min(depth, own), area.getSum(), Double::sum));
    }
    return new Row(
        extent,
        gross.getSum(),
        net.getSum(),
        overlapped.getSum(),
        depth,
        Collections.unmodifiableSortedMap(areas));
  }

  private void report(Piece piece) {
    if (sink != null) {
      sink.accept(new ReportedPiece(polygons, piece, extent, Math.min(depth, piece.depth())));
    }
  }
}
