package org.lapwing.internal.query.classes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.Amounts;
import org.lapwing.internal.index.colour.ColourQueries;
import org.lapwing.internal.index.colour.ColourRange;
import org.lapwing.internal.index.colour.ColourStructure;
import org.lapwing.internal.index.core.ExactOrder;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.ClassSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Range;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;
import org.locationtech.jts.geom.Envelope;

/** One question about the classes in some extents, from its start to its summary. */
public final class ClassSearch {
  private static final int[] NONE = {};
  private static final int MOST_JOBS = 256;
  private static final int LARGE_CLASS = 1 << 13;

  private final Catalog catalog;
  private final List<Region> regions;
  private final @Nullable HalfSpaceRange halfSpace;
  private final @Nullable Figure figure;
  private final Detail detail;
  private final Work work;
  private final Lookup lookup;
  private final Steps steps = new Steps();
  private final List<Long> numbers = new ArrayList<>();
  private ColourStructure structure = ColourStructure.TREE;

  /**
   * Takes a question that has passed {@link #check}, and builds the index that it needs.
   *
   * @param shape a circle or a shape, which each extent cuts
   * @param fields gives each feature's number in a field that the half-space names, or NaN
   */
  public ClassSearch(
      Catalog catalog,
      List<Extent> extents,
      @Nullable HalfSpaceRange halfSpace,
      @Nullable Range shape,
      IntFunction<double[]> fields,
      Detail detail,
      Work work) {
    this.catalog = catalog;
    this.halfSpace = halfSpace;
    this.detail = detail;
    this.work = work;
    regions = catalog.regions(extents, work);
    figure = shape == null ? null : Figure.of(shape, catalog.features.placer(), work);
    if (figure != null && catalog instanceof FixedCatalog) {
      catalog.features.workingCrs().warnIfMissedBy(figure.boxes(), work);
    }
    lookup = catalog.lookup(halfSpace, fields, reached(), detail, work);
  }

  /** Refuses what cannot be asked together, before anything is read. */
  public static void check(List<Extent> extents, @Nullable HalfSpaceRange halfSpace) {
    if (halfSpace != null && !extents.stream().allMatch(Extent::isEverywhere)) {
      throw LapwingException.of(
          "%s is a range of its own: it goes with %s, but not with an extent. Leave one out.",
          halfSpace.option(), OptionKey.SPAN);
    }
  }

  /** Hands over the answer for each extent in turn, and returns the sum of their classes. */
  public long run(Consumer<ClassCounts> sink) {
    work.begin("Finding classes", regions.size(), 0.9);
    long total = 0;
    for (Region region : regions) {
      ClassCounts answer =
          work.timed(Work.Phase.QUERY, () -> catalog.reading(() -> answer(region)));
      numbers.add((long) answer.number());
      total += answer.number();
      sink.accept(answer);
      work.advance(1);
    }
    return total;
  }

  /** The summary, once it has run. */
  public ClassSummary summary(List<WrittenLayer> written) {
    CommonSummary.Cost cost =
        new CommonSummary.Cost(
            structure.label(), catalog.reading(lookup.search()::bytes), steps.count());
    CommonSummary report =
        CommonSummary.of(catalog.size(), problems(), written, cost, catalog.build, work);
    return new Totals(
        List.copyOf(numbers), catalog.features.workingCrs().metric().surface(), report);
  }

  public List<Fault> problems() {
    return catalog.faultsIn(reached());
  }

  /** The regions, each cut to the boxes of the figure if there is one. */
  private List<Region> reached() {
    Figure whole = figure;
    return whole == null
        ? regions
        : regions.stream().map(region -> whole.within(region).around(region)).toList();
  }

  public Detail detail() {
    return detail;
  }

  public FieldType type() {
    return catalog.classes.type();
  }

