package org.lapwing.internal.io.shapefile;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.sibling.LayerFiles;
import org.lapwing.internal.io.sibling.SiblingFormat;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Editor;
import org.lapwing.internal.io.spi.Schema;

/** ESRI shapefile: one layer, named as its file is. Only the .shp must exist. */
public final class ShapefileFormat extends SiblingFormat {
  public ShapefileFormat() {
    super(
        "shp",
        List.of("shx", "dbf", "prj", "cpg"),
        Capability.READ,
        Capability.WRITE,
        Capability.ENCODING,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT,
        Capability.COPY_UNCHANGED);
  }

  @Override
  protected Writer writer(Schema schema, LayerFiles files) throws IOException {
    return new ShapefileWriter(schema, files);
  }

  @Override
  protected @Nullable List<String> columns(Path file, @Nullable String layer) throws IOException {
    return ShapefileWriter.columns(file);
  }

  /** Includes other programs' indexes and metadata, which a new layer would make stale. */
  @Override
  protected List<String> companions() {
    return Stream.of(
            sidecars(),
            List.of("qpj", "cst", "shp.xml"),
            ShapefileEditor.SPATIAL_INDEXES,
            ShapefileEditor.ATTRIBUTE_INDEXES)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  protected boolean needsSidecars() {
    return true;
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return new Dataset(
        label,
        List.of(FileNames.stem(file)),
        List.of(),
        name -> new ShapefileTable(ComponentFile.of(file, label), encoding));
  }

  @Override
  public Editor editor(Path file, @Nullable Charset encoding) {
    return new ShapefileEditor(file, encoding);
  }

  @Override
  public List<String> storedNames(List<String> fields) {
    return DbfNames.fit(fields);
  }
}
