package org.lapwing.app.eclipse;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.app.eclipse.CommandParameters.Output;
import org.lapwing.app.report.ProgressRelay;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;

/**
 * The command <i>Find Overlapping Features in Extent</i>. It works on the file that its parameter
 * names, or else on the map.
 */
public final class FindOverlapsHandler extends AbstractHandler {
  /** Returns the scheduled job, or null if the user cancelled or has been shown an error. */
  @Override
  public @Nullable Job execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    CommandParameters parameters = new CommandParameters(event, window.getShell());
    try {
      Job job = parameters.namesFile() ? onFile(parameters) : onMap(parameters, showMap(window));
      // Not Job.setUser: until its progress service is used, a bare workbench shows nothing of a
      // job, not even its failure.
      window.getWorkbench().getProgressService().showInDialog(window.getShell(), job);
      job.schedule();
      return job;
    } catch (OperationCanceledException e) {
      return null;
    } catch (LapwingException | InvalidPathException e) {
      StatusManager.getManager().handle(FindOverlapsJob.statusOf(e), StatusManager.SHOW);
      return null;
    }
  }

  private static Job onFile(CommandParameters parameters) {
    Path file = parameters.file();
    LayerOptions options = parameters.layerOf(file);
    Extent extent = parameters.givenExtent().orElseGet(parameters::askExtent);
    Output output = parameters.output();
    return new FindOverlapsJob(
        output.file(),
        monitor -> parameters.reading(options, how -> write(file, how, extent, output, monitor)));
  }

  private static OverlapSummary write(
      Path file, LayerOptions options, Extent extent, Output output, IProgressMonitor monitor) {
    monitor.beginTask("", 100);
    AtomicInteger done = new AtomicInteger();
    ObjIntConsumer<String> show =
        (task, percent) -> {
          monitor.subTask(task);
          monitor.worked(Math.max(0, percent - done.getAndAccumulate(percent, Math::max)));
        };
    RunOptions run =
        RunOptions.defaults().withProgress(new ProgressRelay(show, monitor::isCanceled));
    try (Layer layer = Layer.open(file, options)) {
      Overlaps question = Overlaps.of(layer, OverlapOptions.defaults()).in(extent).with(run);
      return question.writeTo(output.file(), output.options());
    }
  }

  private static Job onMap(CommandParameters parameters, MapView map) {
    boolean isEmpty = !map.hasLayer();
    Optional<Path> file = isEmpty ? Optional.of(parameters.file()) : Optional.empty();
    LayerOptions options = file.map(parameters::layerOf).orElse(LayerOptions.defaults());
    Extent extent = parameters.givenExtent().orElse(isEmpty ? Extent.everything() : null);
    Output output = parameters.output();
    return new FindOverlapsJob(
        output.file(),
        monitor -> {
          monitor.beginTask("", IProgressMonitor.UNKNOWN);
          if (file.isEmpty()) {
            return map.write(extent, output.file(), output.options(), monitor);
          }
          return parameters.reading(
              options,
              chosen -> {
                map.read(file.get(), chosen, monitor);
                return map.write(extent, output.file(), output.options(), monitor);
              });
        });
  }

  private static MapView showMap(IWorkbenchWindow window) throws ExecutionException {
    IWorkbenchPage page = window.getActivePage();
    try {
      if (page != null && page.showView(MapView.ID) instanceof MapView map) {
        return map;
      }
    } catch (PartInitException e) {
      throw new ExecutionException("The map could not be opened.", e);
    }
    throw new LapwingException("The map could not be opened in this window. See the error log.");
  }
}
