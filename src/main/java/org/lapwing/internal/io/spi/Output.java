package org.lapwing.internal.io.spi;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/**
 * New layers on their way to a file, for one thread. Nothing shows at the destination before {@link
 * #commit}; closing without it leaves the destination as it was. Whatever cannot be written throws
 * a {@code LapwingException}.
 */
public interface Output extends AutoCloseable {
  /** Fails now, rather than after the work, if these layers cannot be written. */
  default void reserve(Collection<String> layers) {}

  /** Starts a layer. Several may be written at the same time. */
  TableWriter create(Schema schema);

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
