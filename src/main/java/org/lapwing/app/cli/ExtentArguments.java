package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.Extents;
import org.lapwing.Layer;
import org.lapwing.app.input.ExtentText;
import org.lapwing.app.input.SpanText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import picocli.CommandLine.Option;

/** Where to look: one extent or many, and the spans with their ranges. */
final class ExtentArguments {
  @Option(
      names = "--extent",
      paramLabel = "XMIN,YMIN,XMAX,YMAX",
      description =
          "Where to look; also QGIS's \"xmin,xmax,ymin,ymax [EPSG:n]\". Default: everywhere.")
  @Nullable String extent;

  @Option(
      names = "--extent-crs",
      paramLabel = "CODE",
      description = "The CRS of the extents. Default: the layer's.")
  @Nullable String crs;

  @Option(
      names = "--extents",
      paramLabel = "FILE",
      description =
          "Many extents: a CSV of name,xmin,ymin,xmax,ymax, or a layer of sheets or zones.")
  @Nullable Path file;

  @Option(
      names = "--extents-layer",
      paramLabel = "NAME",
      description = "The layer of sheets, in a file that has several.")
  @Nullable String sheets;

  @Option(
      names = "--span",
      paramLabel = "LOW[,HIGH][=FROM,TO]",
      description =
          "One more dimension, such as time or height, from these fields, and the range to look in. Repeatable.")
  List<String> spans = new ArrayList<>();

  /** Opens a layer with these spans. */
  Layer open(Path layerFile, LayerArguments layer) {
    return Layer.open(layerFile, SpanText.withFields(layer.options(layerFile), spans));
  }

  /** A layer of zones may have long edges too. */
  void checkLongEdges(LayerArguments layer, Layer a, @Nullable Layer b) {
    if (file == null || file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      layer.checkLongEdges(a, b);
    }
  }

  /** For a command in which a span only selects. */
  void requireRanges() {
    for (String span : spans) {
      if (!SpanText.hasRange(span)) {
        throw new LapwingException(
            "--span %s has no range, so it would have no effect. Add one, as in start,end=2024-01-01,2024-12-31, or leave it out."
                .formatted(Excerpt.of(span)));
      }
    }
  }

  /** Whether rows gain the column {@code extent}. */
  boolean areMany() {
    return file != null;
  }

  /** One extent, unless they {@link #areMany}. */
  List<Extent> extents() {
    return extents(new LayerArguments());
  }

  /** The same, where the layer's options say how to read long edges of zones too. */
  List<Extent> extents(LayerArguments layer) {
    if (extent != null && file != null) {
      throw new LapwingException("Give --extent or --extents, not both.");
    }
    if (file == null && (sheets != null || (extent == null && crs != null))) {
      throw new LapwingException(
          sheets != null
              ? "--extents-layer needs --extents."
              : "--extent-crs needs --extent or --extents. For the layer's own CRS, give --crs.");
    }
    List<Extent> extents = file != null ? read(file, layer) : List.of(typed());
    return extents.stream().map(this::complete).toList();
  }

  private Extent typed() {
    Extent typed = extent == null ? Extent.everything() : ExtentText.parse(extent);
    String own = typed.crsCode().orElse(null);
    if (own != null && crs != null && !own.equalsIgnoreCase(crs.strip())) {
      throw new LapwingException(
          "The extent is in %s by its bracket, and --extent-crs says %s. Leave out --extent-crs."
              .formatted(Excerpt.of(own), Excerpt.of(crs)));
    }
    return typed;
  }

  private List<Extent> read(Path from, LayerArguments layer) {
    try {
      return Extents.read(
          from, layer.options(sheets, null, crs, null, null).withSkipUnreadable(false));
    } catch (LapwingException e) {
      throw e.replacing(key -> key == OptionKey.LAYER ? OptionKey.EXTENTS_LAYER : key);
    }
  }

  /** The extent with the CRS and the span ranges of these options. */
  Extent complete(Extent plain) {
    return SpanText.withRanges(crs == null ? plain : plain.withCrs(crs), spans);
  }
}
