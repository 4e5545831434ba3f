package org.lapwing.app.map.live;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.GapList;
import org.lapwing.app.map.state.Group;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.Chosen;
import org.lapwing.app.map.state.MapState.Review;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.model.Change;
import org.lapwing.model.DepthPiece;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Chooses a row of a list, there or on the map. Choosing a row starts a review: the list stays as
 * it was while the map visits its rows, until the user moves the map or goes back.
 */
public final class RowChooser {
  private static final int REACH_PIXELS = 6;
  private static final double FIT = 0.55;

  private final MapState state;
  private final LivePairs pairs;
  private final LiveGaps gaps;
  private final Camera camera;
  private final Worker reader;

  public RowChooser(MapState state, LivePairs pairs, LiveGaps gaps, Camera camera) {
    this.gaps = gaps;
    this.state = state;
    this.pairs = pairs;
    this.camera = camera;
    reader = state.worker("choose", Worker.Kind.QUERY);
    Property.watch(this::clear, state.sources, state.ranges, state.showsGaps);
  }

  /** Shows a pair's features, and flies to them. */
  public void visit(Overlap pair) {
    visit(Optional.of(state.listed()), Optional.empty(), drawing -> Chosen.of(pair, drawing));
  }

  /** Shows a gap and its neighbours, and flies to it. */
  public void visit(Gap gap) {
    visit(Optional.empty(), Optional.of(state.listedGaps()), drawing -> Chosen.of(gap, drawing));
  }

  /** Shows a feature before and after cleaning, and flies to it. */
  public void visit(Change change) {
    visit(Optional.empty(), Optional.empty(), drawing -> Chosen.of(change, drawing));
  }

  /** Shows the features of a group, and flies to them. The list of pairs stays as it is. */
  public void visit(Group group) {
    visit(Optional.of(state.listed()), Optional.empty(), drawing -> Chosen.of(group, drawing));
  }

  /** Shows the features that are stacked on a place, and flies to it. */
  public void visit(DepthPiece place) {
    visit(Optional.empty(), Optional.empty(), drawing -> Chosen.of(place, drawing));
  }

  private void visit(
      Optional<PairList> pairList, Optional<GapList> gapList, Function<Drawing, Chosen> choice) {
    Viewport from = state.review.get().map(Review::from).orElse(state.view.get());
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    Review review = new Review(from, pairList, gapList);
    reader.ask(
        task -> {
          Chosen chosen = choice.apply(loaded.drawing());
          return Map.entry(chosen, ChosenBounds.of(chosen, loaded.first().isGeographic()));
        },
        found -> {
          state.chosen.set(found.getKey());
          if (state.review.get().isPresent()) {
            camera.fly(state.view.get().fitted(found.getValue(), FIT));
          }
        });
    state.review.set(Optional.of(review));
  }

  /**
   * Chooses the smallest pair or gap at a pixel, the next one on a second click, or else a feature.
   * Over a preview, it chooses a feature that changes.
   */
  public void pick(int column, int row) {
    Drawing drawing = state.drawing().orElse(null);
    if (drawing == null) {
      return;
    }
    Viewport view = state.view.get();
    Envelope reach = near(view, column, row, REACH_PIXELS);
    Function<WorkerTask, PairList> pairSearch = pairs.search(reach, soFar -> {});
    Function<WorkerTask, GapList> gapSearch = gaps.search(reach);
    List<Extent> places =
        Stream.of(near(view, column, row, 0.01), reach)
            .flatMap(box -> state.queryExtent(box).stream())
            .toList();
    List<MapLayer> layers = state.layers.get();
    Optional<CleanPreview> preview = state.shownPreview();
    Chosen before = state.chosen.get();
    reader.ask(
        task -> {
          Optional<Chosen> found =
              preview.isPresent()
                  ? changeAt(preview.get(), view.coordinateAt(column, row), reach)
                      .map(change -> Chosen.of(change, drawing))
                  : next(pairSearch.apply(task), gapSearch.apply(task), before, drawing);
          return found.orElseGet(() -> Chosen.of(featureAt(places, layers)));
        },
        this::showPicked);
  }

