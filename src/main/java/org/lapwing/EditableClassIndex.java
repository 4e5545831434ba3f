package org.lapwing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.edit.EditReader;
import org.lapwing.internal.query.classes.EditableCatalog;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Geometry;

/**
 * A {@link ClassIndex} that takes edits, each in polylogarithmic amortised time.
 *
 * <p>A rule of {@link Classes#inHalfSpace} may name only x and y here. Of the structures, {@code
 * tree}, {@code span} and {@code rectangle} can be forced; the last takes only points, and no
 * removals.
 */
public final class EditableClassIndex extends EditableIndex {
  private final KeptIndex<EditableCatalog> kept;
  private final String field;

  private EditableClassIndex(KeptIndex<EditableCatalog> kept, String field) {
    super(new EditReader(kept.sources().get(0), kept.engine().features()), kept.engine());
    this.kept = kept;
    this.field = field;
  }

  /** Starts from a layer's features, which may be none, with its CRS and its spans. */
  public static EditableClassIndex of(Layer layer, String field) {
    return of(layer, field, RunOptions.defaults());
  }

  /** Starts from a layer's features. The listener follows the build alone. */
  public static EditableClassIndex of(Layer layer, String field, RunOptions run) {
    ClassField by = ClassField.by(field);
    return new EditableClassIndex(
        KeptIndex.of(
            List.of(layer),
            run,
            planner ->
                new EditableCatalog(
                    planner.read(FeatureNeeds.of(by)), by, run.index(), planner.work())),
        field);
  }

  /**
   * Adds a feature whatever the layer's filter, and refuses one that is there already or cannot be
   * used. An invalid geometry is repaired, and listed among the problems.
   *
   * @param id one that no feature in the index has
   * @param value its class: of the field's type, or null
   * @param geometry in the layer's CRS, x first; not empty
   * @param spanValues one for each field of the layer's spans, in their order: a number, a {@code
   *     LocalDate}, an {@code Instant}, text that holds one, or null for an open end
   */
  public synchronized void add(
      Object id, @Nullable Object value, Geometry geometry, @Nullable Object... spanValues) {
    Source layer = kept.sources().get(0);
    List<String> spanFields =
        layer.spanFields().stream()
            .flatMapToInt(Arrays::stream)
            .filter(at -> at >= Source.FEATURE_ID)
            .mapToObj(layer::fieldName)
            .toList();
    // A lone null arrives as no array.
    @Nullable Object[] given = spanValues == null ? new Object[1] : spanValues;
    if (given.length != spanFields.size()) {
      throw LapwingException.of(
          "The feature %s has %d span values. Give one for each of the layer's span fields: %s.",
          id, given.length, spanFields.isEmpty() ? "none" : spanFields);
    }
    Map<String, @Nullable Object> values = new HashMap<>();
    IntStream.range(0, given.length).forEach(at -> values.put(spanFields.get(at), given[at]));
    values.put(layer.fieldName(layer.field(field, OptionKey.BY)), value);
    EditReader.Draft draft = read(id, geometry, values, false);
    if (kept.engine().holds(draft.edit().fid())) {
      throw LapwingException.of(
          "The feature %s is in the index already. Remove it first, or give another id.", id);
    }
    if (draft.edit().row().size() == 0) {
      throw LapwingException.of(
          "The feature %s cannot be used: %s.", id, draft.edit().row().faults().get(0).reason());
    }
    apply(draft);
  }

  /** The classes in the extent and its span ranges, as they are when the question is answered. */
  public Classes find(Extent extent) {
    return Classes.on(kept).in(extent);
  }
}
