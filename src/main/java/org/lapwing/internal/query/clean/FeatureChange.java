package org.lapwing.internal.query.clean;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.Change;
import org.locationtech.jts.geom.Geometry;

/**
 * What cleaning does to one feature.
 *
 * @param fid its feature id in the table
 * @param after its new geometry, which is empty if it is removed
 */
public record FeatureChange(
    long fid,
    @Nullable Object id,
    Action action,
    double areaBefore,
    double areaAfter,
    PackedGeometry after)
    implements Change {
  @Override
  public Geometry geometry() {
    return after.isEmpty() ? Jts.FACTORY.createPolygon() : Jts.geometry(after);
  }

  @Override
  public String toString() {
    return "%s: %s, from %s to %s m²".formatted(id, action.label(), areaBefore, areaAfter);
  }
}
