package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.model.LapwingException;

/**
 * What the user should be told, above the map. A few notices show at once, and the rest wait their
 * turn, warnings last. A warning is given once for what is open.
 */
public final class Notices {
  /** How much a notice matters. */
  public enum Level {
    DONE,
    WARNING,
    ERROR
  }

  /** One notice. */
  public record Notice(Level level, String text) {}

  private static final int MOST = 3;

  public final Value<List<Notice>> shown = new Value<>(List.of());
  private final List<Notice> all = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();

  public void done(String text) {
    add(new Notice(Level.DONE, text));
  }

  public void warn(String text) {
    if (warned.add(text)) {
      add(new Notice(Level.WARNING, text));
    }
  }

  public void fail(Throwable failure) {
    String text = "Unexpected failure: " + failure;
    if (failure instanceof LapwingException) {
      text = String.valueOf(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      text =
          "Ran out of memory with %s MB. Give Java more, as in LAPWING_JAVA_OPTS=-Xmx8g."
              .formatted(Words.number(Runtime.getRuntime().maxMemory() >> 20));
    } else {
      System.getLogger("org.lapwing").log(System.Logger.Level.ERROR, text, failure);
    }
    add(new Notice(Level.ERROR, text));
  }

  public void dismiss(Notice notice) {
    all.remove(notice);
    show();
  }

  public void clear() {
    warned.clear();
    all.clear();
    show();
  }

  private void add(Notice notice) {

    all.removeIf(old -> old.equals(notice) || old.level == Level.DONE);
    all.add(notice.level == Level.WARNING ? all.size() : 0, notice);
    show();
  }

  private void show() {
    shown.set(all.stream().limit(MOST).toList());
  }
}
