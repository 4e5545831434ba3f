package org.lapwing.app.map.state;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.model.Extent;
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

  /** A pair with its two features, or one feature that was clicked. */
  public record Chosen(Optional<Overlap> pair, List<Drawing.Feature> features) {
    public static final Chosen NOTHING = new Chosen(Optional.empty(), List.of());
  }

  /**
   * A list that stays on show while the user visits its pairs, and the view that it was made for.
   */
  public record Review(Viewport from, PairList list) {}

  /** The number of classes in the view, and the commonest of them. */
  public record ClassList(int count, List<ClassEntry> commonest) {
    public static final ClassList NONE = new ClassList(0, List.of());
  }

  /** A class in the view. Its rank by size in the whole layer decides its colour. */
  public record ClassEntry(@Nullable Object value, int rank, long count) {}

  public final Notices notices = new Notices();
  public final Property<Optional<LoadedLayers>> loaded = new Property<>(Optional.empty());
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
  public final Property<Optional<Review>> review = new Property<>(Optional.empty());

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

  /** The pairs that the list shows. */
  public PairList listed() {
    return review.get().map(Review::list).orElse(pairs.get());
  }

  /** Whether measures are in metres. Without a CRS they are in the layer's units. */
  public boolean isMetric() {
    return drawing().map(drawing -> drawing.crsName().isPresent()).orElse(true);
  }
}
