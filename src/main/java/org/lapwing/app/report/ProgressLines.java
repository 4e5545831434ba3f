package org.lapwing.app.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;

/** Reports {@code progress}, in whole percent, and {@code task}, whenever either changes. */
public final class ProgressLines extends NullProgressListener {
  private final Consumer<Map<String, Object>> lines;
  private final BooleanSupplier cancelled;
  private String task = "";
  private int reported = -1;

  public ProgressLines(Consumer<Map<String, Object>> lines, BooleanSupplier cancelled) {
    this.lines = lines;
    this.cancelled = cancelled;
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
      Map<String, Object> line = new LinkedHashMap<>();
      line.put("progress", reported);
      line.put("task", task);
      lines.accept(line);
    }
  }
}
