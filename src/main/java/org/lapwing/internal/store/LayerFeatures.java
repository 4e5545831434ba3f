package org.lapwing.internal.store;

import static org.lapwing.internal.store.LayerStore.checked;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.And;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.api.filter.spatial.BinarySpatialOperator;
import org.geotools.api.filter.spatial.Disjoint;
import org.geotools.api.filter.spatial.DistanceBufferOperator;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureStore;
import org.geotools.feature.FeatureCollection;
import org.geotools.feature.FeatureIterator;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Table;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * One layer of a {@link LayerStore}. The box of a filter narrows the scan; GeoTools then applies
 * the whole filter, and does the sorting, paging and transactions.
 */
@SuppressWarnings("unchecked") // ContentFeatureStore narrows generic return types.
final class LayerFeatures extends ContentFeatureStore {
  private final LayerStore store;
  private final String layer;

  LayerFeatures(LayerStore store, ContentEntry entry) {
    super(entry, Query.ALL);
    this.store = store;
    this.layer = entry.getTypeName();
  }

  @Override
  protected SimpleFeatureType buildFeatureType() throws IOException {
    return checked(
        () -> {
          try (Table table = store.open(layer)) {
            SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
            builder.init(FeatureTypes.of(table.schema(), table.geometryColumn()));
            builder.setName(entry.getName());
            return builder.buildFeatureType();
          }
        });
  }

  @Override
  protected @Nullable ReferencedEnvelope getBoundsInternal(Query request) throws IOException {
    if (!Filter.INCLUDE.equals(request.getFilter())) {
      return null;
    }
    return checked(
        () -> {
          try (Table table = store.open(layer)) {
            return new ReferencedEnvelope(
                table.bounds(), getSchema().getCoordinateReferenceSystem());
          }
        });
  }

  @Override
  protected int getCountInternal(Query request) throws IOException {
    int count = 0;
    if (!Filter.INCLUDE.equals(request.getFilter())) {
      try (var features = getReaderInternal(request)) {
        while (features.hasNext()) {
          count += request.getFilter().evaluate(features.next()) ? 1 : 0;
        }
      }
      return count;
    }
    return checked(this::countAll);
  }

  private int countAll() {
    try (Table table = store.open(layer);
        Rows rows = table.scan(null, new int[0])) {
      int count = 0;
      while (rows.next()) {
        count++;
      }
      return count;
    }
  }

  @Override
  protected FeatureReader<SimpleFeatureType, SimpleFeature> getReaderInternal(Query request)
      throws IOException {
    return checked(() -> new TableReader(store, getSchema(), windowOf(request.getFilter())));
  }

  /**
   * A box that every feature which passes the filter meets, or null. GeoTools's own visitor will
   * not do: it intersects the boxes of an AND, though a feature may meet both outside their
   * overlap.
   */
  private static @Nullable Envelope windowOf(Filter filter) {
    if (filter instanceof And all) {
      return all.getChildren().stream()
          .map(LayerFeatures::windowOf)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    if (filter instanceof BinarySpatialOperator test
        && !(test instanceof Disjoint || test instanceof DistanceBufferOperator)
        && test.getExpression1() instanceof PropertyName
        && test.getExpression2() instanceof Literal literal) {
      Geometry figure = literal.evaluate(null, Geometry.class);
      return figure == null || figure.isEmpty() ? null : figure.getEnvelopeInternal();
    }
    return null;
  }

  @Override
  protected FeatureWriter<SimpleFeatureType, SimpleFeature> getWriterInternal(
      Query request, int flags) throws IOException {
    return checked(() -> LayerRewriter.open(store, getSchema(), (flags & WRITER_UPDATE) == 0));
  }

  @Override
  @SuppressWarnings("rawtypes") // As it is declared.
  public List<FeatureId> addFeatures(Collection features) throws IOException {
    Retyper retyper = new Retyper(getSchema(), store::warn);
    List<SimpleFeature> retyped = new ArrayList<>();
    for (Object feature : features) {
      retyped.add(retyper.apply((SimpleFeature) feature));
    }
    return super.addFeatures(retyped);
  }

  @Override
  public List<FeatureId> addFeatures(FeatureCollection<SimpleFeatureType, SimpleFeature> features)
      throws IOException {
    // All are read before any is written, so a source that fails adds nothing.
    List<SimpleFeature> all = new ArrayList<>();
    try (FeatureIterator<SimpleFeature> iterator = features.features()) {
      while (iterator.hasNext()) {
        all.add(iterator.next());
      }
    }
    return addFeatures(all);
  }
}
