package org.lapwing.app.map;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import javax.swing.JFrame;
import org.lapwing.app.cli.Main;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.model.LayerOptions;

/**
 * A program that opens a layer in the map, and prints the milliseconds from the start of its
 * process until each part is on show. With a display it runs {@code lapwing view} itself. Without
 * one it runs the same workspace, in no window.
 */
public final class OpenTimer {
  private final Map<String, Long> times = new LinkedHashMap<>();
  private final MapState state;

  private OpenTimer(MapState state) {
    this.state = state;
    Property.follow(this::note, state.picture, state.pairs, state.loaded);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failure is a notice, and is printed.
  public static void main(String[] arguments) throws ExecutionException, InterruptedException {
    long start = Long.parseLong(arguments[1]);
    CompletableFuture<MapWorkspace> shown = new CompletableFuture<>();
    if (GraphicsEnvironment.isHeadless()) {
      EventQueue.invokeLater(
          () -> {
            MapWorkspace workspace = new MapWorkspace();
            workspace.canvas.setSize(1280, 960);
            workspace.open(Path.of(arguments[0]), LayerOptions.defaults());
            shown.complete(workspace);
          });
    } else {
      CompletableFuture.runAsync(
          () -> System.exit(Main.run(System.out, System.err, "view", arguments[0])));
      Toolkit.getDefaultToolkit()
          .addAWTEventListener(
              event -> {
                if (event.getSource() instanceof JFrame frame
                    && frame.getContentPane() instanceof MapWorkspace workspace) {
                  shown.complete(workspace);
                }
              },
              AWTEvent.COMPONENT_EVENT_MASK);
    }
    OpenTimer timer =
        shown.thenApplyAsync(map -> new OpenTimer(map.state), EventQueue::invokeLater).get();
    Components.await(
        "the map", () -> timer.times.size() == 3 || !timer.state.notices.shown.get().isEmpty());
    Components.act(
        () -> {
          timer.times.forEach((part, time) -> System.out.println(part + "=" + (time - start)));
          System.out.println("pairs=" + timer.state.pairs.get().count());
          timer.state.notices.shown.get().forEach(System.err::println);
        });
    System.exit(timer.times.size() == 3 ? 0 : 1);
  }

  private void note() {
    note("picture", state.picture.get().isPresent());
    note("list", state.pairs.get().status() == PairList.Status.COMPLETE);
    note("read", state.loaded.get().isPresent() && !state.isSketch());
  }

  private void note(String part, boolean reached) {
    if (reached) {
      times.putIfAbsent(part, System.currentTimeMillis());
    }
  }
}
