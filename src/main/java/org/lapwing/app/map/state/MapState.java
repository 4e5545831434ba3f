package org.lapwing.app.map.state;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.Layer;
import org.lapwing.model.Change;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What the map shows, and the workers that keep it up to date. */
public final class MapState {
  /** What a drag on the map does. */
  public enum Tool {
    PAN,
    RECTANGLE,
    SECTOR
  }

  /** An image, and the view that it was painted for. */
  public record Picture(BufferedImage image, Viewport view) {}

  /** The lists beside the map, of which one is in front. */
  public enum Tab {
    OVERLAPS,
    GAPS,
    GROUPS,
    DEEPEST,
    PREVIEW
  }

  /**
   * A pair with its two features, a gap with its neighbours, a change with its feature as it is
   * before, a group or a stack with its first features, or one feature that was clicked.
   */
  public record Chosen(Optional<Object> row, List<Drawing.Feature> features) {
    public static final Chosen NOTHING = of(List.of());

    /** The most features of a group or a stack whose attributes are read. */
    private static final int MOST = 200;

    public static Chosen of(List<Drawing.Feature> features) {
      return new Chosen(Optional.empty(), features);
    }

    public static Chosen of(Overlap pair, Drawing drawing) {
      return new Chosen(Optional.of(pair), drawing.features(pair));
    }

    public static Chosen of(Gap gap, Drawing drawing) {
      return new Chosen(Optional.of(gap), drawing.neighbours(gap));
    }

    public static Chosen of(Change change, Drawing drawing) {
      return new Chosen(Optional.of(change), drawing.feature(change).stream().toList());
    }

    public static Chosen of(Group group, Drawing drawing) {
      return new Chosen(
          Optional.of(group), drawing.features(group.members().stream().limit(MOST).toList()));
    }

    public static Chosen of(DepthPiece place, Drawing drawing) {
      return new Chosen(Optional.of(place), drawing.stack(place, MOST));
    }

    public Optional<Overlap> pair() {
      return rowOf(Overlap.class);
    }

    public Optional<Gap> gap() {
      return rowOf(Gap.class);
    }

    public Optional<Change> change() {
      return rowOf(Change.class);
    }

    public Optional<Group> group() {
      return rowOf(Group.class);
    }

    public Optional<DepthPiece> place() {
      return rowOf(DepthPiece.class);
    }

    private <T> Optional<T> rowOf(Class<T> type) {
      return row.filter(type::isInstance).map(type::cast);
    }
  }

  /**
   * The view that the user has left to visit the rows of a list, and that list, which stays on
   * show. The list of a preview is not among them, since it does not follow the view.
   */
  public record Review(Viewport from, Optional<PairList> pairs, Optional<GapList> gaps) {}

  /** The number of classes in the view, and the commonest of them. */
  public record ClassList(int count, List<ClassEntry> commonest) {
    public static final ClassList NONE = new ClassList(0, List.of());
  }

  /** A class in the view. Its rank by size in the whole layer decides its colour. */
  public record ClassEntry(@Nullable Object value, int rank, long count) {}

  public final Notices notices = new Notices();
  public final Property<Optional<LoadedLayers>> loaded = new Property<>(Optional.empty());

  /**
   * The open layers. Unlike {@link #loaded}, it stays the same when a sketch gives way to all
   * features.
   */
  public final Property<List<Layer>> sources = new Property<>(List.of());

  public final Property<List<MapLayer>> layers = new Property<>(List.of());
  public final Property<Viewport> view = new Property<>(Viewport.START);
  public final Property<Tool> tool = new Property<>(Tool.PAN);
  public final Property<PairFilter> filter =
      new Property<>(PairFilter.of(OverlapOptions.defaults()));

  /** The ranges of the span sliders. The extent has no bounds in x and y. */
  public final Property<Extent> ranges = new Property<>(Extent.everything());

  /** The field that colours the first layer, or the empty string. */
  public final Property<String> classField = new Property<>("");

  /** The rank of each feature's class in the first layer, once the field has been read. */
  public final Property<Optional<int[]>> classRanks = new Property<>(Optional.empty());

  /** The rank of the class that stands out, or -1. */
  public final Property<Integer> emphasisedClass = new Property<>(-1);

  public final Property<ClassList> classes = new Property<>(ClassList.NONE);
  public final Property<Boolean> reading = new Property<>(false);
  public final Property<Boolean> showsOverlaps = new Property<>(true);
  public final Property<Boolean> showsGaps = new Property<>(true);
  public final Property<OptionalDouble> maxGapWidth = new Property<>(OptionalDouble.empty());
  public final Property<GapList> gaps = new Property<>(GapList.empty(PairList.Status.NONE));
  public final Property<Tab> tab = new Property<>(Tab.OVERLAPS);
  public final Property<CleanPreview.Status> previewStatus =
      new Property<>(CleanPreview.Status.NONE);
  public final Property<Optional<CleanPreview>> preview = new Property<>(Optional.empty());

  /** The pairs accepted since the layers were read, so that the index need not be built again. */
  public final Property<Set<List<@Nullable Object>>> accepted = new Property<>(Set.of());

  public final Property<Optional<Review>> review = new Property<>(Optional.empty());

  /** The view that a review began in, or else the present one. */
  public final Property<Viewport> listView = new Property<>(Viewport.START);

  public final Property<Ranking<Group>> groups =
      new Property<>(Ranking.empty(PairList.Status.NONE));
  public final Property<Ranking<DepthPiece>> deepest =
      new Property<>(Ranking.empty(PairList.Status.NONE));

  /** The group of the chosen pair, once it is known, if it has other features too. */
  public final Property<Optional<Group>> groupOfPair = new Property<>(Optional.empty());

