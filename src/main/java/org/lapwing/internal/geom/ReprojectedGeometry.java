package org.lapwing.internal.geom;

import java.util.List;

/** A geometry that was cut or distorted on its way into the working CRS. Immutable. */
public final class ReprojectedGeometry extends ValidGeometry {
  private final ValidGeometry cut;
  private final ValidGeometry uncut;
  private final double amount;

  /**
   * @param amount the area, length or point count of the whole feature; NaN if not known
   */
  public ReprojectedGeometry(ValidGeometry cut, ValidGeometry uncut, double amount) {
    super(cut);
    this.cut = cut;
    this.uncut = uncut;
    this.amount = amount;
  }

  @Override
  public ValidGeometry uncut() {
    return uncut;
  }

  @Override
  public double statedAmount() {
    return Double.isNaN(amount) ? uncut.statedAmount() : amount;
  }

  @Override
  public List<ValidGeometry> parts() {
    return cut.parts();
  }
}
