package org.lapwing.internal.io.zip;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Format;

/** A zip of layers in any of the other formats that can be read. */
public final class ZipFormat extends Format {
  public ZipFormat() {
    super(
        "zip",
        List.of(),
        Capability.READ,
        Capability.NAMED_LAYERS,
        Capability.ENCODING,
        Capability.GEOMETRY_FIELDS,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT);
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return openWithGeometry(file, label, encoding, List.of());
  }

  @Override
  public Dataset openWithGeometry(
      Path file, String label, @Nullable Charset encoding, List<String> fields) {
    return new ZipLayers(file, encoding, fields).list();
  }
}
