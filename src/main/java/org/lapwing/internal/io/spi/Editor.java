package org.lapwing.internal.io.spi;

import java.io.IOException;
import java.util.Map;

/** Changes the rows of a file's layers. Whatever an edit does not set stays as it is stored. */
public interface Editor {
  /**
   * Makes all the edits, or none and throws a {@code LapwingException}.
   *
   * @return for each layer, the id of its first added row; the others follow it in turn
   */
  Map<String, Long> apply(Map<String, Edits> byLayer);

  /** Called after a data store has created a layer in the file. */
  default void layerCreated() throws IOException {}
}
