package org.lapwing.app.eclipse;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.MultiStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.progress.IProgressConstants;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.Summary;

/**
 * Runs a search, and ends with a status that sums it up. The workbench shows an error in a dialog,
 * logs warnings, and keeps the summary in the Progress view.
 */
final class FindOverlapsJob extends Job {
  private final Path output;
  private final Function<IProgressMonitor, OverlapSummary> search;

  FindOverlapsJob(Path output, Function<IProgressMonitor, OverlapSummary> search) {
    super("Find Overlapping Features in Extent");
    this.output = output;
    this.search = search;
    setProperty(IProgressConstants.KEEP_PROPERTY, true);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      return statusOf(search.apply(monitor));
    } catch (CompletionException e) {
      return statusOf(e.getCause() == null ? e : e.getCause());
    } catch (LapwingException | CancellationException e) {
      return statusOf(e);
    }
  }

  private IStatus statusOf(OverlapSummary summary) {
    String message =
        String.format(
            Locale.ROOT,
            "Overlaps written to %s: %,d. Hairlines left out: %,d. Features repaired or skipped: %,d.",
            output.getFileName(),
            summary.pairs(),
            summary.hairlines(),
            summary.problems().size());
    List<String> removed = summary.removed().stream().map(Summary.RemovedLayer::name).toList();
    message += removed.isEmpty() ? "" : " Removed the earlier " + String.join(", ", removed) + ".";
    MultiStatus status = new MultiStatus(FindOverlapsJob.class, 0, message);
    for (Message warning : summary.warningMessages()) {
      status.add(Status.warning(warning.worded(ParameterLabels::of)));
    }
    return status;
  }

  static IStatus statusOf(Throwable failure) {
    if (failure instanceof CancellationException) {
      return Status.CANCEL_STATUS;
    }
    if (failure instanceof InvalidPathException) {
      return Status.error(failure.getMessage());
    }
    return failure instanceof LapwingException refusal
        ? Status.error(refusal.message().worded(ParameterLabels::of))
        : Status.error("Unexpected failure: " + failure, failure);
  }
}
