package org.lapwing.internal.feature;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.Problem;
import org.lapwing.model.Problem.Action;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;

/**
 * A feature's problem.
 *
 * @param layer 0 for the first layer, 1 for the second
 * @param box the feature's box, which is null where it has no geometry
 * @param unreadable whether it was skipped although it may be in the answer
 */
public record Fault(
    int layer,
    long fid,
    @Nullable Object id,
    Action action,
    String reason,
    @Nullable Coordinate at,
    Envelope box,
    boolean unreadable)
    implements Problem {
  /** Of a feature that could be read. */
  public Fault(
      int layer,
      long fid,
      @Nullable Object id,
      Action action,
      String reason,
      @Nullable Coordinate at,
      Envelope box) {
    this(layer, fid, id, action, reason, at, box, false);
  }

  /** Whether the feature has no geometry at all. */
  public boolean isMissing() {
    return action == Action.SKIPPED && !unreadable && at == null;
  }

  /** Whether the feature has a geometry of which repair has left nothing. */
  public boolean hasCollapsed() {
    return action == Action.SKIPPED && !unreadable && at != null;
  }

  Fault inSecondLayer() {
    return new Fault(1, fid, id, action, reason, at, box, unreadable);
  }

  @Override
  public String source() {
    return layer == 0 ? "a" : "b";
  }

  @Override
  public @Nullable Point place() {
    Coordinate place = at == null ? box.centre() : at;
    return place == null ? null : Jts.FACTORY.createPoint(new Coordinate(place.x, place.y));
  }

  /**
   * Whether a region's answer lists it. A feature without geometry is listed only for the whole
   * layer, unless it is unreadable, and so may lie anywhere.
   */
  public boolean isIn(Region region) {
    return region.isEverywhere() || region.meets(box) || (unreadable && box.isNull());
  }
}
