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
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.canvas.FileDrop;
import org.lapwing.app.map.canvas.Gestures;
import org.lapwing.app.map.canvas.MapCanvas;
import org.lapwing.app.map.dialog.LayerDialogs;
import org.lapwing.app.map.dialog.PairDialogs;
import org.lapwing.app.map.live.Camera;
import org.lapwing.app.map.live.LiveChoice;
import org.lapwing.app.map.live.LiveClasses;
import org.lapwing.app.map.live.LiveCoverage;
import org.lapwing.app.map.live.LiveMarks;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.live.LivePicture;
import org.lapwing.app.map.live.LiveScene;
import org.lapwing.app.map.live.LiveSector;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.panel.ClassPanel;
import org.lapwing.app.map.panel.DetailPanel;
import org.lapwing.app.map.panel.FactsPanel;
import org.lapwing.app.map.panel.FilterPanel;
import org.lapwing.app.map.panel.LayerPanel;
import org.lapwing.app.map.panel.PairPanel;
import org.lapwing.app.map.panel.SidePanel;
import org.lapwing.app.map.panel.StatusBar;
import org.lapwing.app.map.panel.ToolBar;
import org.lapwing.app.map.state.LayerChoice;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.Prompts;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;

/**
 * The map with its panels, for any Swing host and any look and feel. It is public for the Eclipse
 * view, and no API. Create it on the event thread; its methods may be called on any. Failures are
 * shown in the panel, and fail the futures too.
 */
@SuppressWarnings("serial")
public final class MapWorkspace extends JPanel implements AutoCloseable {
  private static final int LEFT_EMS = 18;
  private static final int RIGHT_EMS = 25;

  final MapState state = new MapState();
  final Camera camera = new Camera(state);
  private final LiveScene scenes = new LiveScene(state);
  private final Prompts prompts = new Prompts(this, state);
  private final LayerDialogs layerDialogs = new LayerDialogs(state, prompts, scenes);
  final MapCanvas canvas = new MapCanvas(state, camera, layerDialogs::answerNotice);
  private final ResultWriter results = new ResultWriter(state);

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
    PairDialogs pairDialogs = new PairDialogs(state, prompts, results, choice);
    new Gestures(state, canvas, camera, choice, pairDialogs::find).install();

    JPanel right = Widgets.panel(new BorderLayout());
    right.add(new PairPanel(state, pairs, choice));
    JPanel cards = new JPanel();
    cards.setLayout(new BoxLayout(cards, BoxLayout.Y_AXIS));
    cards.add(new FactsPanel(state.sectorFacts));
    cards.add(new FactsPanel(state.coverage));
    cards.add(new DetailPanel(state, pairDialogs::accept));
    right.add(cards, BorderLayout.SOUTH);
    JSplitPane split =
        new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, true, canvas, side(right, RIGHT_EMS, 1, 0));
    split.setResizeWeight(1);
    split.setDividerSize(3);
    split.setBackground(Theme.PAPER);
    split.setBorder(BorderFactory.createEmptyBorder());
    add(new ToolBar(state, layerDialogs, scenes, pairDialogs::findInView), BorderLayout.NORTH);
    add(side(controls(layerDialogs, choice), LEFT_EMS, 0, 1), BorderLayout.WEST);
    add(split);
    add(new StatusBar(state), BorderLayout.SOUTH);

    setTransferHandler(new FileDrop(layerDialogs::open));
    Widgets.key(this, layerDialogs::open, "ctrl O", "meta O");
    Widgets.key(this, pairDialogs::findInView, "ctrl E", "meta E");
    Widgets.key(this, scenes::reload, "F5");
    for (JComponent part : List.of(canvas, right)) {
      Widgets.key(part, pairDialogs::accept, "A");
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
    return start(
        List.of(new LayerChoice(file, options)), OverlapOptions.defaults(), Extent.everything());
  }

  /** Whether a layer is open, or is being opened. */
  public boolean hasLayer() {
    return state.reading.get() || state.scene.get().isPresent();
  }

  /**
   * Writes the overlaps in an extent as new layers, under the panel's filters and sliders, and adds
   * them to the map. It waits for a layer that is being opened. Cancelling the future stops it.
   *
   * @param extent null for the view
   */
  public CompletableFuture<OverlapSummary> findOverlaps(
      @Nullable Extent extent, Path output, WriteOptions options) {
    return after(later(scenes::whenRead), () -> write(extent, output, options));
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

  CompletableFuture<Void> start(List<LayerChoice> inputs, OverlapOptions pairs, Extent view) {
    return later(() -> scenes.open(inputs, PairFilter.of(pairs), pairs.by().orElse(""), view));
  }

  /** Whether all that was asked for is on show. */
  boolean isSettled() {
    return camera.isStill() && state.workers().stream().allMatch(Worker::isIdle);
  }

  private JComponent controls(LayerDialogs dialogs, LiveChoice choice) {
    JPanel layers = Widgets.section(new LayerPanel(state, scenes, dialogs::changeReading));
    layers.setBorder(BorderFactory.createEmptyBorder(12, Widgets.MARGIN, 12, Widgets.MARGIN));
    JPanel filters = Widgets.section(new FilterPanel(state, scenes, choice, dialogs::addSpan));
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

  private CompletableFuture<OverlapSummary> write(
      @Nullable Extent extent, Path output, WriteOptions options) {
    Scene scene =
        state
            .scene
            .get()
            .orElseThrow(() -> new LapwingException("No layer is open. Open one first."));
    Extent asked = extent == null ? results.extentOf(state.view.get().box()) : state.extent(extent);
    return results.write(scene.inputs(), state.filter.get(), asked, output, options);
  }

  private <T> CompletableFuture<T> later(Supplier<CompletableFuture<T>> start) {
    return after(CompletableFuture.completedFuture(null), start);
  }

  /** Starts work on the event thread. Unlike {@code thenCompose}, it passes a cancellation on. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private <T> CompletableFuture<T> after(
      CompletableFuture<Void> first, Supplier<CompletableFuture<T>> start) {
    CompletableFuture<CompletableFuture<T>> started =
        first.thenApplyAsync(
            nothing -> {
              try {
                return start.get();
              } catch (RuntimeException e) {
                state.notices.fail(e);
                throw e;
              }
            },
            EventQueue::invokeLater);
    CompletableFuture<T> done = started.thenCompose(work -> work);
    done.whenComplete(
        (result, failure) -> {
          first.cancel(false);
          started.thenAccept(work -> work.cancel(false));
        });
    return done;
  }
}
