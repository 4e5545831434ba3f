package org.lapwing.internal.load;

import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.feature.reproject.GeometryPreparer;
import org.lapwing.internal.feature.reproject.Reprojection;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Envelope;

/**
 * Chooses which rows of a table to read, so that no feature is missed that meets the windows once
 * it is in the working CRS.
 */
final class ScanPlan {
  private static final double FAR = Double.MAX_VALUE;

  /** More windows than this are read as the box around them. */
  private static final int MOST_WINDOWS = 16;

  /** Fewer rows are not worth a cursor of their own. */
  private static final int LEAST_SPLIT = 8192;

  /** A geometry lies outside the range of longitudes that was assumed for its layer. */
  static final class OutOfRange extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Source source;
  private final GeometryPreparer preparer;
  private LongitudeRange assumed = LongitudeRange.NONE;
  private boolean packs;
  private final long @Nullable [] fids;

  /** In the table's own coordinates; null for all of it. */
  private final @Nullable List<Envelope> boxes;

  ScanPlan(Source source, WorkingCrs workingCrs, List<Envelope> windows, long @Nullable [] fids) {
    this.source = source;
    preparer = source.preparer(workingCrs);
    Reprojection reprojection = preparer.reprojection();
    boolean whole = SpanReader.needsWholeLayer(source);
    this.fids = whole ? null : fids;
    boolean everywhere = windows.stream().anyMatch(window -> window.covers(WorkingCrs.plane()));
    List<Envelope> few = windows.size() > MOST_WINDOWS ? List.of(around(windows)) : windows;
    List<Envelope> wanted;
    if (whole) {
      wanted = null;
    } else if (reprojection == null) {
      wanted = everywhere ? null : few;
    } else {
      wanted = reprojection.sourcesOf(few);
    }
    Crs crs = reprojection == null ? workingCrs.crs() : source.crs();
    boxes = wanted == null ? null : roundTheGlobe(wanted, crs);
  }

  /** Warnings about the transformation into the working CRS. */
  List<String> warnings() {
    Reprojection reprojection = preparer.reprojection();
    return reprojection == null ? List.of() : reprojection.transform().warnings();
  }

  /** About how many vertices a geometry will have in the working CRS. */
  long expectedVertices(PackedGeometry geometry) {
    Reprojection reprojection = preparer.reprojection();
    return geometry.vertexCount()
        + (reprojection == null ? 0 : reprojection.transform().expectedNewVertices(geometry));
  }

  /** Makes the scan stop at a geometry that this range does not hold. */
  ScanPlan assuming(LongitudeRange range) {
    assumed = range;
    return this;
  }

  /** Makes the scan keep short geometries in packed blocks, or not. */
  ScanPlan packing(boolean wanted) {
    packs = wanted;
    return this;
  }

  boolean packs() {
    return packs;
  }

  boolean staysInPlace(double[] box) {
    return preparer.leavesInPlace(box[0], box[2]);
  }

  void requireRange(Envelope stored) {
    if (assumed.hasSeam() && !assumed.holds(stored)) {
      throw new OutOfRange();
    }
  }

  /** A new preparer, for one thread. */
  Function<@Nullable PackedGeometry, Repaired> preparer() {
    return preparer.forOneThread();
  }

  /** One cursor, or for a large scan two for each thread, over consecutive rows. */
  List<Rows> open(int[] fields, int threads) {
    int splits = (int) Math.min(threads == 1 ? 1 : 2L * threads, size() / LEAST_SPLIT);
    if (splits > 1
        && fids == null
        && (boxes == null || (boxes.size() == 1 && isLarge(boxes.get(0))))) {
      return source.table().splits(splits, boxes == null ? null : boxes.get(0), fields);
    }
    return List.of(open(fields));
  }

  /** Each split of a small window would search the file's index for a few rows. */
  private boolean isLarge(Envelope window) {
    Envelope bounds = source.bounds();
    return window.intersection(bounds).getArea() * size() >= 2 * LEAST_SPLIT * bounds.getArea();
  }

  Rows open(int[] fields) {
    Table table = source.table();
    if (fids != null) {
      return table.fetch(fids, fields);
    }
    if (boxes == null || boxes.size() == 1) {
      return table.scan(boxes == null ? null : boxes.get(0), fields);
    }
    LongStream.Builder hits = LongStream.builder();
    for (Envelope box : boxes) {
      try (Rows rows = table.scan(box, new int[0])) {
        while (rows.next()) {
          hits.add(rows.id());
        }
      }
    }
    return table.fetch(hits.build().sorted().distinct().toArray(), fields);
  }

  /** About how many rows there are to read, at most. */
  long size() {
    return fids == null ? source.table().estimatedSize() : fids.length;
  }

  /**
   * Adds windows for longitudes that wrap. The file's may differ from a window's by multiples of
   * 360°. Also, a ring that jumps across the antimeridian lies outside its stored box. Such a box
   * is over 180° wide, so a window along every multiple of 180° finds it.
   */
  private @Nullable List<Envelope> roundTheGlobe(List<Envelope> windows, Crs crs) {
    LongitudeRange range = LongitudeRange.of(crs);
    if (!range.hasSeam()) {
      return windows;
    }
    Envelope bounds = source.bounds();
    double turn = range.circle();
    if (bounds.isNull() || Math.max(-bounds.getMinX(), bounds.getMaxX()) > 2 * turn) {
      return null;
    }
    List<Envelope> all = range.inEveryTurn(windows);
    all.removeIf(window -> !window.intersects(bounds));
    boolean mayJump = crs.isGeographic() && bounds.getWidth() > turn / 2;
    for (int halves = -4; halves <= 4 && mayJump; halves++) {
      double meridian = halves * turn / 2;
      if (meridian > bounds.getMinX() && meridian < bounds.getMaxX()) {
        all.add(new Envelope(meridian, meridian, -FAR, FAR));
      }
    }
    return all;
  }

  private static Envelope around(List<Envelope> windows) {
    Envelope box = new Envelope();
    windows.forEach(box::expandToInclude);
    return box;
  }
}
