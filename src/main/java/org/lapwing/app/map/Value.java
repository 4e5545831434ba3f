package org.lapwing.app.map;

import java.util.ArrayList;
import java.util.List;

/** A value that tells its watchers when it changes. Set on the event thread; read on any. */
final class Value<T> {
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile T value;

  Value(T value) {
    this.value = value;
  }

  /** Runs the watcher after each change to any of the values. */
  static void watch(Runnable watcher, Value<?>... values) {
    for (Value<?> value : values) {
      value.watchers.add(watcher);
    }
  }

  T get() {
    return value;
  }

  void set(T next) {
    if (!next.equals(value)) {
      value = next;
      watchers.forEach(Runnable::run);
    }
  }
}
