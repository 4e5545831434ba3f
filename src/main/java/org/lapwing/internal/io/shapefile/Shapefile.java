package org.lapwing.internal.io.shapefile;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/** A shapefile: one layer, named as its file is. Only the .shp must be there. */
public final class Shapefile implements Dataset {
  private final Path file;
  private final String label;
  private final @Nullable Charset encoding;

  private Shapefile(Path file, String label, @Nullable Charset encoding) {
    this.file = file;
    this.label = label;
    this.encoding = encoding;
  }

  /**
   * Reads nothing before the layer is opened.
   *
   * @param label how messages name the .shp
   * @param encoding of the text, whatever the file says; null to go by the file
   */
  public static Dataset open(Path file, String label, @Nullable Charset encoding) {
    return new Shapefile(file, label, encoding);
  }

  @Override
  public List<String> featureLayers() {
    return List.of(FileNames.stem(file));
  }

  @Override
  public List<String> attributeTables() {
    return List.of();
  }

  @Override
  public Table open(String name) {
    if (!featureLayers().contains(name)) {
      throw new LapwingException(
          Message.of("%s has no layer %s. Leave out %s.", label, name, OptionKey.LAYER));
    }
    return new ShapefileTable(ComponentFile.of(file, label), encoding);
  }
}
