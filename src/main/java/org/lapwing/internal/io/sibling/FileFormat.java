package org.lapwing.internal.io.sibling;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Schema;
import org.locationtech.jts.geom.Geometry;

/**
 * A format of one layer a file.
 *
 * @param sidecars the extensions of the files that may accompany a layer, and go when it goes
 * @param needsSidecars whether the file would be misread without its own sidecars
 */
public record FileFormat(
    List<String> sidecars, boolean needsSidecars, Factory factory, Header header) {
  /** Recognises a layer that the format's writer has made. */
  public interface Header {
    /**
     * As {@code FormerLayer#columns}.
     *
     * @param layer the name that it must have been written under; null for any
     */
    @Nullable List<String> columns(Path file, @Nullable String layer) throws IOException;
  }

  /** Starts a layer. */
  public interface Factory {
    Writer open(Schema schema, LayerFiles files) throws IOException;
  }

  /** Writes one layer. The streams that it got from {@link LayerFiles} are closed for it. */
  public interface Writer {
    /** As {@code TableWriter#write}. */
    void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException;

    void finish() throws IOException;
  }
}
