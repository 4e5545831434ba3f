package org.lapwing.internal.report;

import java.util.List;

/** A kind of finding, with its section of the report and its colour on the maps. */
enum Category {
  DUPLICATE("Duplicates", "largest", 0x8E2BB5),
  OVERLAP("Overlaps", "largest", 0xD7263D),
  NEAR("Near pairs", "closest", 0xE07B00),
  TOUCH("Pairs that only touch", "longest", 0x6B5B3E),
  GAP("Gaps", "largest", 0xE07B00),
  INVALID("Invalid features", "first", 0x1B1B1B),
  MISSING("Features without geometry", "first", 0x777777),
  CHANGE("Changed features", "largest", 0x1B1B1B),
  STACK("The deepest places", "deepest", 0xD7263D),
  GROUP("Groups", "largest", 0xD7263D),
  SHARE("Features with a partner", "most covered", 0xD7263D);

  /** The colours of four steps from mild to severe. */
  static final List<Integer> SHADES = List.of(0xF2B661, 0xE4572E, 0xB3123A, 0x5A0B4D);

  final String title;

  /** Which of the findings are shown, as in "the 12 largest". */
  final String worst;

  final int rgb;

  Category(String title, String worst, int rgb) {
    this.title = title;
    this.worst = worst;
    this.rgb = rgb;
  }

  /** Whether its shape is a piece of ground. Whole features are only outlined. */
  boolean isFilled() {
    return this != CHANGE && this != GROUP && this != SHARE;
  }
}
