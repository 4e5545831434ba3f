package org.lapwing.internal.query.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.OutlineIntegral;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.segment.KleeMeasure;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary.Totals;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.IndexNames;
import org.locationtech.jts.geom.Envelope;

/** Loaded polygons, ready to be measured. Many threads may use it at once. */
public final class CoverageEngine {
  private static final String KLEE = "klee";
  private static final String GROUPS = "groups";

  /** Up to this many extents, looking at every box costs less than indexing them. */
  private static final int FEW_EXTENTS = 40;

  private final FeatureSet features;
  private final FeatureSet polygons;
  private final ValidGeometry[] geometries;
  private final Boxes boxes;
  private final @Nullable BoxTree tree;
  private final String index;
  private final boolean rectangles;
  private final double minWidth;
  private final PieceBuilder builder;
  private final Work build;
  private @Nullable OverlapGroups groups;

  private CoverageEngine(
      FeatureSet features, CoverageOptions options, String index, boolean many, Work work) {
    this.features = features;
    this.index = index;
    build = work;
    int[] kept =
        IntStream.range(0, features.size())
            .filter(feature -> hasArea(features.geometry(feature), options.unrefined()))
            .toArray();
    warnOfOthers(kept.length, options.unrefined(), work);
    geometries = new ValidGeometry[kept.length];
    Arrays.setAll(geometries, i -> standIn(features.geometry(kept[i]), options.unrefined()));
    polygons = features.standIns(kept, geometries);
    boxes = features.boxes(kept);
    tree = many ? work.forking(() -> BoxTree.of(boxes)) : null;
    rectangles =
        !index.equals(GROUPS)
            && !features.workingCrs().metric().variesWithX()
            && Arrays.stream(geometries).allMatch(Region::isRectangle);

    minWidth =
        options.minWidth().orElse(options.unrefined() ? 0 : features.workingCrs().hairlineWidth());
    builder = new PieceBuilder(geometries, features.workingCrs().metric(), minWidth);
  }

  /**
   * Indexes the polygons among some features.
   *
   * @param index a structure's name, or {@code auto}
   * @param extents how many will be asked; empty if the engine is kept for any number
   */
  public static CoverageEngine of(
      FeatureSet features, CoverageOptions options, String index, OptionalInt extents, Work work) {
    IndexNames.check("coverage", index, structures());
    boolean many = extents.isEmpty() || extents.getAsInt() > FEW_EXTENTS;
    CoverageEngine engine =
        work.timed(Phase.INDEX, () -> new CoverageEngine(features, options, index, many, work));
    if (extents.isEmpty() && !index.equals(KLEE)) {
      engine.groups(work);
    }
    return engine;
  }

  /** The names that force a structure. */
  public static List<String> structures() {
    return List.of(KLEE, GROUPS);
  }

  public FeatureSet features() {
    return features;
  }

  /**
   * Measures each region in turn.
   *
   * @param sink takes the pieces on the calling thread; null if none is wanted
   */
  public Measurement measure(
      List<Region> regions, boolean byDepth, @Nullable Consumer<? super DepthRow> sink, Work work) {
    if (byDepth && index.equals(KLEE)) {
      throw LapwingException.of(
          "%s gives no area for each depth. Leave out %s or %s.",
          OptionKey.INDEX.with(KLEE), OptionKey.BY_DEPTH, OptionKey.INDEX);
    }

    boolean totalsOnly = sink == null && !byDepth;
    Steps steps = new Steps();
    List<Totals> totals = new ArrayList<>();
    boolean grouped = !rectangles;
    for (Region region : regions) {
      AreaTotals sum = new AreaTotals(polygons, region.name(), byDepth, sink);
      double share = 0.9 / (regions.size() - totals.size());
      for (Window window : region.windows()) {
        int[] members = work.timed(Phase.QUERY, () -> members(window, region, steps));
        if (!sweep(members, window, region.outline() == null, totalsOnly, sum, steps, work)) {
          grouped = true;
          OverlapGroups all = groups(work);
          work.begin("Measuring", members.length, share);
          work.time(
              Phase.QUERY,
              () ->
                  stack(members, all, Region.box(window), region.outline(), totalsOnly, sum, work));
        }
      }
      totals.add(sum.finish());
    }
    OverlapGroups used = grouped ? groups(work) : null;
    long bytes =
        boxes.bytes() + (tree == null ? 0 : tree.bytes()) + (used == null ? 0 : used.bytes());
    steps.add(used == null ? 0 : used.steps);
    return new Measurement(
        features,
        regions,
        totals,
        new CommonSummary.Cost(grouped ? GROUPS : KLEE, bytes, steps.count()),
        build,
        work);
  }

