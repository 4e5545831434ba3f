package org.lapwing.app.eclipse;

import org.eclipse.core.runtime.IProgressMonitor;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** Passes the API's progress to a job's monitor, and the monitor's cancellation back. */
final class MonitorListener extends NullProgressListener {
  private static final int PERCENT = 100;

  private final IProgressMonitor monitor;
  private int reported;

  MonitorListener(IProgressMonitor monitor) {
    this.monitor = monitor;
    monitor.beginTask("", PERCENT);
  }

  @Override
  public void setTask(InternationalString task) {
    monitor.subTask(task.toString());
  }

  @Override
  public void progress(float percent) {
    int gained = (int) percent - reported;
    if (gained > 0) {
      monitor.worked(gained);
      reported += gained;
    }
  }

  @Override
  public boolean isCanceled() {
    return monitor.isCanceled();
  }
}
