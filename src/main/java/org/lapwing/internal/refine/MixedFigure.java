package org.lapwing.internal.refine;

import java.util.List;
import org.lapwing.internal.geometry.Shape;
import org.locationtech.jts.geom.Envelope;

/** A collection of parts of different dimensions, which keeps the figure of each. */
final class MixedFigure extends Figure {
  private final List<Figure> parts;

  private MixedFigure(List<Figure> parts) {
    super(Shapes.join(parts));
    this.parts = List.copyOf(parts);
  }

  /** Of one figure for each dimension, the highest first. A single one is returned as it is. */
  static Shape of(List<Figure> parts) {
    return parts.size() > 1 ? new MixedFigure(parts) : Shapes.join(parts);
  }

  @Override
  List<Figure> parts() {
    return parts;
  }

  @Override
  public boolean meets(Envelope box) {
    return parts.stream().anyMatch(part -> part.meets(box));
  }
}
