package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Drawing;
import org.lapwing.Layer;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Worker;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;

/** Opening in two steps: a sketch with the overlaps of a saved index, and then all features. */
class MapSketchTest {
  @TempDir Path folder;
  private final MapWorkspace map = Components.onEventThread(MapWorkspace::new);
  private final MapState state = map.state;

  @AfterEach
  void close() {
    map.close();
  }

  @Test
  void aSavedIndexListsTheOverlapsBeforeTheLayerIsRead() throws IOException {
    List<String> seen = new ArrayList<>();
    whenListedInASketch(
        () -> {
          seen.add(
              state.pairs.get().count() + " pairs, " + state.classes.get().count() + " classes");
          map.chooser.visit(state.pairs.get().worst().get(0));
        });
    open().join();
    Components.settle(map);
    assertThat(seen).startsWith("21 pairs, 0 classes");
    assertThat(state.isSketch()).isFalse();
    assertThat(Components.texts(map)).contains("21 overlaps", "1,305", "1,322 m² shared");
    assertThat(state.classes.get().count()).isPositive();
    assertThat(state.gaps.get().status()).isEqualTo(PairList.Status.COMPLETE);
    assertThat(state.notices.shown.get()).isEmpty();
  }

  @Test
  void cancellingTheSecondStepLeavesNoSketchBehind() throws IOException {
    whenListedInASketch(() -> state.workers().forEach(Worker::cancel));
    assertThatThrownBy(open()::join).hasCauseInstanceOf(CancellationException.class);
    Components.settle(map);
    assertThat(map.hasLayer()).isFalse();
  }

  @Test
  void anotherLayerMayBeOpenedDuringASketch() throws IOException {
    Path other = SmallLayer.metric().add("POINT (0 0)").writeTo(folder.resolve("b.gpkg"), "other");
    List<CompletableFuture<Void>> next = new ArrayList<>();
    whenListedInASketch(() -> next.add(map.open(other, LayerOptions.defaults())));
    open().exceptionally(replaced -> null).join();
    next.get(0).join();
    Components.settle(map);
    assertThat(state.loaded.get().orElseThrow().title()).isEqualTo("other");
    assertThat(state.notices.shown.get()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "fgb", "csv", "geojson", "parquet"})
  void aSketchIsASampleFromAllOverTheLayer(String format) {
    SmallLayer row = SmallLayer.metric();
    IntStream.range(0, 800).forEach(x -> row.add(SmallLayer.box(x, 0, x + 1, 1)));
    try (Layer layer = Layer.open(row.writeTo(folder.resolve("row." + format)))) {
      Drawing sketch = Drawing.sketch(List.of(layer), 80, RunOptions.defaults());
      assertThat(sketch.size(0)).isBetween(60, 80);
      Envelope all = layer.bounds();
      assertThat(sketch.bounds().covers(all)).isTrue();
      // A small Parquet file is one group of rows, which cannot be split.
      double east = all.getMinX() + (format.equals("parquet") ? 0 : 0.8) * all.getWidth();
      assertThat(sketch.featureAt(0, Extent.of(east, all.getMinY(), all.getMaxX(), all.getMaxY())))
          .isPresent();
    }
  }

  private void whenListedInASketch(Runnable action) {
    Runnable watcher =
        () -> {
          if (state.isSketch() && state.pairs.get().status() == PairList.Status.COMPLETE) {
            action.run();
          }
        };
    Components.act(() -> Property.watch(watcher, state.pairs));
  }

  private CompletableFuture<Void> open() throws IOException {
    Path file = Files.copy(Path.of(Lapwing.DISTRICT), folder.resolve("district.gpkg"));
    Lapwing.ok("index", file, "--layer", "parcels");
    return map.start(
        List.of(new LayerFile(file, LayerOptions.defaults().withName("parcels"))),
        OverlapOptions.defaults().withBy("land_use"),
        Extent.everything());
  }
}
