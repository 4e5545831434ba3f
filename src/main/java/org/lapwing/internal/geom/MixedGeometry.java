package org.lapwing.internal.geom;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A collection of several dimensions, which keeps the valid geometry of each. */
public final class MixedGeometry extends ValidGeometry {
  private final List<ValidGeometry> parts;

  private MixedGeometry(List<ValidGeometry> parts) {
    super(GeometryParts.join(parts));
    this.parts = List.copyOf(parts);
  }

  /**
   * Joins one geometry for each dimension, the highest first. A single one is returned as it is.
   */
  public static PackedGeometry of(List<ValidGeometry> parts) {
    return parts.size() > 1 ? new MixedGeometry(parts) : GeometryParts.join(parts);
  }

  @Override
  public List<ValidGeometry> parts() {
    return parts;
  }

  @Override
  public boolean meets(Envelope box) {
    return parts.stream().anyMatch(part -> part.meets(box));
  }
}
