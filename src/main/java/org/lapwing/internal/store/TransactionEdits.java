package org.lapwing.internal.store;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.data.Transaction;
import org.geotools.data.store.ContentState;
import org.jspecify.annotations.Nullable;

/** What one transaction has edited in one store. All its layers are committed together. */
final class TransactionEdits implements Transaction.State {
  private final LayerStore store;
  private final Map<ContentState, PendingEdits> layers = new ConcurrentHashMap<>();

  private TransactionEdits(LayerStore store) {
    this.store = store;
  }

  /** The edits of a layer in the transaction that this state of it belongs to. */
  static synchronized PendingEdits of(LayerStore store, ContentState layer) {
    Transaction transaction = layer.getTransaction();
    if (transaction.getState(store) == null) {
      transaction.putState(store, new TransactionEdits(store));
    }
    return ((TransactionEdits) transaction.getState(store))
        .layers.computeIfAbsent(layer, first -> new PendingEdits(first.getEntry().getTypeName()));
  }

  @Override
  public void commit() throws IOException {
    store.commit(layers.values());
    layers.keySet().forEach(layer -> layer.fireBatchFeatureEvent(true));
  }

  /** GeoTools itself tells the listeners of a rollback. */
  @Override
  public void rollback() {
    layers.values().forEach(PendingEdits::clear);
  }

  @Override
  public void setTransaction(@Nullable Transaction transaction) {}

  @Override
  public void addAuthorization(String authorization) {}
}
