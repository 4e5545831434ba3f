package org.lapwing.internal.crs.transform;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.grid.InstalledGrids;
import org.lapwing.internal.crs.projection.Projection;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * Tells where a shift between the datums of two CRSs is known, and how well. A {@link Transform}
 * moves every point that it can, even where no shift is known, so check here before you trust it.
 * Thread-safe.
 */
public final class DatumLink {
  private static final int SAMPLES = 8;

  private static final DatumLink EVERYWHERE = new DatumLink(Crs.WGS84, Crs.WGS84);

  private final double primeMeridian;
  private final Projection projection;
  private final DatumShift shift;

  private DatumLink(Crs source, Crs target) {
    shift = new DatumShift(source, target, InstalledGrids.here());
    Definition from = requireNonNull(source.definition());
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
    return new DatumLink(from, to);
  }

  /** Whether the two CRSs are on one datum. */
  public boolean isNeedless() {
    return shift.isNeedless();
  }

  /** Whether a grid that the user named for either CRS joins their datums. */
  public boolean usesNamedGrid() {
    return shift.usesNamedGrid();
  }

  /**
   * The stated error in metres of the shift at a place in the first CRS: 0 where grids make it, and
   * NaN if none is stated.
   */
  public double errorAt(double x, double y) {
    double[] place = projection.place(x, y);
    return shift.errorAt(place[0], place[1]);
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
        "%s: no shift is known from %s%s, so places could be hundreds of metres off. Name the true CRS with %s, by its code or as WKT with TOWGS84, or give %s.",
        subject, shift.datums(), place, options, OptionKey.GRID);
  }
}
