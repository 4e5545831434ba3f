package org.lapwing.internal.io.geotools;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.UnreadableGeometry;

/**
 * A feature whose geometry is damaged. Only asking for that geometry fails, so the feature can be
 * listed, mended or removed.
 */
final class UnreadableFeature extends SimpleFeatureImpl {
  private final UnreadableGeometry fault;

  UnreadableFeature(SimpleFeature rest, UnreadableGeometry fault) {
    super(rest.getAttributes(), rest.getFeatureType(), rest.getIdentifier());
    this.fault = fault;
  }

  @Override
  public @Nullable Object getAttribute(int index) {
    if (index == 0 && values[0] == null) {
      throw fault;
    }
    return values[index];
  }

  @Override
  public List<Object> getAttributes() {
    getAttribute(0);
    return super.getAttributes();
  }
}
