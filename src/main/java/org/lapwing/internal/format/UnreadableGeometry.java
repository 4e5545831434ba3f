package org.lapwing.internal.format;

import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/** One feature's stored geometry cannot be read. Its cursor can go on to the next feature. */
public final class UnreadableGeometry extends LapwingException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final boolean shownEmpty;

  /**
   * @param feature names the file and the feature, such as {@code lots.shp, record 4}
   * @param reason what is wrong with it, such as {@code its geometry is cut short}
   */
  public UnreadableGeometry(String feature, String reason) {
    this(feature, reason, false);
  }

  /**
   * @param shownEmpty whether GDAL and QGIS take the feature for one without geometry
   */
  public UnreadableGeometry(String feature, String reason, boolean shownEmpty) {
    super(feature + ": " + reason + ". Mend or delete the feature.");
    this.reason = reason;
    this.shownEmpty = shownEmpty;
  }

  /** A box that a file states; null if it is reversed, not numbers, or left all zero. */
  public static @Nullable Envelope credibleBox(double minX, double minY, double maxX, double maxY) {
    boolean credible =
        minX <= maxX
            && minY <= maxY
            && Double.isFinite(maxX - minX + maxY - minY)
            && (minX != 0 || minY != 0 || maxX != 0 || maxY != 0);
    return credible ? new Envelope(minX, maxX, minY, maxY) : null;
  }

  /** Where such a feature may lie: in the box that its file states, or else anywhere. */
  public static Envelope place(@Nullable Envelope stated) {
    double far = Double.POSITIVE_INFINITY;
    return stated != null ? stated : new Envelope(-far, far, -far, far);
  }

  public boolean isShownEmpty() {
    return shownEmpty;
  }

  public String reason() {
    return reason;
  }
}
