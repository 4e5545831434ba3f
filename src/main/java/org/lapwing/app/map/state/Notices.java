package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/**
 * The messages that are shown above the map. Three show at once and the rest wait, with errors
 * ahead of warnings. The same warning is given only once until layers are read again.
 */
public final class Notices {
  /** How much a notice matters. */
  public enum Level {
    DONE,
    WARNING,
    ERROR
  }

  /** One notice. If the reading options can mend its cause, it offers a button for them. */
  public record Notice(Level level, String text, boolean offersReading) {}

  private static final int MOST = 3;

  public final Property<List<Notice>> shown = new Property<>(List.of());
  private final List<Notice> all = new ArrayList<>();
  private final Set<Message> warned = new HashSet<>();

  public void done(String text) {
    add(new Notice(Level.DONE, text, false));
  }

  public void warn(Message warning) {
    if (warned.add(warning)) {
      add(Level.WARNING, warning);
    }
  }

  public void fail(Throwable failure) {
    Message message = Message.text("Unexpected failure: " + failure);
    if (failure instanceof LapwingException refusal) {
      message = refusal.message();
    } else if (failure instanceof OutOfMemoryError) {
      message =
          Message.of(
              "Ran out of memory with %,d MB. Give Java more, as in %s.",
              Runtime.getRuntime().maxMemory() >> 20, OptionKey.HEAP.with("8g"));
    } else {
      System.getLogger("org.lapwing").log(System.Logger.Level.ERROR, message.toString(), failure);
    }
    add(Level.ERROR, message);
  }

  public void dismiss(Notice notice) {
    all.remove(notice);
    show();
  }

  public void dismissDone() {
    all.removeIf(notice -> notice.level == Level.DONE);
    show();
  }

  public void clear() {
    warned.clear();
    all.clear();
    show();
  }

  private void add(Level level, Message message) {
    boolean offersReading =
        ReadingOptions.areNamedIn(message)
            || message.options().contains(OptionKey.GEOMETRY)
            || message.options().contains(OptionKey.GEOMETRY_B);
    add(new Notice(level, message.worded(ControlNames::of), offersReading));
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
