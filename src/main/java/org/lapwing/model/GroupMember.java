package org.lapwing.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A feature in a group: one of the sets of features that pairs connect. */
public interface GroupMember {
  /** The name of the extent in which it was found. */
  String extent();

  /** The group's number. In each extent they run from 1, in the order of their first features. */
  long group();

  /** The number of features in the group, which is at least 2. */
  long size();

  /** The feature's id: a {@code Long}, or the value of the layer's id field. */
  @Nullable Object id();

  /** The feature's layer: {@code a} or {@code b}. */
  String source();

  /**
   * The values that {@link org.lapwing.Overlaps#keeping} asks for. With one layer there are only
   * the columns {@code a_NAME}. With two, those of the other layer are null.
   */
  Map<String, @Nullable Object> attributes();
}