  /** Adds Klee's measure of the members, and returns false if that does not serve. */
  private boolean sweep(
      int[] members,
      Window window,
      boolean isBox,
      boolean totalsOnly,
      AreaTotals sum,
      Steps steps,
      Work work) {
    RectangleSweep sweep = new RectangleSweep(features.workingCrs().metric(), minWidth);
    KleeMeasure measure =
        rectangles && isBox && totalsOnly
            ? work.timed(
                Phase.QUERY, () -> sweep.measure(boxes.select(members), Region.box(window), steps))
            : null;
    if (measure != null) {
      double net = measure.overlapped() == 0 ? measure.gross() : measure.net();
      sum.add(measure.gross(), net, measure.overlapped(), measure.depth());
    } else if (index.equals(KLEE)) {
      throw LapwingException.of(
          "%s %s, or leave out %s.",
          OptionKey.INDEX.with("klee"),
          !totalsOnly
              ? Message.of("gives totals, and no pieces to write. Leave out %s", OptionKey.OUTPUT)
              : !isBox
                  ? "measures within a rectangle of the layer's own CRS. Give such an extent"
                  : rectangles
                      ? Message.of(
                          "cannot leave out these rectangles' hairlines. Give %s",
                          OptionKey.MIN_WIDTH.with(0))
                      : Message.of(
                          "measures upright rectangles alone, where the map has one scale from west to east. Use %s",
                          OptionKey.UNREFINED),
          OptionKey.INDEX);
    }
    work.advance(0);
    return measure != null;
  }

  /**
   * Adds the members group by group. Where no piece is wanted, large groups are not cut into any.
   */
  private void stack(
      int[] members,
      OverlapGroups all,
      Envelope box,
      @Nullable ValidGeometry outline,
      boolean totalsOnly,
      AreaTotals sum,
      Work work) {
    boolean integrates = totalsOnly && OutlineIntegral.serves(features.workingCrs().metric());
    try (PiecePipeline pieces = new PiecePipeline(geometries, builder, outline, sum, work)) {
      IntList large = new IntList();
      all.forEach(
          members,
          group -> {
            if (integrates && group.length >= CrowdTotals.LEAST_GROUP) {
              Arrays.stream(group).forEach(large::add);
            } else {
              pieces.add(group, box);
            }
          });
      pieces.finish();
      int[] crowd = large.toSortedSet();
      if (crowd.length > 0 && !CrowdTotals.add(crowd, box, outline, builder, sum, work)) {
        all.forEach(crowd, group -> pieces.add(group, box));
        pieces.finish();
      }
    }
  }

  /**
   * The groups of overlapping polygons. They are found on first use, since Klee's measure needs
   * none.
   */
  private synchronized OverlapGroups groups(Work work) {
    if (groups == null) {
      groups = work.timed(Phase.INDEX, () -> new OverlapGroups(polygons, work));
    }
    return groups;
  }

  private int[] members(Window window, Region region, Steps steps) {
    int[] inBox = members(window, steps);
    return region.outline() == null
        ? inBox
        : Arrays.stream(inBox).filter(id -> region.meets(geometries[id])).toArray();
  }

  private int[] members(Window window, Steps steps) {
    if (tree == null) {
      steps.add(boxes.size());
      return IntStream.range(0, boxes.size()).filter(id -> boxes.meets(id, window)).toArray();
    }
    IntList found = new IntList();
    tree.search(
        window,
        id -> {
          found.add(id);
          return true;
        },
        steps);
    return found.toArray();
  }

  private void warnOfOthers(int kept, boolean unrefined, Work work) {
    String label = features.workingCrs().label();
    if (kept == 0 && features.size() > 0 && !unrefined) {
      work.warnOrRefuseCheck(
          Message.of("No feature read from %s is a polygon, so no ground is covered.", label));
    } else if (kept < features.size()) {
      work.warn(
          "%d of the features of %s have no area, and cover no ground."
              .formatted(features.size() - kept, label));
    }
  }

  private static boolean hasArea(ValidGeometry geometry, boolean unrefined) {
    return unrefined
        ? geometry.minX() < geometry.maxX() && geometry.minY() < geometry.maxY()
        : geometry.dimension() == 2;
  }

  private static ValidGeometry standIn(ValidGeometry geometry, boolean unrefined) {
    if (unrefined && !(geometry.isPolygonal() && Region.isRectangle(geometry))) {
      return GeometryParts.box(geometry.envelope());
    }
    return geometry.isMixed() ? ValidGeometry.ofValid(GeometryParts.highest(geometry)) : geometry;
  }
}