  private ClassCounts answer(Region region) {
    Figure shape =
        figure != null
            ? figure.within(region)
            : region.outline() != null ? Figure.of(region) : null;
    if ((shape == null ? region.boxes() : shape.boxes()).isEmpty()) {
      return new ClassCounts(region.name(), 0, new Object[0], NONE, List.of(), Double.NaN);
    }
    ColourRange range =
        shape == null ? lookup.range(region, halfSpace) : lookup.range(region, shape);
    ColourQueries search = lookup.search();
    structure = search.structure(range);
    if (detail == Detail.NUMBER) {
      int number = search.count(range, steps);
      return new ClassCounts(region.name(), number, new Object[0], NONE, List.of(), Double.NaN);
    }
    IntList foundColours = new IntList();
    IntList foundCounts = new IntList();
    if (detail == Detail.NAMES) {
      BitSet found = search.colours(range, steps);
      for (int colour = found.nextSetBit(0); colour >= 0; colour = found.nextSetBit(colour + 1)) {
        foundColours.add(colour);
      }
    } else {
      search.counts(
          range,
          (colour, count) -> {
            foundColours.add(colour);
            foundCounts.add(count);
          },
          steps);
    }
    int[] order = catalog.isOrdered() ? null : orderOfValues(foundColours);
    int[] colours = inOrder(foundColours, order);
    @Nullable Object[] values = new Object[colours.length];
    Arrays.setAll(values, row -> catalog.value(colours[row]));
    boolean areas = detail == Detail.AREAS;
    Region ground = areas && shape != null ? shape.ground() : region;
    return new ClassCounts(
        region.name(),
        colours.length,
        values,
        inOrder(foundCounts, order),
        areas ? covers(colours, range, ground) : List.of(),
        areas ? area(ground) : Double.NaN);
  }

  private int[] orderOfValues(IntList colours) {
    return ExactOrder.of(
        IntStream.range(0, colours.size()).toArray(),
        (a, b) ->
            ClassColumn.ORDER.compare(
                catalog.value(colours.get(a)), catalog.value(colours.get(b))));
  }

  private static int[] inOrder(IntList column, int @Nullable [] order) {
    return order == null || column.isEmpty()
        ? column.toArray()
        : Arrays.stream(order).map(column::get).toArray();
  }

  private List<ClassCover> covers(int[] colours, ColourRange range, Region region) {
    List<List<ValidGeometry>> members = new ArrayList<>();
    for (int colour : colours) {
      // In the features' order, so that the sums round alike under every structure.
      IntStream.Builder items = IntStream.builder();
      lookup.search().members(colour, range, items, steps);
      members.add(items.build().sorted().mapToObj(lookup.geometries()).toList());
    }
    Metric metric = catalog.features.workingCrs().metric();
    // Small classes are shared among the threads, and each large one has them all.
    List<ClassCover> small = new ArrayList<>();
    work.inBatches(
        members.stream().filter(own -> own.size() < LARGE_CLASS).toList(),
        own -> 1,
        colours.length / MOST_JOBS + 1,
        own -> ClassCover.of(own, region, metric, work, Work.brief()),
        small::add);
    Iterator<ClassCover> next = small.iterator();
    List<ClassCover> covers = new ArrayList<>();
    for (List<ValidGeometry> own : members) {
      covers.add(
          own.size() < LARGE_CLASS ? next.next() : ClassCover.of(own, region, metric, work, work));
    }
    return covers;
  }

  /** NaN if it is unbounded. What lies beyond a pole does not count. */
  private double area(Region region) {
    WorkingCrs workingCrs = catalog.features.workingCrs();
    ValidGeometry outline = region.outline();
    if (outline != null) {
      double whole = outline.dimension() == 2 ? Amounts.ofWhole(outline, workingCrs.metric()) : 0;
      return Double.isFinite(whole) ? whole : Double.NaN;
    }
    double pole =
        workingCrs.crs().isGeographic() ? workingCrs.crs().fullCircle() / 4 : Double.MAX_VALUE;
    double area = 0;
    for (Envelope box : region.boxes()) {
      if (!Double.isFinite(box.getArea())) {
        return Double.NaN;
      }
      Envelope ground = box.intersection(new Envelope(box.getMinX(), box.getMaxX(), -pole, pole));
      area += workingCrs.metric().area(Jts.packed(Jts.FACTORY.toGeometry(ground)));
    }
    return area;
  }

  private record Totals(List<Long> classesByExtent, Surface surface, CommonSummary report)
      implements ClassSummary, DelegatingSummary {}
}
