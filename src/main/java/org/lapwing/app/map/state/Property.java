package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A value that tells its watchers when it changes. It is set on the event thread, and may be read
 * on any.
 */
public final class Property<T> {
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile T value;

  public Property(T value) {
    this.value = value;
  }

  /** Runs the watcher after each change to any of the values. */
  public static void watch(Runnable watcher, Property<?>... values) {
    for (Property<?> value : values) {
      value.watchers.add(watcher);
    }
  }

  /** Runs the watcher now, and then as {@link #watch} does. */
  public static void follow(Runnable watcher, Property<?>... values) {
    watch(watcher, values);
    watcher.run();
  }

  public T get() {
    return value;
  }

  public void set(T next) {
    if (!next.equals(value)) {
      value = next;
      watchers.forEach(Runnable::run);
    }
  }

  public void update(UnaryOperator<T> change) {
    set(change.apply(value));
  }
}
