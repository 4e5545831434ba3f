package org.lapwing.internal.io.geojson;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Schema;

/** RFC 7946 GeoJSON. */
public final class GeoJsonFormat extends SiblingFormat {
  public GeoJsonFormat() {
    super("geojson", List.of(), Capability.WRITE);
  }

  @Override
  protected Writer writer(Schema schema, LayerFiles files) throws IOException {
    return new GeoJsonWriter(schema, files);
  }

  @Override
  protected @Nullable List<String> columns(Path file, @Nullable String layer) throws IOException {
    return GeoJsonWriter.columns(file, layer);
  }
}
