package org.lapwing.internal.io.parquet;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** GeoParquet 1.0 and 1.1. */
public final class GeoParquetFormat extends SiblingFormat {
  public GeoParquetFormat() {
    super(
        "parquet",
        List.of(),
        Capability.READ,
        Capability.WRITE,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT,
        Capability.GEOMETRY_FIELDS);
  }

  @Override
  public List<String> otherExtensions() {
    return List.of("geoparquet");
  }

  @Override
  public boolean readsFolder(Path folder) {
    return PartFolder.holdsParts(folder);
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return ParquetTable.dataset(file, label, null);
  }

  @Override
  public Dataset openWithGeometry(
      Path file, String label, @Nullable Charset encoding, List<String> fields) {
    if (fields.size() != 1) {
      throw LapwingException.of(
          "The geometry of %s is one column. Name that with %s.", label, OptionKey.GEOMETRY);
    }
    return ParquetTable.dataset(file, label, fields.get(0));
  }

  @Override
  protected Writer writer(Schema schema, LayerFiles files) throws IOException {
    return GeoParquetWriter.start(schema, files);
  }

  @Override
  protected @Nullable List<String> columns(Path file, @Nullable String layer) {
    return GeoParquetWriter.columns(file, layer);
  }
}
