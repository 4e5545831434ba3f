package org.lapwing.app.map.state;

import java.util.List;
import java.util.Map;

/** What a card beside the map says: a title, names with values, and a note. */
public record Facts(String title, List<Map.Entry<String, String>> rows, String note) {
  public static final Facts NONE = new Facts("", List.of(), "");
}
