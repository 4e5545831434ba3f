package org.lapwing.internal.overlap;

/** How much a search works out about each pair, on all threads, before it hands the pair on. */
public enum Detail {
  /** Only that it is one. No rows are handed on. */
  COUNT,
  MEASURES,
  GEOMETRY
}
