package org.lapwing.app.map;

import java.awt.EventQueue;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.model.LayerOptions;

/**
 * Opens a layer in a map that is never shown, so that the launchers learn which classes it loads.
 */
final class MapTrial {
  private static final int MOST_SECONDS = 20;

  private MapTrial() {}

  /** Takes the layer's file. It ends well even where Java cannot draw. */
  public static void main(String[] arguments) {
    CompletableFuture<MapWorkspace> listed = new CompletableFuture<>();
    CompletableFuture.completedFuture(Path.of(arguments[0]))
        .thenComposeAsync(file -> open(file, listed), EventQueue::invokeLater)
        .thenCompose(read -> listed)
        .thenAcceptAsync(MapTrial::paint, EventQueue::invokeLater)
        .orTimeout(MOST_SECONDS, TimeUnit.SECONDS)
        .exceptionally(cannotDraw -> null)
        .join();
    System.exit(0);
  }

  private static CompletableFuture<Void> open(Path file, CompletableFuture<MapWorkspace> listed) {
    MapWindow.setLookAndFeel();
    MapWorkspace map = new MapWorkspace();
    map.canvas.setSize(400, 300);
    Property.watch(
        () -> {
          if (map.state.pairs.get().status() == PairList.Status.COMPLETE) {
            listed.complete(map);
          }
        },
        map.state.pairs);
    return map.open(file, LayerOptions.defaults());
  }

  private static void paint(MapWorkspace map) {
    map.canvas.paint(new BufferedImage(400, 300, BufferedImage.TYPE_INT_RGB).getGraphics());
  }
}
