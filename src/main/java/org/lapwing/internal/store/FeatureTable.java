package org.lapwing.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.FileErrors;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.format.Table;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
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
  private final SimpleFeatureSource source;
  private final SimpleFeatureType type;
  private final Schema schema;
  private final Axes axes;
  private final FeatureIds ids;

  private FeatureTable(SimpleFeatureSource source) {
    this.source = source;
    type = source.getSchema();
    schema = FeatureTypes.schemaOf(type);
    axes = Axes.of(type.getCoordinateReferenceSystem());
    try (SimpleFeatureIterator features = features(Filter.INCLUDE)) {
      ids = FeatureIds.survey(features);
    }
  }

  /** Passes once over the source, to see how its features are numbered. */
  public static Table of(SimpleFeatureSource source) {
    return new FeatureTable(source);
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
  public synchronized Envelope bounds() {
    try {
      Envelope bounds = source.getBounds();
      if (bounds == null) {
        bounds = source.getFeatures().getBounds();
      }
      return bounds == null ? new Envelope() : axes.convert(bounds);
    } catch (IOException e) {
      throw FileErrors.reading(label(), e);
    }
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
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public void close() {}

  private Filter filterFor(Envelope window) {
    if (!ids.numbered()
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
    List<Row> rows = new ArrayList<>();
    try (SimpleFeatureIterator features = features(filter)) {
      for (long position = 0; features.hasNext(); position++) {
        SimpleFeature feature = features.next();
        long id = ids.numbered() ? FeatureIds.numberIn(feature.getID()) : position;
        if (wanted.test(id)) {
          rows.add(new Row(id, axes.geometryOf(feature), values(feature, fields)));
        }
      }
    }
    rows.sort(Comparator.comparingLong(Row::id));
    return new Cursor(rows.iterator());
  }

  private @Nullable Object[] values(SimpleFeature feature, int[] fields) {
    @Nullable Object[] values = new Object[fields.length];
    for (int n = 0; n < fields.length; n++) {
      Field field = schema.fields().get(fields[n]);
      values[n] = Bindings.toTable(feature.getAttribute(field.name()), field.type());
    }
    return values;
  }

  private SimpleFeatureIterator features(Filter filter) {
    try {
      return source.getFeatures(filter).features();
    } catch (IOException e) {
      throw FileErrors.reading(label(), e);
    }
  }

  private static final class Cursor implements Rows {
    private final Iterator<Row> rows;
    private @Nullable Row row;

    Cursor(Iterator<Row> rows) {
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
    public @Nullable Shape shape() {
      Geometry geometry = geometry();
      return geometry == null ? null : Jts.shape(geometry);
    }

    @Override
    public @Nullable Geometry geometry() {
      return Objects.requireNonNull(row).geometry();
    }

    @Override
    public @Nullable Object value(int n) {
      return Objects.requireNonNull(row).values()[n];
    }

    @Override
    public void close() {}
  }
}