  private void showPicked(Chosen chosen) {
    if (chosen.pair().filter(pair -> state.listed().indexOf(pair) < 0).isPresent()
        || chosen.gap().filter(gap -> state.listedGaps().indexOf(gap) < 0).isPresent()) {
      state.review.set(Optional.empty());
    }
    chosen.pair().ifPresent(pair -> state.tab.set(MapState.Tab.OVERLAPS));
    chosen.gap().ifPresent(gap -> state.tab.set(MapState.Tab.GAPS));
    state.chosen.set(chosen);
  }

  /** Goes round the pairs and then the gaps at a place, each from the smallest up. */
  private static Optional<Chosen> next(
      PairList pairs, GapList gaps, Chosen before, Drawing drawing) {
    int gapCount = gaps.largest().size();
    int count = gapCount + pairs.worst().size();
    if (count == 0) {
      return Optional.empty();
    }
    int current =
        before
            .pair()
            .map(pairs::indexOf)
            .filter(row -> row >= 0)
            .map(row -> gapCount + row)
            .or(() -> before.gap().map(gaps::indexOf))
            .orElse(-1);
    int next = (current > 0 ? current : count) - 1;
    return Optional.of(
        next < gapCount
            ? Chosen.of(gaps.largest().get(next), drawing)
            : Chosen.of(pairs.worst().get(next - gapCount), drawing));
  }

  /** The change whose new outline is nearest to a place, if one is within reach. */
  private static Optional<Change> changeAt(CleanPreview preview, Coordinate place, Envelope reach) {
    GeometryFactory factory = new GeometryFactory();
    return preview.outlinesNear(reach).stream()
        .map(CleanPreview.Placed::item)
        .filter(change -> change.geometry().intersects(factory.toGeometry(reach)))
        .min(
            Comparator.comparingDouble(
                change -> change.geometry().distance(factory.createPoint(place))));
  }

  /** Accepts the chosen pair. A review goes on to its next row. */
  public void accept(Overlap pair, Path file) {
    // A key that is held down must not accept pairs that have not been seen.
    if (!camera.isStill() || !reader.isIdle()) {
      return;
    }
    Optional<Review> before = state.review.get();
    pairs.accept(
        pair,
        file,
        () -> {
          state.chosen.set(Chosen.NOTHING);
          int row = before.flatMap(Review::pairs).map(list -> list.indexOf(pair)).orElse(-1);
          if (row >= 0 && before.equals(state.review.get())) {
            PairList rest = state.listed().without(row);
            state.review.set(
                Optional.of(
                    new Review(before.orElseThrow().from(), Optional.of(rest), Optional.empty())));
            if (row < rest.worst().size()) {
              visit(rest.worst().get(row));
            } else {
              back();
            }
          }
        });
  }

  /** Ends a review where it began. */
  public void back() {
    state.review.get().map(Review::from).ifPresent(camera::fly);
    clear();
  }

  public void clear() {
    reader.cancel();
    state.review.set(Optional.empty());
    state.chosen.set(Chosen.NOTHING);
  }

  private static Envelope near(Viewport view, int column, int row, double reach) {
    return view.box(column - reach, row - reach, column + reach, row + reach);
  }

  /** The topmost feature of a visible input layer, in the first of the places that has one. */
  private static List<Drawing.Feature> featureAt(List<Extent> places, List<MapLayer> layers) {
    for (Extent place : places) {
      for (int top = layers.size() - 1; top >= 0; top--) {
        MapLayer layer = layers.get(top);
        Optional<Drawing.Feature> found =
            layer.file() == null && layer.visible()
                ? layer.drawing().featureAt(layer.part(), place)
                : Optional.empty();
        if (found.isPresent()) {
          return List.of(found.get());
        }
      }
    }
    return List.of();
  }
}
