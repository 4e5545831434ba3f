package org.lapwing.internal.io.geopackage;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Editor;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.Output;

/** OGC GeoPackage. Its write-ahead log may hold changes that the main file lacks. */
public final class GeoPackageFormat extends Format {
  public GeoPackageFormat() {
    super(
        "gpkg",
        List.of("gpkg-wal"),
        Capability.READ,
        Capability.WRITE,
        Capability.NAMED_LAYERS,
        Capability.ADD_LAYERS,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT,
        Capability.COPY_UNCHANGED,
        Capability.FOLLOW_EDITS);
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return GeoPackage.open(file, label);
  }

  @Override
  public Output create(Destination destination) {
    return GeoPackageOutput.open(destination);
  }

  @Override
  public Editor editor(Path file, @Nullable Charset encoding) {
    return new GeoPackageEditor(file);
  }
}