  /** The pixel under the mouse. */
  public final Property<Optional<Point>> pointer = new Property<>(Optional.empty());

  public final Property<Optional<Envelope>> rectangle = new Property<>(Optional.empty());
  public final Property<Optional<Sector>> sector = new Property<>(Optional.empty());
  public final Property<List<Geometry>> inSector = new Property<>(List.of());
  public final Property<InfoCard> sectorCard = new Property<>(InfoCard.NONE);
  public final Property<InfoCard> coverage = new Property<>(InfoCard.NONE);
  public final Property<Boolean> depth = new Property<>(false);
  public final Property<PairList> pairs = new Property<>(PairList.NONE);
  public final Property<Chosen> chosen = new Property<>(Chosen.NOTHING);
  public final Property<Optional<Picture>> picture = new Property<>(Optional.empty());
  public final Property<Optional<Picture>> highlights = new Property<>(Optional.empty());

  private final List<Worker> workers = new ArrayList<>();

  public MapState() {
    Property.watch(
        () -> sources.set(loaded.get().map(LoadedLayers::layers).orElse(List.of())), loaded);
    Property.watch(
        () -> listView.set(review.get().map(Review::from).orElse(view.get())), view, review);
    Property.watch(
        () ->
            tab.update(
                front ->
                    depth.get() && hasPolygons()
                        ? Tab.DEEPEST
                        : front == Tab.DEEPEST ? Tab.OVERLAPS : front),
        depth);
    Property.watch(
        () -> tab.update(front -> loaded.get().isEmpty() || offers(front) ? front : Tab.OVERLAPS),
        loaded);
  }

  /** Whether a list applies to the open layers, and to what the user has switched on. */
  public boolean offers(Tab list) {
    return switch (list) {
      case OVERLAPS, GROUPS -> true;
      case GAPS -> hasPolygons();
      case DEEPEST -> hasPolygons() && depth.get();
      case PREVIEW -> previewStatus.get() != CleanPreview.Status.NONE;
    };
  }

  /** What coverage measures. Of the pair filter, only the least width applies. */
  public CoverageOptions coverageOptions() {
    OptionalDouble width = filter.get().minWidth();
    CoverageOptions usual = CoverageOptions.defaults();
    return width.isPresent() ? usual.withMinWidth(width.getAsDouble()) : usual;
  }

  public Worker worker(String name, Worker.Kind kind) {
    Worker worker = new Worker(name, kind, notices);
    workers.add(worker);
    return worker;
  }

  public List<Worker> workers() {
    return workers;
  }

  /** A rectangle with the sliders' ranges. */
  public Extent extent(Extent rectangle) {
    Extent extent = rectangle;
    for (var range : ranges.get().spanRanges().entrySet()) {
      extent = extent.withSpanRange(range.getKey(), range.getValue().from(), range.getValue().to());
    }
    return extent;
  }

  /**
   * The extent to query for a box on the map, or nothing if the box misses the layers. The map
   * shows the world once, so longitudes beyond its edge are cut off, and do not wrap round.
   */
  public Optional<Extent> queryExtent(Envelope box) {
    LoadedLayers open = loaded.get().orElse(null);
    if (open == null || !open.drawing().bounds().intersects(box)) {
      return Optional.empty();
    }
    Envelope cut = open.first().isGeographic() ? box.intersection(open.drawing().bounds()) : box;
    return Optional.of(extent(Extent.of(cut)));
  }

  /** The drawing of the open layers, if there are any. */
  public Optional<Drawing> drawing() {
    return loaded.get().map(LoadedLayers::drawing);
  }

  /** Whether the map shows only a sample of the features, while the rest are read. */
  public boolean isSketch() {
    return drawing().map(Drawing::isSketch).orElse(false);
  }

  /** The pairs that the list shows. */
  public PairList listed() {
    return review.get().flatMap(Review::pairs).orElse(pairs.get());
  }

  /** The gaps that the list shows. */
  public GapList listedGaps() {
    return review.get().flatMap(Review::gaps).orElse(gaps.get());
  }

  /** The preview, while the map shows it in place of the overlaps and gaps. */
  public Optional<CleanPreview> shownPreview() {
    return preview.get().filter(any -> tab.get() == Tab.PREVIEW);
  }

  /** Whether the first layer can have gaps, and be cleaned. */
  public boolean hasPolygons() {
    return drawing().map(Drawing::hasPolygons).orElse(false);
  }

  /** The least width that holds unless the user sets one. */
  public double hairlineWidth() {
    return isMetric() ? 0.001 : 0;
  }

  /** Which gaps count. */
  public GapOptions gapOptions() {
    GapOptions options = GapOptions.defaults();
    OptionalDouble least = filter.get().minWidth();
    OptionalDouble most = maxGapWidth.get();
    options = least.isPresent() ? options.withMinWidth(least.getAsDouble()) : options;
    options = most.isPresent() ? options.withMaxWidth(most.getAsDouble()) : options;
    for (String field : filter.get().same()) {
      options = options.withSame(field);
    }
    return options;
  }

  /**
   * Gaps and coverage need a range in every span. A slider that was never moved gives an open one.
   */
  public Extent withEveryRange(Extent view) {
    Extent extent = view;
    int spans = loaded.get().map(open -> open.spans().size()).orElse(0);
    for (int span = 0; span < spans; span++) {
      extent =
          view.spanRanges().containsKey(span) ? extent : extent.withSpanRange(span, null, null);
    }
    return extent;
  }

  /** Whether measures are in metres. Without a CRS they are in the layer's units. */
  public boolean isMetric() {
    return drawing().map(drawing -> drawing.crsName().isPresent()).orElse(true);
  }
}
