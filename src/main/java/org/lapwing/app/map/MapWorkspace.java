package org.lapwing.app.map;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.BoxLayout;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The map with its panels, for any Swing host and any look and feel. Create it on the event thread;
 * its methods may be called on any. Failures are shown in the panel, and fail the futures too.
 */
@SuppressWarnings("serial")
public final class MapWorkspace extends JPanel implements AutoCloseable {
  private static final int LEFT_EMS = 18;
  private static final int RIGHT_EMS = 25;

  final MapState state = new MapState();
  final Camera camera = new Camera(state);
  final MapCanvas canvas = new MapCanvas(state, camera);
  private final LiveScene scenes = new LiveScene(state);

  /** An empty map. */
  public MapWorkspace() {
    super(new BorderLayout());
    LivePairs pairs = new LivePairs(state);
    LiveChoice choice = new LiveChoice(state, pairs, camera);
    new LivePicture(state);
    new LiveMarks(state);
    new LiveClasses(state);
    new LiveSector(state);
    new LiveCoverage(state);
    Dialogs dialogs = new Dialogs(this, state, scenes, choice);
    new Gestures(state, canvas, camera, choice, dialogs::find).install();

    JPanel right = Widgets.panel(new BorderLayout());
    right.add(new PairPanel(state, pairs, choice));
    JPanel cards = new JPanel();
    cards.setLayout(new BoxLayout(cards, BoxLayout.Y_AXIS));
    cards.add(new FactsPanel(state.sectorFacts));
    cards.add(new FactsPanel(state.coverage));
    cards.add(new DetailPanel(state, dialogs::accept));
    right.add(cards, BorderLayout.SOUTH);
    JSplitPane split =
        new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, true, canvas, side(right, RIGHT_EMS, 1, 0));
    split.setResizeWeight(1);
    split.setDividerSize(3);
    split.setBackground(Theme.PAPER);
    split.setBorder(BorderFactory.createEmptyBorder());
    add(new ToolBar(state, dialogs, scenes), BorderLayout.NORTH);
    add(side(controls(dialogs), LEFT_EMS, 0, 1), BorderLayout.WEST);
    add(split);
    add(new StatusBar(state), BorderLayout.SOUTH);

    setTransferHandler(new FileDrop(dialogs::open));
    Widgets.key(this, dialogs::open, "ctrl O", "meta O");
    Widgets.key(this, dialogs::findInView, "ctrl E", "meta E");
    Widgets.key(this, scenes::reload, "F5");
    for (JComponent part : List.of(canvas, right)) {
      Widgets.key(part, dialogs::accept, "A");
    }
    Widgets.key(
        this,
        () -> {
          choice.back();
          state.tool.set(MapState.Tool.PAN);
          state.spotlight.set(-1);
        },
        "ESCAPE");
  }

  /** Shows a layer, in place of what was open. The future completes when it has been read. */
  public CompletableFuture<Void> open(Path file, LayerOptions options) {
    return start(List.of(new Input(file, options)), OverlapOptions.defaults(), Extent.everything());
  }

  /** What the map shows, in the first layer's CRS; everything until a layer has been read. */
  public Extent viewExtent() {
    Envelope box = state.view.get().box();
    return state.scene.get().isEmpty()
        ? Extent.everything()
        : state.question(box).orElseGet(() -> state.extent(box));
  }

  /**
   * Writes the overlaps in an extent as new layers, under the panel's filters, and adds them to the
   * map. Cancelling the future stops the work.
   */
  public CompletableFuture<OverlapSummary> findOverlapsInExtent(
      Extent extent, Path output, WriteOptions options) {
    return later(() -> scenes.write(extent, output, options));
  }

  /** Stops all work, and closes the files. */
  @Override
  public void close() {
    EventQueue.invokeLater(
        () -> {
          state.workers().forEach(Worker::close);
          scenes.close();
        });
  }

  CompletableFuture<Void> start(List<Input> inputs, OverlapOptions pairs, Extent view) {
    return later(() -> scenes.open(inputs, Filter.of(pairs), pairs.by().orElse(""), view));
  }

  /** Whether all that was asked for is on show. */
  boolean isSettled() {
    return camera.isStill() && state.workers().stream().allMatch(Worker::isIdle);
  }

  private JComponent controls(Dialogs dialogs) {
    JPanel layers = Widgets.section(new LayerPanel(state, scenes));
    layers.setBorder(BorderFactory.createEmptyBorder(12, Widgets.MARGIN, 12, Widgets.MARGIN));
    JPanel filters = Widgets.section(new FilterPanel(state, scenes, dialogs::addSpan));
    SidePanel controls = new SidePanel();
    controls.add(Widgets.stack(new JPanel(), 0, List.of(layers, filters)), BorderLayout.NORTH);
    controls.add(new ClassPanel(state));
    return controls.scrolled();
  }

  private JComponent side(JComponent panel, int ems, int ruleLeft, int ruleRight) {
    panel.setPreferredSize(new Dimension(ems * Math.max(13, canvas.getFont().getSize()), 0));
    panel.setMinimumSize(new Dimension());
    panel.setBorder(BorderFactory.createMatteBorder(0, ruleLeft, 0, ruleRight, Theme.RULE));
    return panel;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private static <T> CompletableFuture<T> later(Supplier<CompletableFuture<T>> start) {
    CompletableFuture<T> outer = new CompletableFuture<>();
    EventQueue.invokeLater(
        () -> {
          CompletableFuture<T> inner = start.get();
          outer.whenComplete((result, failure) -> inner.cancel(false));
          inner.whenComplete(
              (result, failure) -> {
                if (failure == null) {
                  outer.complete(result);
                } else {
                  outer.completeExceptionally(failure);
                }
              });
        });
    return outer;
  }
}
