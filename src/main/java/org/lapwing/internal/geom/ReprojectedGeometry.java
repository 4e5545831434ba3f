package org.lapwing.internal.geom;

import java.util.List;

/**
 * A figure that was cut or distorted on its way into a frame, and what it was before. Immutable.
 */
public final class ReprojectedGeometry extends ValidGeometry {
  private final ValidGeometry figure;
  private final ValidGeometry uncut;
  private final double amount;

  /**
   * @param amount that of the whole feature; NaN to leave it to the figures
   */
  public ReprojectedGeometry(ValidGeometry figure, ValidGeometry uncut, double amount) {
    super(figure);
    this.figure = figure;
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
    return figure.parts();
  }
}
