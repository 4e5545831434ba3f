package org.lapwing.internal.refine;

import java.util.List;

/**
 * A figure that was cut or distorted on its way into a frame, and what it was before. Immutable.
 */
public final class PlacedFigure extends Figure {
  private final Figure figure;
  private final Figure uncut;
  private final double amount;

  /**
   * @param amount that of the whole feature; NaN to leave it to the figures
   */
  public PlacedFigure(Figure figure, Figure uncut, double amount) {
    super(figure);
    this.figure = figure;
    this.uncut = uncut;
    this.amount = amount;
  }

  @Override
  public Figure uncut() {
    return uncut;
  }

  @Override
  double statedAmount() {
    return Double.isNaN(amount) ? uncut.statedAmount() : amount;
  }

  @Override
  List<Figure> parts() {
    return figure.parts();
  }
}
