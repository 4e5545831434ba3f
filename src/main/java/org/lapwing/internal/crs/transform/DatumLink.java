package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * Tells where a shift is known from the datum of one CRS to that of another. A {@link Transform}
 * moves every point that it can, so ask here before its result is believed. Thread-safe.
 */
public final class DatumLink {
  private static final int SAMPLES = 8;

  private final @Nullable Local local;

  /** A shift that is known in some places, or in none. */
  private record Local(Definition from, Projection projection, DatumShift shift) {}

  private DatumLink(@Nullable Local local) {
    this.local = local;
  }

  /** A CRS that is undefined, or has no place on the Earth, needs no shift. */
  public static DatumLink between(Crs from, Crs to) {
    Definition source = from.definition();
    Definition target = to.definition();
    if (source == null
        || target == null
        || source.kind == Definition.Kind.LOCAL
        || target.kind == Definition.Kind.LOCAL
        || from.isSameAs(to)) {
      return new DatumLink(null);
    }
    DatumShift shift = new DatumShift(source, target);
    return new DatumLink(
        shift.isKnownEverywhere() ? null : new Local(source, Projection.of(source), shift));
  }

  public boolean holdsEverywhere() {
    return local == null;
  }

  /**
   * Fails unless a shift is known somewhere in a box in the first CRS.
   *
   * @param subject what is to be shifted, such as {@code The extent} or a file's name
   */
  public void require(Envelope box, String subject) {
    if (local == null || box.isNull()) {
      return;
    }
    Envelope centre = new Envelope();
    include(box.centre().x, box.centre().y, centre);
    if (centre.isNull() || !local.shift.isKnownIn(centre)) {
      Envelope place = degrees(box, SAMPLES);
      if (!local.shift.isKnown() || (!place.isNull() && !local.shift.isKnownIn(place))) {
        throw refusal(subject, place);
      }
    }
  }

  /** Whether a shift is known at every corner of a box in degrees. */
  public boolean holdsThroughout(Envelope degrees) {
    for (int corner = 0; corner < 4 && local != null && !degrees.isNull(); corner++) {
      double x = corner < 2 ? degrees.getMinX() : degrees.getMaxX();
      double y = corner % 2 == 0 ? degrees.getMinY() : degrees.getMaxY();
      if (!local.shift.isKnownIn(new Envelope(x, x, y, y))) {
        return false;
      }
    }
    return true;
  }

  /** About the degrees that a box in the first CRS spans, from a grid with so many cells a side. */
  public Envelope degrees(Envelope box, int cells) {
    Envelope degrees = new Envelope();
    for (int i = 0; i <= cells && !box.isNull(); i++) {
      for (int j = 0; j <= cells; j++) {
        include(
            box.getMinX() + box.getWidth() * i / cells,
            box.getMinY() + box.getHeight() * j / cells,
            degrees);
      }
    }
    return degrees.getWidth() > 180
        ? new Envelope(-180, 180, degrees.getMinY(), degrees.getMaxY())
        : degrees;
  }

  /** The degrees that the vertices of a shape in the first CRS span. */
  public Envelope degrees(PackedGeometry shape) {
    Envelope degrees = new Envelope();
    for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
      include(shape.x(vertex), shape.y(vertex), degrees);
    }
    return degrees;
  }

  private void include(double x, double y, Envelope degrees) {
    if (local != null) {
      double[] point = {x, y};
      local.projection.inverse(point);
      if (Double.isFinite(point[0] + point[1])) {
        degrees.expandToInclude(
            Math.IEEEremainder(Math.toDegrees(point[0]) + local.from.primeMeridian, 360),
            Math.toDegrees(point[1]));
      }
    }
  }

  /** The error for something that lies in these degrees, where no shift is known. */
  public LapwingException refusal(String subject, Envelope degrees) {
    DatumShift shift = requireNonNull(local).shift;
    String place =
        shift.isKnown()
            ? String.format(
                Locale.ROOT,
                " at longitude %.1f, latitude %.1f",
                degrees.centre().x,
                degrees.centre().y)
            : "";
    return new LapwingException(
        Message.of(
            "%s: no shift is known from %s%s, so places could be hundreds of metres off. Name the true CRS with %s or %s, by its code or as WKT with TOWGS84.",
            subject, shift.datums(), place, OptionKey.CRS, OptionKey.CRS_B));
  }
}
