package org.lapwing.internal.format;

import org.lapwing.model.LapwingException;

/** One feature's stored geometry cannot be read. Its cursor can go on to the next feature. */
public final class UnreadableGeometry extends LapwingException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  /**
   * @param feature names the file and the feature, such as {@code lots.shp, record 4}
   * @param reason what is wrong with it, such as {@code the geometry is cut short}
   */
  public UnreadableGeometry(String feature, String reason) {
    super(feature + ": " + reason + ".");
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
