package org.lapwing.internal.io.shapefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.lapwing.model.Message;

/** What a table's cursors have noticed, on any thread: one message of each kind. */
final class Warnings {
  private final Map<String, Message> byKind = new LinkedHashMap<>();

  synchronized void once(String kind, Supplier<Message> message) {
    byKind.computeIfAbsent(kind, absent -> message.get());
  }

  synchronized List<Message> list() {
    return List.copyOf(byKind.values());
  }
}
