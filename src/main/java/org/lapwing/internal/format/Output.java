package org.lapwing.internal.format;

import java.nio.file.Path;

/**
 * New layers on their way to a file, for one thread. Nothing shows at the destination before {@link
 * #commit}; closing without it leaves the destination as it was. Whatever cannot be written throws
 * a {@code LapwingException}.
 */
public interface Output extends AutoCloseable {
  /** Starts a layer. Several may be written at the same time. */
  TableWriter create(Schema schema);

  /** The file that holds the layer of this name. */
  Path fileOf(String layer);

  /** Puts all layers in place. */
  void commit();

  @Override
  void close();
}
