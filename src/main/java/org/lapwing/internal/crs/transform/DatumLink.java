package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/**
 * Tells where a shift between the datums of two CRSs is known. A {@link Transform} moves every
 * point that it can, even where no shift is known, so check here before you trust it. Thread-safe.
 */
public final class DatumLink {
  private static final int SAMPLES = 8;

  private static final Definition WGS84 = requireNonNull(Crs.WGS84.definition());
  private static final DatumLink EVERYWHERE = new DatumLink(WGS84, new DatumShift(WGS84, WGS84));

  private final double primeMeridian;
  private final Projection projection;
  private final DatumShift shift;

  private DatumLink(Definition from, DatumShift shift) {
    this.shift = shift;
    primeMeridian = from.primeMeridian;
    projection = Projection.of(from);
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
      return EVERYWHERE;
    }
    DatumShift shift = new DatumShift(source, target);
    return shift.isKnownEverywhere() ? EVERYWHERE : new DatumLink(source, shift);
  }

  public boolean holdsEverywhere() {
    return shift.isKnownEverywhere();
  }

  /**
   * Fails unless a shift is known somewhere in a box in the first CRS.
   *
   * @param subject what is to be shifted, such as {@code The extent} or a file's name
   * @param options the options that can name the true CRSs
   */
  public void require(Envelope box, String subject, Message options) {
    if (holdsEverywhere() || box.isNull()) {
      return;
    }
    Envelope centre = new Envelope();
    include(box.centre().x, box.centre().y, centre);
    if (centre.isNull() || !shift.isKnownIn(centre)) {
      Envelope place = degrees(box, SAMPLES);
      if (!shift.isKnown() || (!place.isNull() && !shift.isKnownIn(place))) {
        throw refusal(subject, place, options);
      }
    }
  }

  /** Whether a shift is known at every corner of a box in degrees. */
  public boolean holdsThroughout(Envelope degrees) {
    for (int corner = 0; corner < 4 && !degrees.isNull(); corner++) {
      double x = corner < 2 ? degrees.getMinX() : degrees.getMaxX();
      double y = corner % 2 == 0 ? degrees.getMinY() : degrees.getMaxY();
      if (!shift.isKnownIn(new Envelope(x, x, y, y))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Estimates the longitudes and latitudes that a box in the first CRS spans, by sampling a grid.
   */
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

  /** The box, in degrees, of the vertices of a geometry in the first CRS. */
  public Envelope degrees(PackedGeometry geometry) {
    Envelope degrees = new Envelope();
    for (int vertex = 0; vertex < geometry.vertexCount(); vertex++) {
      include(geometry.x(vertex), geometry.y(vertex), degrees);
    }
    return degrees;
  }

  private void include(double x, double y, Envelope degrees) {
    double[] point = projection.place(x, y);
    if (Double.isFinite(point[0] + point[1])) {
      degrees.expandToInclude(
          Math.IEEEremainder(Math.toDegrees(point[0]) + primeMeridian, 360),
          Math.toDegrees(point[1]));
    }
  }

  /** The error for something that lies in a box of degrees where no shift is known. */
  public LapwingException refusal(String subject, Envelope degrees, Message options) {

    String place =
        shift.isKnown()
            ? String.format(
                Locale.ROOT,
                " at longitude %.1f, latitude %.1f",
                degrees.centre().x,
                degrees.centre().y)
            : "";
    return LapwingException.of(
        "%s: no shift is known from %s%s, so places could be hundreds of metres off. Name the true CRS with %s, by its code or as WKT with TOWGS84.",
        subject, shift.datums(), place, options);
  }
}
