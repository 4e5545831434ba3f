package org.lapwing.internal.io.geotools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.geotools.api.data.ServiceInfo;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.store.ContentFeatureSource;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.SequentialTable;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Any GeoTools feature source as a table, with x first. The source must not change while the table
 * is in use, and its owner disposes of it.
 *
 * <p>GeoTools does not say whether a source can find a feature by its id without a pass, so none is
 * asked to. A window becomes a BBOX filter, which may also skip a feature whose box alone meets it.
 * Features that are numbered by position are always read in full, since a filter would shift the
 * positions.
 */
public final class FeatureTable extends SequentialTable {
  /** The key, in the user data of our stores' feature types, of the file that they come from. */
  public static final String ORIGIN = "org.lapwing.file";

  /**
   * The id that GeoTools makes up for a feature that has none. It ends in a digit only by chance.
   */
  private static final Pattern GENERATED = Pattern.compile("fid-.*_.*_.*");

  private static final int MAX_DIGITS = 18;

  private final SimpleFeatureSource source;
  private final SimpleFeatureType type;
  private final Schema schema;
  private final Axes axes;
  private final long count;

  /** Whether every feature id ends in a number of its own. If not, features go by position. */
  private final boolean numbered;

  /** In the order of the source's axes. */
  private final Envelope bounds = new Envelope();

  /** Whether a BBOX filter would fail on a feature, or pass over one whose place is in doubt. */
  private boolean damaged;

  private FeatureTable(SimpleFeatureSource source, @Nullable String crs) {
    this.source = source;
    type = source.getSchema();
    schema = FeatureTypes.schemaOf(type);
    LongStream.Builder numbers = LongStream.builder();
    visit(
        Filter.INCLUDE,
        (feature, position) -> {
          numbers.add(numberIn(feature.getID()));
          measure(feature);
        });
    long[] sorted = numbers.build().sorted().toArray();
    count = sorted.length;
    numbered =
        IntStream.range(0, sorted.length).allMatch(i -> sorted[i] > (i == 0 ? -1 : sorted[i - 1]));
    axes =
        crs != null && isMisstated(Crs.parse(crs))
            ? Axes.X_FIRST
            : Axes.of(type.getCoordinateReferenceSystem());
  }

  private void measure(SimpleFeature feature) {
    try {
      if (feature.getDefaultGeometry() instanceof Geometry geometry) {
        PackedGeometry shape = Jts.packed(geometry);
        bounds.expandToInclude(shape.envelope());
        damaged |= !Arrays.stream(shape.coordinates()).allMatch(Double::isFinite);
      }
    } catch (UnreadableGeometry e) {
      damaged = true;
    }
  }

  /** Whether the source's CRS is so unlike the user's that its axis order cannot be trusted. */
  private boolean isMisstated(Crs truth) {
    return truth.isGeographic() != schema.crs().isGeographic()
        || (truth.isGeographic() && Math.max(-bounds.getMinX(), bounds.getMaxX()) > 90);
  }

  /**
   * Passes once over the source, to see how its features are numbered, and where they lie.
   *
   * @param crs the one that the user has named in place of the source's, if any
   */
  public static Table of(SimpleFeatureSource source, @Nullable String crs) {
    return new FeatureTable(source, crs);
  }

  /** The file behind the source, where it is known. */
  public Optional<Path> origin() {
    if (type.getUserData().get(ORIGIN) instanceof Path file) {
      return Optional.of(file);
    }
    return Optional.ofNullable(
            source instanceof ContentFeatureSource content
                ? content.getDataStore().getInfo()
                : null)
        .map(ServiceInfo::getSource)
        .filter(uri -> "file".equals(uri.getScheme()) && !uri.isOpaque())
        .map(Path::of);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return schema.name();
  }

  @Override
  public String geometryColumn() {
    return schema.geometryType() == GeometryType.NONE
        ? "the_geom"
        : type.getGeometryDescriptor().getLocalName();
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public long estimatedSize() {
    return count;
  }

  @Override
  public Envelope bounds() {
    return axes.convert(bounds);
  }

  private Filter filterFor(Envelope window) {
    if (!numbered
        || damaged
        || schema.geometryType() == GeometryType.NONE
        || window.isNull()
        || !Double.isFinite(window.getArea())) {
      return Filter.INCLUDE;
    }
    // A BBOX is tested as a polygon, which must have an interior.
    Envelope box = axes.convert(window);
    box.expandBy(1e-9 * (1 + Math.abs(box.getMaxX()) + Math.abs(box.getMaxY())));
    FilterFactory filters = CommonFactoryFinder.getFilterFactory();
    // A box without a CRS is in the source's, which may have three axes.
    return filters.bbox(filters.property(geometryColumn()), new ReferencedEnvelope(box, null));
  }

  @Override
  protected void forEach(@Nullable Envelope window, int[] fields, Consumer<StoredRow> action) {
    visit(
        window == null ? Filter.INCLUDE : filterFor(window),
        (feature, position) ->
            action.accept(row(numbered ? numberIn(feature.getID()) : position, feature, fields)));
  }

  private StoredRow row(long id, SimpleFeature feature, int[] fields) {
    @Nullable Object[] values = new Object[fields.length];
    for (int n = 0; n < fields.length; n++) {
      Field field = schema.fields().get(fields[n]);
      StoredTime time =
          field.type() == FieldType.TIMESTAMP ? Bindings.storedTime(feature, field.name()) : null;
      values[n] =
          time != null ? time : Bindings.toTable(feature.getAttribute(field.name()), field.type());
    }
    try {
      return new StoredRow(id, axes.geometryOf(feature), values, null);
    } catch (UnreadableGeometry e) {
      return new StoredRow(id, null, values, e);
    }
  }

  private void visit(Filter filter, ObjLongConsumer<SimpleFeature> action) {
    try (SimpleFeatureIterator features = source.getFeatures(filter).features()) {
      for (long position = 0; features.hasNext(); position++) {
        action.accept(features.next(), position);
      }
    } catch (IOException e) {
      throw FileErrors.reading(label(), e);
    } catch (RuntimeException e) {
      // This is how a GeoTools iterator reports that its file cannot be read.
      throw e.getCause() instanceof IOException cause && !(e instanceof LapwingException)
          ? FileErrors.reading(label(), cause)
          : e;
    }
  }

  /** The number that a feature id ends in, or -1. */
  private static long numberIn(String id) {
    int start = id.length();
    while (start > 0 && id.charAt(start - 1) >= '0' && id.charAt(start - 1) <= '9') {
      start--;
    }
    int digits = id.length() - start;
    return digits == 0 || digits > MAX_DIGITS || GENERATED.matcher(id).matches()
        ? -1
        : Long.parseLong(id, start, id.length(), 10);
  }
}
