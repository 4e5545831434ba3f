package org.lapwing.internal.io.geojson;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Schema;

/** GeoJSON, which is written as RFC 7946 asks, and also read with one feature a line. */
public final class GeoJsonFormat extends SiblingFormat {
  public GeoJsonFormat() {
    super(
        "geojson",
        List.of(),
        Capability.READ,
        Capability.WRITE,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT);
  }

  @Override
  public List<String> otherExtensions() {
    return List.of("geojsonl", "geojsons", "ndjson", "json");
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return RecordFile.dataset(file, label, GeoJsonTable::new);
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
