package org.lapwing.internal.layer;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Transform;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.refine.Cleaner;
import org.lapwing.internal.refine.Cleaner.Cleaned;
import org.lapwing.internal.refine.Figure;
import org.lapwing.model.LapwingException;

/** Makes a stored shape a valid figure in the frame. One for each thread. */
public final class Preparer {
  private final Transform transform;
  private final Longitudes longitudes;
  private final Cleaner cleaner = new Cleaner();

  public Preparer(Transform transform, Longitudes longitudes) {
    this.transform = transform;
    this.longitudes = longitudes;
  }

  @SuppressWarnings("ReferenceEquality") // Longitudes returns the very shape that it left alone.
  public Cleaned prepare(@Nullable Shape stored) {
    if (stored == null || stored.isEmpty()) {
      return cleaner.clean(stored);
    }
    Shape placed;
    try {
      placed = transform.isIdentity() ? stored : transform.apply(stored);
    } catch (LapwingException e) {
      return new Cleaned(null, "has no place in the first layer's CRS", null);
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
