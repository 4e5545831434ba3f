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
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.canvas.FileDrop;
import org.lapwing.app.map.canvas.Gestures;
import org.lapwing.app.map.canvas.MapCanvas;
import org.lapwing.app.map.dialog.CleanDialogs;
import org.lapwing.app.map.dialog.LayerDialogs;
import org.lapwing.app.map.dialog.PairDialogs;
import org.lapwing.app.map.dialog.Prompts;
import org.lapwing.app.map.dialog.ReportDialog;
import org.lapwing.app.map.live.Camera;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.live.LiveClasses;
import org.lapwing.app.map.live.LiveCoverage;
import org.lapwing.app.map.live.LiveGaps;
import org.lapwing.app.map.live.LiveGroups;
import org.lapwing.app.map.live.LiveHighlights;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.live.LivePicture;
import org.lapwing.app.map.live.LivePreview;
import org.lapwing.app.map.live.LiveSector;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.panel.ClassPanel;
import org.lapwing.app.map.panel.DetailPanel;
import org.lapwing.app.map.panel.FilterPanel;
import org.lapwing.app.map.panel.InfoCardPanel;
import org.lapwing.app.map.panel.LayerPanel;
import org.lapwing.app.map.panel.ListTabs;
import org.lapwing.app.map.panel.StatusBar;
import org.lapwing.app.map.panel.ToolBar;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Worker;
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

  final MapState state;
  final Camera camera;
  private final LayerLoader loader;
  final MapCanvas canvas;
  final ResultWriter results;
  final RowChooser chooser;
  final LivePreview previews;

  /** An empty map. */
  public MapWorkspace() {
    this(new LayerLoader(new MapState()));
  }

  /** The map of a loader, which may have begun to read during this same event. */
  MapWorkspace(LayerLoader loader) {
    super(new BorderLayout());
    this.loader = loader;
    state = loader.state();
    camera = new Camera(state);
    Prompts prompts = new Prompts(this, state);
    LayerDialogs layerDialogs = new LayerDialogs(state, prompts, loader);
    canvas = new MapCanvas(state, camera, layerDialogs::answerNotice);
    results = new ResultWriter(state);
    LivePairs pairs = new LivePairs(state);
    LiveGaps gaps = new LiveGaps(state);
    chooser = new RowChooser(state, pairs, gaps, camera);
    previews = new LivePreview(state, loader, chooser);
    new LivePicture(state);
    new LiveHighlights(state);
    new LiveClasses(state);
    new LiveSector(state);
    new LiveCoverage(state);
    new LiveGroups(state, pairs);
    PairDialogs pairDialogs = new PairDialogs(state, prompts, results, chooser);
    CleanDialogs cleanDialogs = new CleanDialogs(state, prompts, results, previews);
    new Gestures(state, canvas, camera, chooser, pairDialogs::find);

    JPanel right = Widgets.panel(new BorderLayout());
    right.add(
        new ListTabs(state, loader, pairs, gaps, previews, chooser, pairDialogs, cleanDialogs));
    JPanel cards = new JPanel();
    cards.setLayout(new BoxLayout(cards, BoxLayout.Y_AXIS));
    cards.add(new InfoCardPanel(state.sectorCard));
    cards.add(new InfoCardPanel(state.coverage));
    cards.add(new DetailPanel(state, chooser, pairDialogs::accept));
    right.add(cards, BorderLayout.SOUTH);
    JSplitPane split =
        new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, true, canvas, side(right, RIGHT_EMS, 1, 0));
    split.setResizeWeight(1);
    split.setDividerSize(3);
    split.setBackground(Theme.MAP_BACKGROUND);
    split.setBorder(BorderFactory.createEmptyBorder());
    add(
        new ToolBar(
            state,
            layerDialogs,
            loader,
            pairDialogs::findInView,
            cleanDialogs::preview,
            new ReportDialog(state, prompts, results)::ask),
        BorderLayout.NORTH);
    add(side(controls(layerDialogs), LEFT_EMS, 0, 1), BorderLayout.WEST);
    add(split);
    add(new StatusBar(state), BorderLayout.SOUTH);

    setTransferHandler(new FileDrop(layerDialogs::open));
    Widgets.key(this, layerDialogs::open, "ctrl O", "meta O");
    Widgets.key(this, pairDialogs::findInView, "ctrl E", "meta E");
    Widgets.key(this, loader::reload, "F5");
    for (JComponent part : List.of(canvas, right)) {
      Widgets.key(part, pairDialogs::accept, "A");
    }
    Widgets.key(
        this,
        () -> {
          chooser.back();
          state.tool.set(MapState.Tool.PAN);
          state.emphasisedClass.set(-1);
        },
        "ESCAPE");
  }

  /** Shows a layer, in place of what was open. The future completes when it has been read. */
  public CompletableFuture<Void> open(Path file, LayerOptions options) {
    return start(
        List.of(new LayerFile(file, options)), OverlapOptions.defaults(), Extent.everything());
  }

  /** Whether a layer is open, or is being opened. */
  public boolean hasLayer() {
    return state.reading.get() || state.loaded.get().isPresent();
  }

  /**
   * Writes the overlaps in an extent as new layers, under the panel's filters and sliders, and adds
   * them to the map. It waits for a layer that is being opened. Cancelling the future stops it.
   *
   * @param extent null for the view
   */
  public CompletableFuture<OverlapSummary> findOverlaps(
      @Nullable Extent extent, Path output, WriteOptions options) {
    return after(later(loader::whenRead), () -> write(extent, output, options));
  }

  /** Stops all work, and closes the files. */
  @Override
  public void close() {
    EventQueue.invokeLater(
        () -> {
          state.workers().forEach(Worker::close);
          loader.close();
        });
  }

  CompletableFuture<Void> start(List<LayerFile> inputs, OverlapOptions pairs, Extent view) {
    return later(() -> loader.open(inputs, pairs, view));
  }

  /** Whether the view has stopped moving, and all background work has ended. */
  boolean isSettled() {
    return camera.isStill() && state.workers().stream().allMatch(Worker::isIdle);
  }

  private JComponent controls(LayerDialogs dialogs) {
    JPanel layers = Widgets.padded(new LayerPanel(state, loader, dialogs::changeReading), 12, 12);
    JPanel filters = Widgets.section(new FilterPanel(state, loader, chooser, dialogs::addSpan));
    // With no width of its own, the column is as wide as its scroll pane, and scrolls only
    // downwards.
    JPanel column =
        new JPanel(new BorderLayout()) {
          @Override
          public Dimension getPreferredSize() {
            return new Dimension(0, super.getPreferredSize().height);
          }
        };
    column.add(Widgets.stack(0, layers, filters), BorderLayout.NORTH);
    column.add(new ClassPanel(state));
    JScrollPane pane = new JScrollPane(column);
    pane.getVerticalScrollBar().setUnitIncrement(Widgets.MARGIN);
    return pane;
  }

  private JComponent side(JComponent panel, int ems, int dividerLeft, int dividerRight) {
    panel.setPreferredSize(new Dimension(ems * Math.max(13, canvas.getFont().getSize()), 0));
    panel.setMinimumSize(new Dimension());
    panel.setBorder(
        BorderFactory.createMatteBorder(0, dividerLeft, 0, dividerRight, Theme.DIVIDER));
    return panel;
  }

  private CompletableFuture<OverlapSummary> write(
      @Nullable Extent extent, Path output, WriteOptions options) {
    String refusal = "No layer is open. Open one first.";
    LoadedLayers loaded = state.loaded.get().orElseThrow(() -> new LapwingException(refusal));
    Extent asked = extent == null ? results.extentOf(state.view.get().box()) : state.extent(extent);
    return results.write(loaded.inputs(), state.filter.get(), asked, output, options);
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
