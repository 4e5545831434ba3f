package org.lapwing.internal.layer;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Transform;
import org.lapwing.internal.geometry.Jts;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.refine.Cleaner;
import org.lapwing.internal.refine.Cleaner.Cleaned;
import org.lapwing.internal.refine.Figure;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

/** Makes a stored shape a valid figure in the frame. One for each thread. */
public final class Preparer {
  static final Cleaned NO_PLACE = new Cleaned(null, "has no place in the first layer's CRS", null);

  private final Transform transform;
  private final Longitudes longitudes;
  private final @Nullable Vicinity vicinity;
  private final Cleaner cleaner = new Cleaner();

  public Preparer(Transform transform, Longitudes longitudes) {
    this(transform, longitudes, null);
  }

  /** The vicinity is for a geographic layer that is brought into a projection. */
  Preparer(Transform transform, Longitudes longitudes, @Nullable Vicinity vicinity) {
    this.vicinity = vicinity;
    this.transform = transform;
    this.longitudes = longitudes;
  }

  /** A shape that lies outside the vicinity has neither a figure nor a fault. */
  public Cleaned prepare(@Nullable Shape stored) {
    if (stored == null || stored.isEmpty()) {
      return cleaner.clean(stored);
    }
    return vicinity == null ? place(stored) : project(stored, vicinity);
  }

  @SuppressWarnings("ReferenceEquality") // Longitudes returns the very shape that it left alone.
  private Cleaned project(Shape stored, Vicinity near) {
    Longitudes own = near.longitudes();
    Shape unwrapped = own.unwrap(stored);
    String jump = unwrapped == stored ? null : own.unwrapReason(stored);
    Figure figure = near.covers(unwrapped.envelope()) ? null : cleaner.clean(unwrapped).figure();
    if (figure == null) {
      return noted(jump, place(unwrapped));
    }
    Geometry whole = Jts.geometry(own.wrap(figure.shape()));
    if (!near.meets(whole)) {
      return new Cleaned(null, null, null);
    }
    if (!near.mayBeTorn(whole)) {
      Cleaned placed = place(unwrapped);
      if (placed.figure() != null) {
        return noted(jump, placed);
      }
    }
    String cut = "reaches beyond what the first layer's CRS maps; cut to the part near that layer";
    return noted(jump, noted(cut, place(near.cut(whole))));
  }

  static Cleaned noted(@Nullable String repair, Cleaned cleaned) {
    if (repair == null || cleaned.figure() == null) {
      return cleaned;
    }
    String fault = cleaned.fault() == null ? repair : repair + "; " + cleaned.fault();
    return new Cleaned(cleaned.figure(), fault, cleaned.place());
  }

  @SuppressWarnings("ReferenceEquality") // As above.
  private Cleaned place(Shape stored) {
    Shape placed;
    try {
      placed = transform.isIdentity() ? stored : transform.apply(stored);
    } catch (LapwingException e) {
      return NO_PLACE;
    }
    Shape unwrapped = longitudes.unwrap(placed);
    Cleaned cleaned = cleaner.clean(unwrapped);
    Figure figure = cleaned.figure();
    if (figure == null) {
      return cleaned;
    }
    Shape wrapped = longitudes.wrap(figure.shape());
    if (unwrapped == placed && wrapped == figure.shape()) {
      return cleaned;
    }
    String fault = cleaned.fault();
    if (unwrapped != placed) {
      fault = longitudes.unwrapReason(placed) + (fault == null ? "" : "; " + fault);
    }
    Cleaned cut = cleaner.clean(wrapped);
    return cut.figure() == null ? cut : new Cleaned(cut.figure(), fault, cleaned.place());
  }
}
