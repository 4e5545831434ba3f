package org.lapwing.app.map.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lapwing.Drawing;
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
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Envelope;

/**
 * Chooses a pair from the list or on the map. Choosing a row starts a review: the list stays as it
 * was while the map visits its pairs, until the user moves the map or goes back.
 */
public final class PairChooser {
  private static final int REACH_PIXELS = 6;
  private static final double FIT = 0.55;

  private final MapState state;
  private final LivePairs pairs;
  private final Camera camera;
  private final Worker reader;

  public PairChooser(MapState state, LivePairs pairs, Camera camera) {
    this.state = state;
    this.pairs = pairs;
    this.camera = camera;
    reader = state.worker("choose", Worker.Kind.QUERY);
    Property.watch(this::clear, state.loaded, state.ranges);
  }

  /** Shows a row's features, and flies to them. */
  public void visit(Overlap pair) {
    if (state.review.get().isEmpty()) {
      state.review.set(Optional.of(new Review(state.view.get(), state.pairs.get())));
    }
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    reader.ask(
        task -> {
          List<Drawing.Feature> features = loaded.drawing().features(pair);
          return Map.entry(features, PairBounds.of(pair, features, loaded.first().isGeographic()));
        },
        found -> {
          state.chosen.set(new Chosen(Optional.of(pair), found.getKey()));
          if (state.review.get().isPresent()) {
            camera.fly(state.view.get().fitted(found.getValue(), FIT));
          }
        });
  }

  /** Chooses the smallest pair at a pixel, the next one on a second click, or else a feature. */
  public void pick(int column, int row) {
    LoadedLayers loaded = state.loaded.get().orElse(null);
    if (loaded == null) {
      return;
    }
    Viewport view = state.view.get();
    Function<WorkerTask, PairList> search =
        pairs.search(near(view, column, row, REACH_PIXELS), soFar -> {});
    List<Extent> places =
        Stream.of(0.01, (double) REACH_PIXELS)
            .flatMap(reach -> state.queryExtent(near(view, column, row, reach)).stream())
            .toList();
    List<MapLayer> layers = state.layers.get();
    Chosen before = state.chosen.get();
    reader.ask(
        task -> {
          PairList here = search.apply(task);
          if (here.worst().isEmpty()) {
            return new Chosen(Optional.empty(), featureAt(places, layers));
          }
          int current = before.pair().map(here::indexOf).orElse(-1);
          Overlap pair = here.worst().get((current > 0 ? current : here.worst().size()) - 1);
          return new Chosen(Optional.of(pair), loaded.drawing().features(pair));
        },
        chosen -> {
          if (chosen.pair().filter(pair -> state.listed().indexOf(pair) < 0).isPresent()) {
            state.review.set(Optional.empty());
          }
          state.chosen.set(chosen);
        });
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
          int row = before.map(review -> review.list().indexOf(pair)).orElse(-1);
          if (row >= 0 && before.equals(state.review.get())) {
            PairList rest = before.orElseThrow().list().without(row);
            state.review.set(Optional.of(new Review(before.orElseThrow().from(), rest)));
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
