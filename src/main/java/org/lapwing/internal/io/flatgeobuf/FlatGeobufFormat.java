package org.lapwing.internal.io.flatgeobuf;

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

/** FlatGeobuf, version 3: one layer, named as its file is. */
public final class FlatGeobufFormat extends SiblingFormat {
  public FlatGeobufFormat() {
    super(
        "fgb",
        List.of(),
        Capability.READ,
        Capability.WRITE,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT);
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return RecordFile.dataset(file, label, FgbTable::new);
  }

  @Override
  protected Writer writer(Schema schema, LayerFiles files) throws IOException {
    return new FgbWriter(schema, files);
  }

  @Override
  protected @Nullable List<String> columns(Path file, @Nullable String layer) {
    return FgbWriter.columns(file, layer);
  }
}
