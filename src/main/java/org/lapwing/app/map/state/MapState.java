package org.lapwing.app.map.state;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lapwing.app.map.live.LiveClasses;
import org.lapwing.internal.render.ClassColouring;
import org.lapwing.internal.render.FeatureDetail;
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
  public record Chosen(Optional<Overlap> pair, List<FeatureDetail> features) {
    public static final Chosen NOTHING = new Chosen(Optional.empty(), List.of());
  }

  /** A list that is held while the map visits its pairs, and the view that it is of. */
  public record Review(Viewport from, PairList list) {}

  public final Notices notices = new Notices();
  public final Value<Optional<Scene>> scene = new Value<>(Optional.empty());
  public final Value<List<MapLayer>> layers = new Value<>(List.of());
  public final Value<Viewport> view = new Value<>(Viewport.START);
  public final Value<Tool> tool = new Value<>(Tool.PAN);
  public final Value<PairFilter> filter = new Value<>(PairFilter.of(OverlapOptions.defaults()));

  /** The sliders' ranges, on the extent of everything. */
  public final Value<Extent> ranges = new Value<>(Extent.everything());

  /** The field that colours the first layer, or nothing. */
  public final Value<String> classField = new Value<>("");

  /** The first layer's classes, once they are read. */
  public final Value<Optional<ClassColouring>> coloured = new Value<>(Optional.empty());

  /** The rank of the class that stands out, or -1. */
  public final Value<Integer> spotlight = new Value<>(-1);

  public final Value<LiveClasses.InView> classes = new Value<>(LiveClasses.InView.NONE);
  public final Value<Boolean> reading = new Value<>(false);
  public final Value<Boolean> highlight = new Value<>(true);
  public final Value<Optional<Review>> review = new Value<>(Optional.empty());

  /** The pixel under the mouse. */
  public final Value<Optional<Point>> pointer = new Value<>(Optional.empty());

  public final Value<Optional<Envelope>> rectangle = new Value<>(Optional.empty());
  public final Value<Optional<Sector>> sector = new Value<>(Optional.empty());
  public final Value<List<Geometry>> inSector = new Value<>(List.of());
  public final Value<Facts> sectorFacts = new Value<>(Facts.NONE);
  public final Value<Facts> coverage = new Value<>(Facts.NONE);
  public final Value<Boolean> depth = new Value<>(false);
  public final Value<PairList> pairs = new Value<>(PairList.NONE);
  public final Value<Chosen> chosen = new Value<>(Chosen.NOTHING);
  public final Value<Optional<Picture>> picture = new Value<>(Optional.empty());
  public final Value<Optional<Picture>> marks = new Value<>(Optional.empty());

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
   * What to ask about for a box on the map; nothing if it misses the layers. The map shows the
   * world once, so degrees beyond its edge must not wrap round.
   */
  public Optional<Extent> question(Envelope box) {
    return scene
        .get()
        .map(Scene::drawing)
        .filter(drawing -> drawing.bounds().intersects(box))
        .map(
            drawing ->
                extent(
                    Extent.of(drawing.isGeographic() ? box.intersection(drawing.bounds()) : box)));
  }

  /** The pairs that the list shows. */
  public PairList listed() {
    return review.get().map(Review::list).orElse(pairs.get());
  }

  public boolean isMetric() {
    return scene.get().map(Scene::isMetric).orElse(true);
  }
}
