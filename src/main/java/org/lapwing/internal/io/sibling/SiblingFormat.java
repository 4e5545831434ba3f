package org.lapwing.internal.io.sibling;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.locationtech.jts.geom.Geometry;

/** A writable format of one layer a file. The further layers of a result go to sibling files. */
public abstract class SiblingFormat extends Format {
  /** Writes one layer. The streams that it got from {@link LayerFiles} are closed for it. */
  public interface Writer {
    /** As {@code TableWriter#write}. */
    void write(@Nullable Geometry geometry, @Nullable Object[] values) throws IOException;

    /** As {@code TableWriter#writeCurves}. */
    default void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values)
        throws IOException {
      write(segments, values);
    }

    /** As {@code TableWriter#copy}. */
    default void copy(CopiedRow row) throws IOException {
      Geometry geometry = row.geometry();
      byte[] curves = geometry == null || row.changed() != null ? null : row.cursor().curves();
      if (geometry == null || curves == null) {
        write(geometry, row.values());
      } else {
        writeCurves(curves, geometry, row.values());
      }
    }

    void finish() throws IOException;
  }

  protected SiblingFormat(String extension, List<String> sidecars, Capability... capabilities) {
    super(extension, sidecars, capabilities);
  }

  @Override
  public final Output create(Destination destination) {
    return new SiblingOutput(destination, this);
  }

  /** Starts a layer. */
  protected abstract Writer writer(Schema schema, LayerFiles files) throws IOException;

  /**
   * The field names of a file that this format's writer has made; null for any other file.
   *
   * @param layer the name that it must have been written under; null for any
   */
  protected abstract @Nullable List<String> columns(Path file, @Nullable String layer)
      throws IOException;

  /** The extensions of the files that are removed together with a layer. */
  protected List<String> companions() {
    return sidecars();
  }

  /** Whether the main file would be misread without its own sidecars. */
  protected boolean needsSidecars() {
    return false;
  }
}
