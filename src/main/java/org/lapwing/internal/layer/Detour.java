package org.lapwing.internal.layer;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Transform;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.refine.Cleaner;
import org.lapwing.internal.refine.Cleaner.Cleaned;
import org.lapwing.internal.refine.Figure;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;

/**
 * Takes the widest features of a Mercator or plate carrée layer into another projection by way of
 * degrees, where a {@link Vicinity} keeps them from being torn. Thread-safe.
 *
 * @param wide about a quarter of the equator, in the layer's units
 */
record Detour(Transform toDegrees, Transform fromDegrees, Vicinity vicinity, double wide) {
  private static final double WIDE_METRES = 1e7;
  private static final double MARGIN_DEGREES = 5;
  private static final int STEPS = 1000;

  /** Null where the CRSs need none, or the first layer has no place in degrees. */
  static @Nullable Detour between(Crs from, Crs to, Envelope firstLayer) {
    if (from.isGeographic()
        || firstLayer.isNull()
        || !Transform.between(to, from).isOntoCylinder()
        || Transform.between(from, to).isOntoCylinder()) {
      return null;
    }
    Envelope near;
    try {
      near = Transform.between(to, Crs.WGS84).apply(firstLayer);
    } catch (LapwingException e) {
      return null;
    }
    near.expandBy(MARGIN_DEGREES);
    return new Detour(
        Transform.between(from, Crs.WGS84),
        Transform.between(Crs.WGS84, to),
        new Vicinity(near, Longitudes.of(Crs.WGS84, new Envelope()), 360, true),
        WIDE_METRES / from.metric().metresPerUnitX(0));
  }

  boolean isFor(Shape stored) {
    return stored.envelope().getWidth() > wide;
  }

  Cleaned prepare(Shape stored) {
    Cleaned cleaned = new Cleaner().clean(stored);
    Figure figure = cleaned.figure();
    if (figure == null) {
      return cleaned;
    }
    Shape degrees;
    try {
      double step = figure.envelope().getDiameter() / STEPS;
      degrees = toDegrees.apply(Jts.shape(Densifier.densify(Jts.geometry(figure.shape()), step)));
    } catch (LapwingException e) {
      return Preparer.NO_PLACE;
    }
    Longitudes none = Longitudes.of(Crs.NONE, new Envelope());
    return Preparer.noted(
        cleaned.fault(), new Preparer(fromDegrees, none, vicinity).prepare(degrees));
  }
}
