package org.lapwing.app.eclipse;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Panel;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.swing.BorderFactory;
import javax.swing.JRootPane;
import javax.swing.JScrollPane;
import javax.swing.UIManager;
import javax.swing.plaf.metal.MetalLookAndFeel;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.swt.SWT;
import org.eclipse.swt.awt.SWT_AWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.MapWorkspace;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;

/**
 * The Swing map, embedded in a view. SWT's thread never waits for Swing's, because on some systems
 * that is a deadlock.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The workspace reports its own failures.
public final class MapView extends ViewPart {
  /** The view's id, for {@code IWorkbenchPage.showView} and perspectives. */
  public static final String ID = "org.lapwing.map";

  private static final int LEAST_WIDTH_EMS = 72;
  private static final int LEAST_HEIGHT_EMS = 30;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final CompletableFuture<MapWorkspace> workspace = new CompletableFuture<>();
  private @Nullable Composite host;
  private volatile boolean closed;

  /** Shows a layer, in place of what was open. The future completes when it has been read. */
  public CompletableFuture<Void> open(Path file, LayerOptions options) {
    return workspace.thenCompose(map -> map.open(file, options));
  }

  @Override
  public void createPartControl(Composite parent) {
    host = new Composite(parent, SWT.EMBEDDED | SWT.NO_BACKGROUND);
    Frame frame = SWT_AWT.new_Frame(host);
    workspace.completeAsync(() -> embed(frame), EventQueue::invokeLater);
    workspace.whenComplete(
        (map, failure) -> {
          if (failure != null) {
            StatusManager.getManager()
                .handle(
                    Status.error("The map could not be shown.", failure),
                    StatusManager.LOG | StatusManager.SHOW);
          }
        });
  }

  @Override
  public void setFocus() {
    if (host != null) {
      host.setFocus();
    }
  }

  @Override
  public void dispose() {
    closed = true;
    workspace.thenAccept(MapWorkspace::close);
    super.dispose();
  }

  boolean hasLayer() {
    return workspace.isDone()
        && !workspace.isCompletedExceptionally()
        && workspace.join().hasLayer();
  }

  /** As {@link #open}, but blocks. For a job's thread. */
  void read(Path file, LayerOptions options, IProgressMonitor monitor) {
    await(workspace.join().open(file, options), monitor);
  }

  /** As {@link MapWorkspace#findOverlaps}, but blocks. For a job's thread. */
  OverlapSummary write(
      @Nullable Extent extent, Path output, WriteOptions options, IProgressMonitor monitor) {
    return await(workspace.join().findOverlaps(extent, output, options), monitor);
  }

  /** A monitor sends no event when it is cancelled, so it is polled. */
  private <T> T await(CompletableFuture<T> work, IProgressMonitor monitor) {
    while (!work.isDone()) {
      if (closed || monitor.isCanceled()) {
        work.cancel(false);
        throw new CancellationException();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return work.join();
  }

  private static MapWorkspace embed(Frame frame) {
    chooseLook();
    MapWorkspace map = new MapWorkspace();
    // A view starts with no size, and may stay small. Scrolling keeps the panels from being
    // crushed.
    int em = map.getFont().getSize();
    map.setPreferredSize(new Dimension(LEAST_WIDTH_EMS * em, LEAST_HEIGHT_EMS * em));
    JScrollPane scroller = new JScrollPane(map);
    scroller.setBorder(BorderFactory.createEmptyBorder());
    JRootPane root = new JRootPane();
    root.getContentPane().add(scroller);
    // An embedded frame passes mouse events and cursors on only through a heavyweight child.
    Panel panel = new Panel(new BorderLayout());
    panel.add(root);
    frame.add(panel);
    frame.validate();
    return map;
  }

  /** Swing has one look for the whole process, so a choice that another plug-in has made stays. */
  private static void chooseLook() {
    if (UIManager.getLookAndFeel() instanceof MetalLookAndFeel) {
      FlatLightLaf look = new FlatLightLaf();
      look.setExtraDefaults(Map.of("@accentColor", "#14675B"));
      FlatLaf.setup(look);
      UIManager.getLookAndFeelDefaults().put("ClassLoader", FlatLaf.class.getClassLoader());
    }
  }
}
