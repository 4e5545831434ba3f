package org.lapwing.internal.io.spi;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.lapwing.internal.work.Work;

/**
 * Writes new layers, on one thread. The destination does not change before {@link #commit}, so
 * closing without a commit leaves it as it was. Whatever cannot be written throws a {@code
 * LapwingException}.
 */
public interface Output extends AutoCloseable {
  /** Fails now, rather than after the work, if these layers cannot be written. */
  default void reserve(Collection<String> layers) {}

  /** Lets it use the threads of the caller's job. Call it before the first layer is started. */
  default void useThreads(Work work) {}

  /** Starts a layer. Several may be written at the same time. */
  TableWriter create(Schema schema);

  /** Gives a started layer its style. A format that cannot hold one ignores it. */
  default void style(String layer, LayerStyle style) {}

  /** The file that holds the layer of this name. */
  Path fileOf(String layer);

  /** Puts all layers in place. */
  void commit();

  /** The layers that the commit has removed, replaced or not. */
  default List<FormerLayer> removed() {
    return List.of();
  }

  @Override
  void close();
}
