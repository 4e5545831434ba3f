package org.lapwing.app.map.state;

import java.util.List;
import java.util.Map;

/** The text of a card beside the map: a title, rows of a name and a value, and a note. */
public record InfoCard(String title, List<Map.Entry<String, String>> rows, String note) {
  public static final InfoCard NONE = new InfoCard("", List.of(), "");
}
