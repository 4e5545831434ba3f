package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.List;

/** A value that tells its watchers when it changes. Set on the event thread; read on any. */
public final class Value<T> {
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile T value;

  public Value(T value) {
    this.value = value;
  }

  /** Runs the watcher after each change to any of the values. */
  public static void watch(Runnable watcher, Value<?>... values) {
    for (Value<?> value : values) {
      value.watchers.add(watcher);
    }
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
}
