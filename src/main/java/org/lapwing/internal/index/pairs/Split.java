package org.lapwing.internal.index.pairs;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The ids below a size, as one layer or two: see {@link PairIndex}. Layers are numbered from 0.
 *
 * @param at the first id of the second layer, or {@link PairIndex#ONE_LAYER}
 */
record Split(int at, int size) {
  int layers() {
    return at < 0 ? 1 : 2;
  }

  int layerOf(int id) {
    return at >= 0 && id >= at ? 1 : 0;
  }

  /** The layer that holds the partners of this one: itself, if it is the only one. */
  int facing(int layer) {
    return layers() - 1 - layer;
  }

  /** The layer that holds the partners of an id. */
  int partnersOf(int id) {
    return facing(layerOf(id));
  }

  boolean mayPair(int a, int b) {
    return a != b && partnersOf(a) == layerOf(b);
  }

  boolean canPair() {
    return size > 1 && mayPair(0, size - 1);
  }

  int[] ids(int layer) {
    return IntStream.range(layer == 0 ? 0 : at, layer == layers() - 1 ? size : at).toArray();
  }

  /** The split of some ascending ids, once they are renumbered from 0. */
  Split among(int[] ids) {
    int below = (int) Arrays.stream(ids).filter(id -> id < at).count();
    return new Split(at < 0 ? at : below, ids.length);
  }
}
