package org.lapwing.model;

import org.jspecify.annotations.Nullable;

/**
 * Two classes between which there is at least one pair. Within one layer, the first class is not
 * above the second. An empty value is a class of its own, and is null here.
 */
public interface ClassNames {
  /** The name of the extent in which it was found. */
  String extent();

  /** The first class. */
  @Nullable Object classA();

  /** The second class. */
  @Nullable Object classB();
}
