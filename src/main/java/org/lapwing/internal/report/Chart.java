package org.lapwing.internal.report;

import java.util.List;

/** Horizontal bars, from the top down. */
record Chart(String caption, List<Bar> bars) {
  /**
   * @param text the size as it is printed
   */
  record Bar(String label, double size, String text) {}
}
