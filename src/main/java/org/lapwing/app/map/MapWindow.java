package org.lapwing.app.map;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import org.lapwing.app.map.canvas.MapDecorations;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;

/**
 * The window of {@code lapwing view}. It sets the look and feel of the whole program. It is public
 * for the command line, and no API.
 */
public final class MapWindow {
  private static final Dimension USUAL_SIZE = new Dimension(1440, 880);

  private MapWindow() {}

  /**
   * Shows no layer, one or two, and returns when the user has closed the window.
   *
   * @param layers each layer's file and options
   * @param pairs which pairs count, and in {@code by} the field that colours the map
   * @param start the first view, and the ranges of the sliders
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
  public static void show(
      List<Map.Entry<Path, LayerOptions>> layers, OverlapOptions pairs, Extent start) {
    Rectangle screen = screen();
    CompletableFuture<Void> closed = new CompletableFuture<>();
    CompletableFuture.runAsync(
            () -> {
              // The files are read while the window is being made.
              LayerLoader loader = new LayerLoader(new MapState());
              if (!layers.isEmpty()) {
                loader.open(
                    layers.stream().map(l -> new LayerFile(l.getKey(), l.getValue())).toList(),
                    pairs,
                    start);
              }
              open(loader, screen, () -> closed.complete(null));
            },
            EventQueue::invokeLater)
        .join();
    closed.join();
  }

  private static Rectangle screen() {
    String remedy = " Run it on a desktop, or use lapwing overlaps.";
    if (GraphicsEnvironment.isHeadless()) {
      throw new LapwingException("view needs a display, and there is none." + remedy);
    }
    try {
      return GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    } catch (AWTError | LinkageError e) {
      throw LapwingException.of(
          e,
          "view cannot open the display: %s.%s",
          String.valueOf(e.getMessage()).replaceFirst("\\.$", ""),
          remedy);
    }
  }

  static void setLookAndFeel() {
    FlatLaf.setGlobalExtraDefaults(
        Map.of("@accentColor", Theme.hex(Theme.ACCENT), "@background", "#F7F8F9"));
    FlatLightLaf.setup();
    UIManager.put("Button.arc", 8);
    UIManager.put("ScrollBar.track", Theme.PANEL);
    UIManager.put("ScrollBar.thumbArc", 999);
    UIManager.put("ScrollBar.thumbInsets", new Insets(2, 2, 2, 2));
    UIManager.put("ToggleButton.toolbar.selectedBackground", Theme.SELECTED);
    UIManager.put("SplitPaneDivider.style", "plain");
  }

  private static void open(LayerLoader loader, Rectangle screen, Runnable whenClosed) {
    setLookAndFeel();

    MapWorkspace workspace = new MapWorkspace(loader);
    JFrame frame = new JFrame("Lapwing");
    var loaded = workspace.state.loaded;
    Property.watch(
        () -> frame.setTitle(loaded.get().map(s -> s.title() + " – ").orElse("") + "Lapwing"),
        loaded);
    frame.setIconImages(Stream.of(16, 32, 128).map(MapWindow::icon).toList());
    frame.setContentPane(workspace);
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            workspace.close();
            whenClosed.run();
          }
        });
    Widgets.key(frame.getRootPane(), frame::dispose, "ctrl Q", "ctrl W", "meta W");
    frame.setMinimumSize(new Dimension(860, 520));
    frame.setSize(
        Math.min(USUAL_SIZE.width, screen.width), Math.min(USUAL_SIZE.height, screen.height));
    frame.setLocationRelativeTo(null);
    frame.setVisible(true);
    workspace.canvas.requestFocusInWindow();
  }

  private static BufferedImage icon(int size) {
    BufferedImage image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
    MapDecorations.logo(Theme.smooth(image.getGraphics()), 0, 0, size);
    return image;
  }
}
