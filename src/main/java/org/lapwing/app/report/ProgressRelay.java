package org.lapwing.app.report;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** Passes on the task and its progress in whole percent, whenever either changes. */
public final class ProgressRelay extends NullProgressListener {
  private final ObjIntConsumer<String> taker;
  private final BooleanSupplier cancelled;
  private String task = "";
  private int reported = -1;

  public ProgressRelay(ObjIntConsumer<String> taker, BooleanSupplier cancelled) {
    this.taker = taker;
    this.cancelled = cancelled;
  }

  /** The members of a line of progress in JSON. */
  public static Map<String, ?> json(String task, int percent) {
    return Json.object(List.of("progress", "task"), percent, task);
  }

  @Override
  public boolean isCanceled() {
    return cancelled.getAsBoolean();
  }

  @Override
  public void setTask(InternationalString name) {
    task = name.toString();
    reported = -1;
  }

  @Override
  public void progress(float percent) {
    if ((int) percent != reported) {
      reported = (int) percent;
      taker.accept(task, reported);
    }
  }
}
