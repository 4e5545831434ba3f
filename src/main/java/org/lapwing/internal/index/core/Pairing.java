package org.lapwing.internal.index.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Says which items may form a pair: any two of one layer (a self-join), or one from each of two
 * layers. Items and layers are numbered from 0, and the second layer's items follow the first's.
 */
public sealed interface Pairing {
  /** The number of layers: 1 or 2. */
  int layers();

  /** The layer that holds an item. */
  int layerOf(int item);

  /** The first item of a layer. */
  int start(int layer);

  /** The pairing of some ascending items, once they are renumbered from 0. */
  Pairing among(int[] items);

  /** One past the last item of a layer, when there are {@code size} items in all. */
  default int end(int layer, int size) {
    return layer == layers() - 1 ? size : start(layer + 1);
  }

  /** The items of a layer, when there are {@code size} items in all. */
  default int[] items(int layer, int size) {
    return IntStream.range(start(layer), end(layer, size)).toArray();
  }

  /** Those of the given items that lie in a layer, in the same order. */
  default int[] select(int[] items, int layer) {
    return Arrays.stream(items).filter(item -> layerOf(item) == layer).toArray();
  }

  /** The layer whose items may pair with those of this layer. With one layer, that is itself. */
  default int facing(int layer) {
    return layers() - 1 - layer;
  }

  /** The layer whose items may pair with this item. */
  default int partnerLayer(int item) {
    return facing(layerOf(item));
  }

  /** Whether two items may form a pair. No item pairs with itself. */
  default boolean mayPair(int a, int b) {
    return a != b && partnerLayer(a) == layerOf(b);
  }

  /** Whether any two of the first {@code size} items may pair. */
  default boolean hasPairs(int size) {
    return size > 1 && mayPair(0, size - 1);
  }

  /** One layer, in which any two items may pair. */
  record Within() implements Pairing {
    @Override
    public int layers() {
      return 1;
    }

    @Override
    public int layerOf(int item) {
      return 0;
    }

    @Override
    public int start(int layer) {
      return 0;
    }

    @Override
    public Pairing among(int[] items) {
      return this;
    }
  }

  /** Two layers, either of which may be empty. Only pairs with an item of each count. */
  record Between(int firstOfSecond) implements Pairing {
    @Override
    public int layers() {
      return 2;
    }

    @Override
    public int layerOf(int item) {
      return item < firstOfSecond ? 0 : 1;
    }

    @Override
    public int start(int layer) {
      return layer == 0 ? 0 : firstOfSecond;
    }

    @Override
    public Pairing among(int[] items) {
      int found = Arrays.binarySearch(items, firstOfSecond);
      return new Between(found < 0 ? -found - 1 : found);
    }
  }
}
