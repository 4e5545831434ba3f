package org.lapwing.app.map;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lapwing.internal.draw.Coloured;
import org.lapwing.internal.draw.Feature;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What the map shows, and the workers that keep it up to date. */
final class MapState {
  /** What a drag on the map does. */
  enum Tool {
    PAN,
    RECTANGLE,
    SECTOR
  }

  /** An image, and the view that it was painted for. */
  record Picture(BufferedImage image, Viewport view) {}

  /** A pair with its two features, or one feature that was clicked. */
  record Chosen(Optional<Overlap> pair, List<Feature> features) {
    static final Chosen NOTHING = new Chosen(Optional.empty(), List.of());
  }

  /** A list that is held while the map visits its pairs, and the view that it is of. */
  record Review(Viewport from, PairList list) {}

  final Notices notices = new Notices();
  final Value<Optional<Scene>> scene = new Value<>(Optional.empty());
  final Value<List<MapLayer>> layers = new Value<>(List.of());
  final Value<Viewport> view = new Value<>(Viewport.START);
  final Value<Tool> tool = new Value<>(Tool.PAN);
  final Value<Filter> filter = new Value<>(Filter.of(OverlapOptions.defaults()));

  /** The sliders' ranges, on the extent of everything. */
  final Value<Extent> ranges = new Value<>(Extent.everything());

  /** The field that colours the first layer, or nothing. */
  final Value<String> classField = new Value<>("");

  /** The first layer's classes, once they are read. */
  final Value<Optional<Coloured>> coloured = new Value<>(Optional.empty());

  /** The rank of the class that stands out, or -1. */
  final Value<Integer> spotlight = new Value<>(-1);

  final Value<LiveClasses.InView> classes = new Value<>(LiveClasses.InView.NONE);
  final Value<Boolean> reading = new Value<>(false);
  final Value<Boolean> highlight = new Value<>(true);
  final Value<Optional<Review>> review = new Value<>(Optional.empty());

  /** The pixel under the mouse. */
  final Value<Optional<Point>> pointer = new Value<>(Optional.empty());

  final Value<Optional<Envelope>> rectangle = new Value<>(Optional.empty());
  final Value<Optional<Sector>> sector = new Value<>(Optional.empty());
  final Value<List<Geometry>> inSector = new Value<>(List.of());
  final Value<Facts> sectorFacts = new Value<>(Facts.NONE);
  final Value<Facts> coverage = new Value<>(Facts.NONE);
  final Value<Boolean> depth = new Value<>(false);
  final Value<PairList> pairs = new Value<>(PairList.NONE);
  final Value<Chosen> chosen = new Value<>(Chosen.NOTHING);
  final Value<Optional<Picture>> picture = new Value<>(Optional.empty());
  final Value<Optional<Picture>> marks = new Value<>(Optional.empty());

  private final List<Worker> workers = new ArrayList<>();

  Worker worker(String name, Worker.Kind kind) {
    Worker worker = new Worker(name, kind, notices);
    workers.add(worker);
    return worker;
  }

  List<Worker> workers() {
    return workers;
  }

  /** A rectangle with the sliders' ranges. */
  Extent extent(Extent rectangle) {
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
  Optional<Extent> question(Envelope box) {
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
  PairList listed() {
    return review.get().map(Review::list).orElse(pairs.get());
  }

  boolean isMetric() {
    return scene.get().map(Scene::isMetric).orElse(true);
  }
}
