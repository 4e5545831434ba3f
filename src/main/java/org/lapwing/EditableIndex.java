package org.lapwing;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.EditTaker;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.edit.EditReader;
import org.lapwing.internal.work.Work;
import org.lapwing.model.FeatureId;
import org.locationtech.jts.geom.Geometry;

/**
 * An index whose layer takes edits in memory. Afterwards it answers as if it had been built from
 * the edited layer: an edited feature is filtered, repaired and listed like any other. Areas are
 * still measured in the way that was chosen for the layer as it was read.
 *
 * <p>The layer's file is never changed, and neither edits nor questions read it, unless they copy
 * attributes. An edit that is refused changes nothing. Safe for many threads: the answer for one
 * extent sees an edit wholly or not at all.
 *
 * <p>An {@code id} is what results call the feature, or a {@link FeatureId}.
 */
public abstract sealed class EditableIndex
    permits EditableOverlapIndex, EditableGapIndex, EditableClassIndex {
  private final EditReader reader;
  private final EditTaker engine;

  EditableIndex(EditReader reader, EditTaker engine) {
    this.reader = reader;
    this.engine = engine;
  }

  /** Adds a feature with empty attributes, or replaces the geometry of the one with this id. */
  public final void put(Object id, Geometry geometry) {
    put(id, geometry, Map.of());
  }

  /**
   * Adds a feature, or replaces the one with this id.
   *
   * @param geometry in the layer's CRS, x first. If it is empty, the feature is listed as skipped.
   * @param values by field name: each of its field's type, or text that spells one, or null. Other
   *     fields keep the values that the feature last had.
   */
  public final synchronized void put(Object id, Geometry geometry, Map<String, ?> values) {
    apply(read(id, Objects.requireNonNull(geometry), values, true));
  }

  /** Refuses what {@link #put} would refuse, and changes nothing. */
  public final synchronized void check(Object id, Geometry geometry, Map<String, ?> values) {
    read(id, Objects.requireNonNull(geometry), values, true);
  }

  /**
   * Removes a feature, whether it was added or came with the layer.
   *
   * @return false if the index has no feature with this id
   */
  public final synchronized boolean remove(Object id) {
    EditReader.Draft draft = read(id, null, Map.of(), true);
    return draft.existed() && apply(draft);
  }

  /** The layer with its edits. */
  final Source edited() {
    return reader.source();
  }

  final EditReader.Draft read(
      Object id, @Nullable Geometry geometry, Map<String, ?> values, boolean filtered) {
    EditReader.Draft draft = reader.read(id, geometry, values, filtered, Work.brief());
    engine.require(draft.edit());
    return draft;
  }

  final boolean apply(EditReader.Draft draft) {
    reader.commit(draft);
    return engine.apply(draft.edit(), Work.brief(), new Steps());
  }
}
