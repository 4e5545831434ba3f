package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.locationtech.jts.geom.Coordinate;

/**
 * Shows the progress of work under way with a button to cancel it, and the pointer's coordinates.
 */
@SuppressWarnings("serial")
public final class StatusBar extends JPanel {
  /** Work that ends sooner is not shown, so that the bar does not flicker. */
  private static final int SHOW_AFTER_MILLIS = 200;

  private final MapState state;
  private final JLabel message = Widgets.label(" ", Theme.MUTED);
  private final JLabel place = Widgets.label("", Theme.MUTED);
  private final JProgressBar bar = new JProgressBar(0, 100);
  private final JPanel progress;
  private final Timer timer = new Timer(100, event -> update());

  public StatusBar(MapState state) {
    this.state = state;
    JButton cancel =
        Widgets.small(Glyph.CLOSE, "Cancel", () -> tracked().forEach(WorkerTask::cancel));
    cancel.setText("Cancel");
    progress =
        Widgets.row(
            null, Widgets.stack(Widgets.panel(new BorderLayout()), 0, List.of(bar)), cancel);
    progress.setVisible(false);
    Widgets.elastic(message, cancel.getPreferredSize().height);
    Widgets.stack(this, 0, List.of(Widgets.row(progress, message, place)));
    Widgets.bordered(
        this, new Insets(1, 0, 0, 0), new Insets(3, Widgets.MARGIN, 3, Widgets.MARGIN));
    Property.watch(this::locate, state.pointer, state.view, state.loaded);
  }

  @Override
  public void addNotify() {
    super.addNotify();
    timer.start();
  }

  @Override
  public void removeNotify() {
    timer.stop();
    super.removeNotify();
  }

  private List<WorkerTask> tracked() {
    return state.workers().stream().flatMap(worker -> worker.tracked().stream()).toList();
  }

  private void update() {
    WorkerTask task =
        tracked().stream().filter(one -> one.millis() > SHOW_AFTER_MILLIS).findFirst().orElse(null);
    progress.setVisible(task != null);
    bar.setValue(task == null ? 0 : Math.round(task.getProgress()));
    message.setText(task == null ? hint() : UiText.value(task.step()) + "…");
  }

  private String hint() {
    if (state.loaded.get().isEmpty()) {
      return "";
    }
    return switch (state.tool.get()) {
      case PAN ->
          "Drag to pan, scroll to zoom, click an overlap or a gap. Shift and drag marks an extent.";
      case RECTANGLE -> "Drag a rectangle, to write the overlaps in it as new layers.";
      case SECTOR ->
          "Drag from an observer towards what they look at. Shift and scroll sets the width.";
    };
  }

  private void locate() {
    Viewport view = state.view.get();
    Optional<Coordinate> pointer =
        state.pointer.get().map(pixel -> view.coordinateAt(pixel.x, pixel.y));
    String at =
        pointer
            .map(
                p ->
                    UiText.coordinate(p.x, view.unit())
                        + ", "
                        + UiText.coordinate(p.y, view.unit())
                        + "  ·  ")
            .orElse("");
    Optional<String> crs = state.drawing().map(drawing -> drawing.crsName().orElse("no CRS"));
    place.setText(crs.map(name -> at + UiText.value(name)).orElse(""));
  }
}
