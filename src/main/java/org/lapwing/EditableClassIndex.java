package org.lapwing;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.query.classes.EditableCatalog;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Geometry;

/**
 * A {@link ClassIndex} that takes additions and removals, each in polylogarithmic amortised time.
 * The layer itself is never changed. Safe for many threads: the answer for one extent sees an edit
 * wholly or not at all.
 *
 * <p>A rule of {@link Classes#inHalfSpace} may name only x and y here. Of the structures, {@code
 * tree}, {@code span} and {@code rectangle} can be forced; the last takes only points, and no
 * removals.
 */
public final class EditableClassIndex {
  private final KeptIndex<EditableCatalog> kept;

  private EditableClassIndex(Layer layer, ClassField field, RunOptions run) {
    kept =
        KeptIndex.of(
            List.of(layer),
            run,
            planner ->
                new EditableCatalog(
                    planner.read(FeatureNeeds.of(field)), field, run.index(), planner.work()));
  }

  /** Starts from a layer's features, which may be none, with its CRS and its spans. */
  public static EditableClassIndex of(Layer layer, String field) {
    return of(layer, field, RunOptions.defaults());
  }

  /** Starts from a layer's features. The listener follows the build alone. */
  public static EditableClassIndex of(Layer layer, String field, RunOptions run) {
    return new EditableClassIndex(layer, ClassField.by(field), run);
  }

  /**
   * Adds a feature. An invalid geometry is repaired, and listed among the problems.
   *
   * @param id one that no feature in the index has
   * @param value its class: of the field's type, or null
   * @param geometry in the layer's CRS, x first; not empty
   * @param spanValues one for each field of the layer's spans, in their order: a number, a {@code
   *     LocalDate}, an {@code Instant}, text that holds one, or null for an open end
   */
  public void add(
      Object id, @Nullable Object value, Geometry geometry, @Nullable Object... spanValues) {
    // A lone null arrives as no array.
    kept.engine()
        .add(id, value, geometry, Arrays.asList(spanValues == null ? new Object[1] : spanValues));
  }

  /**
   * Removes a feature, whether it was added or came with the layer.
   *
   * @return false if the index has no feature with this id
   */
  public boolean remove(Object id) {
    return kept.engine().remove(id);
  }

  /** The classes in the extent and its span ranges, as they are when the question is answered. */
  public Classes find(Extent extent) {
    return Classes.on(kept).in(extent);
  }
}
