package org.lapwing;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.geotools.FeatureTable;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.UnreadableLayer;
import org.lapwing.internal.load.LayerDescription;
import org.lapwing.internal.load.Source;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerInfo;
import org.lapwing.model.LayerOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * Features to ask questions of. Opening one reads no features, and nothing ever changes them. Keep
 * it open while an index of it is in use. Safe for many threads.
 */
public final class Layer implements AutoCloseable {
  private final Source source;

  /** The source that owns the open table. */
  private final Source opened;

  private Layer(Source source) {
    this(source, source);
  }

  private Layer(Source source, Source opened) {
    this.source = source;
    this.opened = opened;
  }

  /** Opens the only layer of a file, or of a folder such as a File Geodatabase. */
  public static Layer open(Path file) {
    return open(file, LayerOptions.defaults());
  }

  /** Opens a layer of a file, a folder or a {@linkplain Locations database}. */
  public static Layer open(Path file, LayerOptions options) {
    return new Layer(Source.open(file, options));
  }

  /** Opens a table of the database at {@code postgresql://host/database}, or a file's layer. */
  public static Layer open(URI location, LayerOptions options) {
    return open(Locations.of(location), options);
  }

  /** Takes any GeoTools source. Closing the layer leaves the source open. */
  public static Layer of(SimpleFeatureSource features) {
    return of(features, LayerOptions.defaults());
  }

  /** Takes any GeoTools source, with a filter, a CRS, an id field or spans. */
  public static Layer of(SimpleFeatureSource features, LayerOptions options) {
    return new Layer(Source.of(FeatureTable.of(features, options.crs().orElse(null)), options));
  }

  /** Takes any GeoTools collection. */
  public static Layer of(SimpleFeatureCollection features) {
    return of(features, LayerOptions.defaults());
  }

  /** Takes any GeoTools collection, with a filter, a CRS, an id field or spans. */
  public static Layer of(SimpleFeatureCollection features, LayerOptions options) {
    return of(DataUtilities.source(features), options);
  }

  /** The extensions of the files that can be opened, in lower case and without the dot. */
  public static List<String> readableExtensions() {
    return Formats.extensions(Capability.READ);
  }

  /** The extensions of the files that results can be written to, in the same form. */
  public static List<String> writableExtensions() {
    return Formats.extensions(Capability.WRITE);
  }

  /** Whether a file with this extension can be opened. The file need not exist. */
  public static boolean canOpen(Path file) {
    return Formats.can(file, Capability.READ);
  }

  /** Whether writing to a file with this extension adds named layers to those that it holds. */
  public static boolean canAddLayersTo(Path file) {
    return Formats.can(file, Capability.ADD_LAYERS);
  }

  /** Whether {@link LayerOptions#withEncoding} has an effect on a file with this extension. */
  public static boolean takesEncoding(Path file) {
    return Formats.can(file, Capability.ENCODING);
  }

  /** Whether {@link LayerOptions#withGeometryFields} applies to a file with this extension. */
  public static boolean takesGeometryFields(Path file) {
    return Formats.can(file, Capability.GEOMETRY_FIELDS);
  }

  /** Whether the file has the extension of a layer in any format, or of one of its sidecars. */
  public static boolean isLayerFile(Path file) {
    return Formats.hasLayerExtension(file) || Formats.ofSidecar(file) != null;
  }

  /** The names of a file's layers of features. */
  public static List<String> namesIn(Path file) {
    return List.copyOf(Source.dataset(file, LayerOptions.defaults()).featureLayers());
  }

  /**
   * Reads and describes each of a file's layers and tables, or the one that the options name. A
   * view that needs an SQL function that Lapwing lacks is left out, and named in the first one's
   * warnings.
   */
  public static List<LayerInfo> describe(Path file, LayerOptions options) {
    Dataset dataset = Source.dataset(file, options);
    List<String> all = dataset.names();
    List<LayerDescription> layers = new ArrayList<>();
    List<UnreadableLayer> leftOut = new ArrayList<>();
    for (String name :
        options
            .name()
            .map(dataset.aliases())
            .map(n -> List.of(Source.layerNamed(n, all, file)))
            .orElse(all)) {
      try (Source source = Source.of(dataset.open(name), options)) {
        layers.add(Snapshot.during(List.of(source.table()), () -> LayerDescription.of(source)));
      } catch (UnreadableLayer e) {
        leftOut.add(e);
      }
    }
    if (!leftOut.isEmpty()) {
      if (layers.isEmpty()) {
        throw leftOut.get(0);
      }
      layers.set(0, layers.get(0).with(leftOut.stream().map(LapwingException::message).toList()));
    }
    return List.copyOf(layers);
  }

  /**
   * This layer as it is now, read whole when it is first asked about. All later questions and
   * indexes then share that one copy of its geometries, and read only the fields that they name.
   * Once the file's features have changed, it refuses to read more. Closing either layer closes
   * both.
   */
  public Layer shared() {
    return new Layer(source.shared(), opened);
  }

  /** The layer's name. */
  public String name() {
    return source.table().schema().name();
  }

  /** The options that it was opened with. */
  public LayerOptions options() {
    return source.options();
  }

  /** The names of its attributes. */
  public List<String> fields() {
    return source.fields().stream().map(Field::name).toList();
  }

  /** Whether its coordinates are longitudes and latitudes. */
  public boolean isGeographic() {
    return source.crs().isGeographic();
  }

  /** A box around its features, filtered or not, in its own coordinates. */
  public Envelope bounds() {
    return source.bounds();
  }

  @Override
  public void close() {
    opened.close();
  }

  Source source() {
    return source;
  }
}
