package org.lapwing.internal.io.geotools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;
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
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Any GeoTools feature source as a table, with x first. The source must not change meanwhile, and
 * stays its owner's to dispose of.
 *
 * <p>Sources promise neither an order nor thread safety, so a cursor takes what it needs from the
 * source in one pass, under a lock, and holds it in memory. A window becomes a BBOX filter, which
 * may also pass over a feature whose box alone meets it. Features that go by position are always
 * read in full, since a filter would shift the positions.
 */
public final class FeatureTable implements Table {
  /** The key, in the user data of our stores' feature types, of the file that they come from. */
  public static final String ORIGIN = "org.lapwing.file";

  private final SimpleFeatureSource source;
  private final SimpleFeatureType type;
  private final Schema schema;
  private final Axes axes;
  private final FeatureIds ids;

  /** In the order of the source's axes. */
  private final Envelope bounds = new Envelope();

  /** Whether a BBOX filter would fail on a feature, or pass over one whose place is in doubt. */
  private boolean damaged;

  private FeatureTable(SimpleFeatureSource source, @Nullable String crs) {
    this.source = source;
    type = source.getSchema();
    schema = FeatureTypes.schemaOf(type);
    LongStream.Builder numbers = LongStream.builder();
    forEach(
        Filter.INCLUDE,
        (feature, position) -> {
          numbers.add(FeatureIds.numberIn(feature.getID()));
          survey(feature);
        });
    ids = FeatureIds.of(numbers.build().toArray());
    axes =
        crs != null && isMisstated(Crs.parse(crs))
            ? Axes.X_FIRST
            : Axes.of(type.getCoordinateReferenceSystem());
  }

  private void survey(SimpleFeature feature) {
    try {
      if (feature.getDefaultGeometry() instanceof Geometry geometry) {
        PackedGeometry shape = Jts.shape(geometry);
        bounds.expandToInclude(shape.envelope());
        damaged |= !Arrays.stream(shape.coordinates()).allMatch(Double::isFinite);
      }
    } catch (UnreadableGeometry e) {
      damaged = true;
    }
  }

  /** Whether the source's CRS is too far from the true one to tell the order of the coordinates. */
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
  public @Nullable String idColumn() {
    return null;
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public long estimatedSize() {
    return ids.count();
  }

  @Override
  public Envelope bounds() {
    return axes.convert(bounds);
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return read(window == null ? Filter.INCLUDE : filterFor(window), id -> true, fields);
  }

  @Override
  public Rows fetch(long[] wanted, int[] fields) {
    return read(Filter.INCLUDE, id -> Arrays.binarySearch(wanted, id) >= 0, fields);
  }

  @Override
  public List<Message> warnings() {
    return List.of();
  }

  @Override
  public void close() {}

  private Filter filterFor(Envelope window) {
    if (!ids.numbered()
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

  private synchronized Rows read(Filter filter, LongPredicate wanted, int[] fields) {
    List<StoredRow> rows = new ArrayList<>();
    forEach(
        filter,
        (feature, position) -> {
          long id = ids.numbered() ? FeatureIds.numberIn(feature.getID()) : position;
          if (wanted.test(id)) {
            rows.add(row(id, feature, fields));
          }
        });
    rows.sort(Comparator.comparingLong(StoredRow::id));
    return new Cursor(rows.iterator());
  }

  private StoredRow row(long id, SimpleFeature feature, int[] fields) {
    @Nullable Object[] values = new Object[fields.length];
    for (int n = 0; n < fields.length; n++) {
      Field field = schema.fields().get(fields[n]);
      StoredTime time =
          field.type() == FieldType.TIMESTAMP ? StoredTimes.in(feature, field.name()) : null;
      values[n] =
          time != null ? time : Bindings.toTable(feature.getAttribute(field.name()), field.type());
    }
    try {
      return new StoredRow(id, axes.geometryOf(feature), values, null);
    } catch (UnreadableGeometry e) {
      return new StoredRow(id, null, values, e);
    }
  }

  private void forEach(Filter filter, ObjLongConsumer<SimpleFeature> action) {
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

  private static final class Cursor implements Rows {
    private final Iterator<StoredRow> rows;
    private @Nullable StoredRow row;

    Cursor(Iterator<StoredRow> rows) {
      this.rows = rows;
    }

    @Override
    public boolean next() {
      row = rows.hasNext() ? rows.next() : null;
      return row != null;
    }

    @Override
    public long id() {
      return Objects.requireNonNull(row).id();
    }

    @Override
    public @Nullable PackedGeometry shape() {
      Geometry geometry = geometry();
      return geometry == null ? null : Jts.shape(geometry);
    }

    @Override
    public @Nullable Geometry geometry() {
      StoredRow current = Objects.requireNonNull(row);
      if (current.fault() != null) {
        throw current.fault();
      }
      return current.geometry();
    }

    @Override
    public @Nullable Object value(int n) {
      Object value = storedValue(n);
      return value instanceof StoredTime time ? time.instant() : value;
    }

    @Override
    public @Nullable Object storedValue(int n) {
      return Objects.requireNonNull(row).values()[n];
    }

    @Override
    public void close() {}
  }
}
