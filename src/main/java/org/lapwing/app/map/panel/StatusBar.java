package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import org.lapwing.app.map.state.Job;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.internal.render.Drawing;

/** Work under way, with its progress and a way to cancel it; and where the pointer is. */
@SuppressWarnings("serial")
public final class StatusBar extends JPanel {
  /** Work that ends sooner is not worth a flicker. */
  private static final int SHOW_AFTER_MILLIS = 200;

  private final MapState state;
  private final JLabel message = Widgets.label(" ", Theme.MUTED);
  private final JLabel place = Widgets.label("", Theme.MUTED);
  private final JProgressBar bar = new JProgressBar(0, 100);
  private final JPanel progress;
  private final Timer timer = new Timer(100, event -> update());

  public StatusBar(MapState state) {
    this.state = state;
    JButton cancel = Widgets.small(Glyph.CLOSE, "Cancel", () -> followed().forEach(Job::cancel));
    cancel.setText("Cancel");
    progress =
        Widgets.row(
            null, Widgets.stack(Widgets.panel(new BorderLayout()), 0, List.of(bar)), cancel);
    progress.setVisible(false);
    message.setPreferredSize(new Dimension(0, cancel.getPreferredSize().height));
    Widgets.stack(this, 0, List.of(Widgets.row(progress, message, place)));
    setBackground(Theme.PANEL);
    setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.RULE),
            BorderFactory.createEmptyBorder(3, Widgets.MARGIN, 3, Widgets.MARGIN)));
    Value.watch(this::locate, state.pointer, state.view, state.scene);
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

  private List<Job> followed() {
    return state.workers().stream().flatMap(worker -> worker.followed().stream()).toList();
  }

  private void update() {
    Job job =
        followed().stream().filter(j -> j.millis() > SHOW_AFTER_MILLIS).findFirst().orElse(null);
    progress.setVisible(job != null);
    bar.setValue(job == null ? 0 : Math.round(job.getProgress()));
    message.setText(job == null ? hint() : Words.value(job.step()) + "…");
  }

  private String hint() {
    if (state.scene.get().isEmpty()) {
      return "";
    }
    return switch (state.tool.get()) {
      case PAN -> "Drag to pan, scroll to zoom, click an overlap. Shift and drag marks an extent.";
      case RECTANGLE -> "Drag a rectangle, to write the overlaps in it as new layers.";
      case SECTOR ->
          "Drag from an observer towards what they look at. Shift and scroll sets the width.";
    };
  }

  private void locate() {
    Drawing drawing = state.scene.get().map(Scene::drawing).orElse(null);
    if (drawing == null) {
      place.setText("");
      return;
    }
    double unit = state.view.get().unit();
    String at =
        state
            .pointer
            .get()
            .map(pixel -> state.view.get().ground(pixel.x, pixel.y))
            .map(p -> Words.coordinate(p.x, unit) + ", " + Words.coordinate(p.y, unit) + "  ·  ")
            .orElse("");
    place.setText(at + Words.value(drawing.crsName().orElse("no CRS")));
  }
}
