package org.lapwing.internal.io.spi;

import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/** One feature's stored geometry cannot be read. Its cursor can go on to the next feature. */
public final class UnreadableGeometry extends LapwingException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final Envelope place;
  private final boolean shownEmpty;

  /**
   * @param feature names the file and the feature, such as {@code lots.shp, record 4}
   * @param reason what is wrong with it, such as {@code its geometry is cut short}
   * @param place where it may lie, in the layer's coordinates
   * @param shownEmpty whether GDAL and QGIS take the feature for one without geometry
   */
  public UnreadableGeometry(String feature, String reason, Envelope place, boolean shownEmpty) {
    super(feature + ": " + reason + ". Mend or delete the feature.");
    this.reason = reason;
    this.place = place;
    this.shownEmpty = shownEmpty;
  }

  /** An infinite box, for a feature whose file does not say where it lies. */
  public static Envelope anywhere() {
    double far = Double.POSITIVE_INFINITY;
    return new Envelope(-far, far, -far, far);
  }

  /** The box that a file states, unless that is reversed, not numbers, or left all zero. */
  public static Envelope stated(double minX, double minY, double maxX, double maxY) {
    boolean credible =
        minX <= maxX
            && minY <= maxY
            && Double.isFinite(maxX - minX + maxY - minY)
            && (minX != 0 || minY != 0 || maxX != 0 || maxY != 0);
    return credible ? new Envelope(minX, maxX, minY, maxY) : anywhere();
  }

  public Envelope place() {
    return place.copy();
  }

  public boolean isShownEmpty() {
    return shownEmpty;
  }

  public String reason() {
    return reason;
  }
}
