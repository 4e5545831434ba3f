package org.lapwing.internal.store;

import static org.lapwing.internal.store.LayerStore.checked;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.Query;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureStore;
import org.geotools.feature.FeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.lapwing.internal.io.geotools.FeatureTable;
import org.lapwing.internal.io.geotools.FeatureTypes;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * One layer of a {@link LayerStore}. It does the filtering, the transactions and the events, and
 * leaves sorting, paging and the choice of attributes to GeoTools.
 */
@SuppressWarnings("unchecked") // ContentFeatureStore narrows generic return types.
final class LayerFeatures extends ContentFeatureStore {
  final LayerStore store;

  private final String layer;

  LayerFeatures(LayerStore store, ContentEntry entry) {
    super(entry, Query.ALL);
    this.store = store;
    this.layer = entry.getTypeName();
  }

  @Override
  protected boolean canFilter(Query request) {
    return true;
  }

  @Override
  protected boolean canTransact() {
    return true;
  }

  @Override
  protected boolean canEvent() {
    return true;
  }

  @Override
  protected SimpleFeatureType buildFeatureType() throws IOException {
    Table table = checked(() -> store.table(layer));
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.init(FeatureTypes.of(table.schema(), table.geometryColumn()));
    builder.setName(entry.getName());
    SimpleFeatureType type = builder.buildFeatureType();
    type.getUserData().put(FeatureTable.ORIGIN, store.file);
    return type;
  }

  /** Exact, whatever the file's header or index says. */
  @Override
  protected ReferencedEnvelope getBoundsInternal(Query request) throws IOException {
    Query stored = new Query(request);
    stored.setProperties(Query.ALL_PROPERTIES);
    stored.setCoordinateSystem(null);
    stored.setCoordinateSystemReproject(null);
    Envelope box = new Envelope();
    try (var features = getReader(stored)) {
      while (features.hasNext()) {
        if (checked(features.next()::getDefaultGeometry) instanceof Geometry geometry) {
          box.expandToInclude(geometry.getEnvelopeInternal());
        }
      }
    }
    CoordinateReferenceSystem crs = getSchema().getCoordinateReferenceSystem();
    return new ReferencedEnvelope(box, crs == null ? null : CRS.getHorizontalCRS(crs));
  }

  @Override
  protected int getCountInternal(Query request) throws IOException {
    if (Filter.INCLUDE.equals(request.getFilter()) && edits().size() == 0) {
      return checked(this::countStored);
    }
    int count = 0;
    try (TableReader features = getReaderInternal(request)) {
      for (; features.hasNext(); features.next()) {
        count++;
      }
    }
    return count;
  }

  private int countStored() {
    try (Rows rows = store.table(layer).scan(null, new int[0])) {
      int count = 0;
      while (rows.next()) {
        count++;
      }
      return count;
    }
  }

  @Override
  protected TableReader getReaderInternal(Query request) throws IOException {
    Filter filter = request.getFilter() == null ? Filter.INCLUDE : request.getFilter();
    return checked(() -> new TableReader(store, getSchema(), filter, edits()));
  }

  @Override
  protected EditWriter getWriterInternal(Query request, int flags) throws IOException {
    return new EditWriter(
        this, edits(), (flags & WRITER_UPDATE) == 0 ? null : getReaderInternal(request));
  }

  /** The transaction's edits of this layer, or else a new set of them. */
  private PendingEdits edits() {
    return transaction == Transaction.AUTO_COMMIT
        ? new PendingEdits(layer)
        : TransactionEdits.of(store, getState());
  }

  @Override
  @SuppressWarnings("rawtypes") // As it is declared.
  public List<FeatureId> addFeatures(Collection features) throws IOException {
    return write(features, WRITER_ADD);
  }

  @Override
  public List<FeatureId> addFeatures(FeatureCollection<SimpleFeatureType, SimpleFeature> features)
      throws IOException {
    return write(DataUtilities.list(features), WRITER_ADD);
  }

  /** Does {@code setFeatures} as one edit. */
  void replaceAll(FeatureReader<SimpleFeatureType, SimpleFeature> reader) throws IOException {
    List<SimpleFeature> features = new ArrayList<>();
    try (reader) {
      while (reader.hasNext()) {
        features.add(reader.next());
      }
    }
    write(features, WRITER_ADD | WRITER_UPDATE);
  }

  /** All are converted before any is written, so a feature that does not fit changes nothing. */
  private List<FeatureId> write(Collection<SimpleFeature> features, int flags) throws IOException {
    Retyper retyper = checked(() -> new Retyper(getSchema(), store.table(layer).schema().crs()));
    List<RowChange> rows = checked(() -> features.stream().map(retyper::apply).toList());
    try (EditWriter writer = getWriterInternal(Query.ALL, flags)) {
      while (writer.hasNext()) {
        writer.next();
        writer.remove();
      }
      return new ArrayList<>(rows.stream().map(writer::add).toList());
    }
  }
}
