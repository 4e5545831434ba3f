package org.lapwing.internal.io.postgis;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.Output;

/** The tables and views of a PostGIS database. */
public final class PostGisFormat extends Format {
  /** What the format is called in a declared type. No file has it as its extension. */
  static final String NAME = "postgis";

  public PostGisFormat() {
    super(
        NAME,
        List.of(),
        Capability.DATABASE,
        Capability.READ,
        Capability.WRITE,
        Capability.NAMED_LAYERS,
        Capability.ADD_LAYERS,
        Capability.GEOMETRY_FIELDS,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.COPY_UNCHANGED,
        Capability.FOLLOW_EDITS);
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return openWithGeometry(file, label, encoding, List.of());
  }

  @Override
  public Dataset openWithGeometry(
      Path file, String label, @Nullable Charset encoding, List<String> fields) {
    return DatabaseLayers.open((DatabasePath) file, fields, List.of());
  }

  @Override
  public Dataset openHaving(Path file, List<String> fields) {
    return DatabaseLayers.open((DatabasePath) file, List.of(), fields);
  }

  @Override
  public Output create(Destination destination) {
    return PostGisOutput.open(destination);
  }

  @Override
  public String identity(DatabasePath database, @Nullable String layer) {
    return DatabaseLayers.identity(database, layer);
  }
}
