package org.lapwing.internal.query.gap;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.InscribedCircle;
import org.lapwing.internal.geom.measure.Width;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** A gap that the options have sorted, with its measures. Safe for many threads. */
final class FoundGap {
  /** What becomes of a gap. */
  enum Verdict {
    REPORTED,
    HAIRLINE,
    OF_OTHER_SIZE,
    ACCEPTED
  }

  /** By their neighbours, and then from west to east. */
  static final Comparator<FoundGap> ORDER =
      Comparator.<FoundGap, long[]>comparing(gap -> gap.neighbourFids, Arrays::compare)
          .thenComparingDouble(gap -> gap.geometry.minX())
          .thenComparingDouble(gap -> gap.geometry.minY());

  final ValidGeometry geometry;

  /** Their numbers in the feature set, ascending. */
  final int[] neighbours;

  final double area;

  /** Only the engine that found it changes it, between searches. */
  volatile Verdict verdict;

  private final ValidGeometry uncut;
  private final FeatureSet features;
  private final long[] neighbourFids;

  /** It costs more than all the rest, so it is measured when it is first asked for. */
  private volatile double width = Double.NaN;

  /**
   * @param members the feature of each polygon in the gap's mosaic
   */
  FoundGap(
      GapShape shape,
      int[] members,
      FeatureSet features,
      GapOptions options,
      AcceptedGaps accepted) {
    this.features = features;
    geometry = shape.geometry();
    uncut = shape.uncut();
    neighbours = Arrays.stream(shape.neighbours()).map(id -> members[id]).toArray();
    neighbourFids = Arrays.stream(neighbours).mapToLong(features::fid).toArray();
    Metric metric = features.workingCrs().metric();
    area = metric.area(geometry);
    if (!Width.fits(uncut, metric, minWidth(options, features))) {
      verdict = Verdict.HAIRLINE;
    } else if (area < options.minArea().orElse(0)
        || area > options.maxArea().orElse(area)
        || options.maxWidth().stream()
            .anyMatch(limit -> !InscribedCircle.isAtMost(uncut, metric, limit))) {
      verdict = Verdict.OF_OTHER_SIZE;
    } else {
      verdict = Verdict.REPORTED;
      judge(accepted);
    }
  }

  /** Decides again whether a gap of a wanted size is accepted. */
  void judge(AcceptedGaps accepted) {
    if (verdict == Verdict.REPORTED || verdict == Verdict.ACCEPTED) {
      verdict = accepted.accepts(geometry, area) ? Verdict.ACCEPTED : Verdict.REPORTED;
    }
  }

  static double minWidth(GapOptions options, FeatureSet features) {
    return options.minWidth().orElse(features.workingCrs().hairlineWidth());
  }

  double width() {
    if (Double.isNaN(width)) {
      width = InscribedCircle.diameter(uncut, features.workingCrs().metric());
    }
    return width;
  }

  Gap asRow(String extent, int number) {
    return new Row(this, extent, number);
  }

  private record Row(FoundGap gap, String extent, int number) implements GapRow {
    @Override
    public FeatureSet features() {
      return gap.features;
    }

    @Override
    public int[] neighbourNumbers() {
      return gap.neighbours.clone();
    }

    @Override
    public double area() {
      return gap.area;
    }

    @Override
    public double width() {
      return gap.width();
    }

    @Override
    public List<@Nullable Object> neighbours() {
      return Arrays.stream(gap.neighbours).mapToObj(gap.features::id).toList();
    }

    @Override
    public List<Long> neighbourFeatureIds() {
      return Arrays.stream(gap.neighbourFids).boxed().toList();
    }

    @Override
    public Point point() {
      return geometry().getInteriorPoint();
    }

    @Override
    public Geometry geometry() {
      return gap.geometry.toJts();
    }

    @Override
    public String toString() {
      return "Gap %d: %s m²".formatted(number, area());
    }
  }
}
