package org.lapwing.internal.io.shapefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.model.Message;

/** What a table's cursors have noticed, on any thread. */
final class ReadWarnings {
  private final Map<String, Message> byKind = new LinkedHashMap<>();

  /** Keeps the first warning of each kind. The rest is as in {@link Message#of}. */
  synchronized void once(String kind, String format, Object... arguments) {
    byKind.computeIfAbsent(kind, absent -> Message.of(format, arguments));
  }

  synchronized List<Message> list() {
    return List.copyOf(byKind.values());
  }
}
