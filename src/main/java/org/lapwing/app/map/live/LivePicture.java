package org.lapwing.app.map.live;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.model.Extent;
import org.lapwing.model.PixelGrid;
import org.lapwing.model.RunOptions;

/** Paints the layers whenever the view or their look changes. */
public final class LivePicture {
  private static final int CLASS_ALPHA = 0xD8;
  private static final int DIMMED = 0x22C5CDD3;

  private final MapState state;
  private final Worker painter;

  public LivePicture(MapState state) {
    this.state = state;
    painter = state.worker("paint", Worker.Kind.PICTURE);
    Property.watch(this::paint, state.loaded, state.view, state.layers, state.ranges);
    Property.watch(this::paint, state.classRanks, state.emphasisedClass, state.depth);
  }

  private void paint() {
    if (state.loaded.get().isEmpty()) {
      painter.cancel();
      state.picture.set(Optional.empty());
      return;
    }
    Viewport view = state.view.get();
    List<Function<RunOptions, BufferedImage>> passes = new ArrayList<>();
    state.layers.get().stream()
        .filter(MapLayer::visible)
        .forEach(layer -> add(layer, view, passes));
    painter.ask(
        task -> {
          BufferedImage image =
              new BufferedImage(
                  view.deviceWidth(), view.deviceHeight(), BufferedImage.TYPE_INT_RGB);
          Graphics2D g = image.createGraphics();
          g.setColor(Theme.MAP_BACKGROUND);
          g.fillRect(0, 0, image.getWidth(), image.getHeight());
          passes.forEach(pass -> g.drawImage(pass.apply(task.run()), 0, 0, null));
          g.dispose();
          return new MapState.Picture(image, view);
        },
        picture -> state.picture.set(Optional.of(picture)));
  }

  private void add(
      MapLayer layer, Viewport view, List<Function<RunOptions, BufferedImage>> passes) {
    // Written layers have no spans.
    Extent ranges = layer.file() == null ? state.ranges.get() : Extent.everything();
    PixelGrid grid =
        new PixelGrid(view.box(), ranges, view.deviceWidth(), view.deviceHeight(), view.density());
    boolean shaded = layer.isFirstInput() && state.depth.get();
    if (shaded) {
      IntUnaryOperator shades = depth -> depth == 0 ? 0 : Theme.ofDepth(depth).getRGB();
      passes.add(run -> layer.drawing().paintDepth(grid, shades, run));
    }
    int plain = (shaded ? Theme.UNDER_DEPTH : layer.colour()).getRGB();
    Optional<int[]> ranks = state.classRanks.get().filter(any -> layer.isFirstInput() && !shaded);
    IntUnaryOperator colours = ranks.map(this::classColours).orElse(feature -> plain);
    passes.add(run -> layer.drawing().paint(layer.part(), grid, colours, run));
  }

  private IntUnaryOperator classColours(int[] ranks) {
    int emphasisedClass = state.emphasisedClass.get();
    return feature -> {
      int rank = ranks[feature];
      return emphasisedClass >= 0 && rank != emphasisedClass
          ? DIMMED
          : (CLASS_ALPHA << 24) | (Theme.ofClass(rank).getRGB() & 0xFFFFFF);
    };
  }
}
