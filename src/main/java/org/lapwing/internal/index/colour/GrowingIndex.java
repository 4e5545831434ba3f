package org.lapwing.internal.index.colour;

/** A colour index to which items can be added, while no query is running. */
interface GrowingIndex extends ColourIndex {
  void add(int id);
}
