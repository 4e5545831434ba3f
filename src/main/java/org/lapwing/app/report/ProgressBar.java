package org.lapwing.app.report;

import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** Shows the progress of work that takes more than a moment, on one line of a terminal. */
final class ProgressBar extends NullProgressListener {
  private static final int WIDTH = 30;
  private static final long FIRST_NANOS = 400_000_000;
  private static final long NEXT_NANOS = 100_000_000;

  private final Console console;
  private final long start = System.nanoTime();
  private long due = start + FIRST_NANOS;
  private String task = "";

  ProgressBar(Console console) {
    this.console = console;
  }

  @Override
  public void setTask(InternationalString name) {
    task = name.toString();
  }

  @Override
  public void progress(float percent) {
    long now = System.nanoTime();
    if (now - due >= 0) {
      due = now + NEXT_NANOS;
      int filled = Math.round(percent * WIDTH / 100);
      console.status(
          "[%s%s] %3d%%  %d s  %.28s"
              .formatted(
                  "#".repeat(filled),
                  "-".repeat(WIDTH - filled),
                  (int) percent,
                  (now - start) / 1_000_000_000,
                  task));
    }
  }

  @Override
  public void complete() {
    console.clearStatus();
  }
}
