package org.lapwing.internal.io.csv;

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

/** CSV with the geometry as well-known text. Points are also read from columns of x and y. */
public final class CsvFormat extends SiblingFormat {
  public CsvFormat() {
    super(
        "csv",
        List.of("csvt", "prj"),
        Capability.READ,
        Capability.WRITE,
        Capability.ENCODING,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT,
        Capability.PLAIN_LISTS,
        Capability.GEOMETRY_FIELDS);
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return openWithGeometry(file, label, encoding, List.of());
  }

  @Override
  public Dataset openWithGeometry(
      Path file, String label, @Nullable Charset encoding, List<String> fields) {
    return RecordFile.dataset(file, label, opened -> new CsvLayer(opened, encoding, fields));
  }

  @Override
  protected Writer writer(Schema schema, LayerFiles files) throws IOException {
    return new CsvWriter(schema, files);
  }

  @Override
  protected @Nullable List<String> columns(Path file, @Nullable String layer) throws IOException {
    return CsvWriter.columns(file);
  }
}
