package org.lapwing.internal.query.overlap;

/** How much a search works out about each pair, on all threads, before it hands the pair on. */
public enum PairDetail {
  /** Only that it is a pair. No rows are handed on. */
  COUNT,
  MEASURES,
  GEOMETRY
}
