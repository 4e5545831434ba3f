package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import picocli.CommandLine.Option;

/** Which layer of a file, which of its features, and how to read them. */
final class LayerArguments {
  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer, in a file that has several.")
  @Nullable String name;

  @Option(
      names = "--where",
      paramLabel = "ECQL",
      description = "Only the features that pass this filter.")
  @Nullable String where;

  @Option(
      names = "--crs",
      paramLabel = "CODE",
      description = "The layer's CRS, whatever the file says.")
  @Nullable String crs;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a shapefile's text, whatever the file says.")
  @Nullable String encoding;

  @Option(
      names = "--id",
      paramLabel = "FIELD",
      description = "Name features by this field, in place of the feature id.")
  @Nullable String id;

  @Option(
      names = "--long-edges",
      paramLabel = "drawn|short",
      description = "Which way round the globe an edge of over 270 degrees of longitude goes.")
  @Nullable LongEdges longEdges;

  @Option(
      names = "--skip-unreadable",
      description = "Go on without features whose geometry or span cannot be read, and list them.")
  boolean skipUnreadable;

  /** Only a shapefile leaves its encoding open. */
  static void checkEncoding(Path file, @Nullable String encoding) {
    if (encoding != null && file.toString().toLowerCase(Locale.ROOT).endsWith(".gpkg")) {
      throw new LapwingException(
          Message.of(
              "%s is a GeoPackage, whose text is always Unicode, so %s would have no effect. Leave it out.",
              file, OptionKey.ENCODING));
    }
  }

  /** Only a layer in longitude and latitude has long edges. */
  void checkLongEdges(Layer a, @Nullable Layer b) {
    if (longEdges != null && !a.isGeographic() && (b == null || !b.isGeographic())) {
      throw new LapwingException(
          "--long-edges would have no effect, since no layer is in longitude and latitude. Leave it out, or give the CRS with --crs.");
    }
  }

  LayerOptions options(Path file) {
    checkEncoding(file, encoding);
    return options(name, where, crs, encoding, id);
  }

  /** The options of either layer. Those that are not given here hold for both. */
  LayerOptions options(
      @Nullable String name,
      @Nullable String where,
      @Nullable String crs,
      @Nullable String encoding,
      @Nullable String id) {
    LayerOptions options = LayerOptions.defaults().withSkipUnreadable(skipUnreadable);
    options = longEdges == null ? options : options.withLongEdges(longEdges);
    options = name == null ? options : options.withName(name);
    options = where == null ? options : options.withWhere(where);
    options = crs == null ? options : options.withCrs(crs);
    options = encoding == null ? options : options.withEncoding(encoding);
    return id == null ? options : options.withIdField(id);
  }
}
