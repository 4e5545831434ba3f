package org.lapwing.internal.index.colour;

/** A coloured index that takes more items, though not while others ask. */
interface GrowingIndex extends ColourIndex {
  void add(int id);
}
