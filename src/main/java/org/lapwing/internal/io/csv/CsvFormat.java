package org.lapwing.internal.io.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Schema;

/** CSV with the geometry as well-known text. */
public final class CsvFormat extends SiblingFormat {
  public CsvFormat() {
    super("csv", List.of("csvt"), Capability.WRITE, Capability.PLAIN_LISTS);
  }

  @Override
  protected Writer writer(Schema schema, LayerFiles files) throws IOException {
    return new CsvWriter(schema, files);
  }

  @Override
  protected @Nullable List<String> columns(Path file, @Nullable String layer) throws IOException {
    return CsvWriter.columns(file);
  }

  @Override
  protected List<String> companions() {
    return List.of("csvt", "prj");
  }
}
