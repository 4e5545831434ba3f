package org.lapwing;

import java.util.List;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.query.classes.Catalog;
import org.lapwing.internal.query.classes.FixedCatalog;
import org.lapwing.model.Extent;
import org.lapwing.model.RunOptions;

/**
 * The classes of a layer, ready for any number of ranges. A range costs about the classes that it
 * holds, not their features. For a single question, {@link Classes#of} costs less.
 *
 * <p>It is built for extents. The first question about spans alone, about a half-plane, or about a
 * rule over some new set of fields builds a structure for its kind, which is then kept. Many
 * threads may ask at once.
 */
public final class ClassIndex {
  private final KeptIndex<Catalog> kept;

  private ClassIndex(Layer layer, ClassField field, RunOptions run) {
    kept =
        KeptIndex.of(
            List.of(layer),
            run,
            planner ->
                new FixedCatalog(
                        planner.read(FeatureNeeds.of(field)),
                        field,
                        run.index(),
                        true,
                        planner.work())
                    .readyForExtents());
  }

  /** Indexes a layer by the values of a field. */
  public static ClassIndex of(Layer layer, String field) {
    return of(layer, field, RunOptions.defaults());
  }

  /** Indexes a layer by the values of a field. The listener follows the build alone. */
  public static ClassIndex of(Layer layer, String field, RunOptions run) {
    return new ClassIndex(layer, ClassField.by(field), run);
  }

  /** The classes in the extent and its span ranges. */
  public Classes find(Extent extent) {
    return Classes.on(kept).in(extent);
  }
}
