package org.lapwing;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.GeometryEncoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbRow;
import org.lapwing.model.FeatureId;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Excerpt;
import org.locationtech.jts.geom.Geometry;

/** Reads the geometries that an editor hands over as well-known binary, which may have arcs. */
public final class WellKnownBinary {
  private WellKnownBinary() {}

  /**
   * Decodes geometries in a layer's CRS, with their Z and M. Arcs become short segments, as they do
   * when a file is read, and geometries that share an arc get the same vertices along it.
   *
   * @param blobs ISO well-known binary, by the features' ids
   * @return the geometries, in the same order
   */
  public static <K> Map<K, Geometry> read(Layer layer, Map<K, byte[]> blobs) {
    AtomicReference<@Nullable ArcNodes> nodes = new AtomicReference<>();
    WkbRow row =
        new WkbRow(
            () ->
                Objects.requireNonNull(
                    nodes.updateAndGet(
                        known -> known != null ? known : arcs(layer, blobs.values()))));
    Map<K, Geometry> geometries = new LinkedHashMap<>();
    blobs.forEach(
        (id, blob) -> {
          try {
            geometries.put(id, row.open(blob, 0, blob.length).geometry());
          } catch (Wkb.Malformed e) {
            throw LapwingException.of(
                e,
                "The geometry of feature %s %s. Send it as ISO well-known binary.",
                id instanceof FeatureId own
                    ? Long.toString(own.value())
                    : Excerpt.of(id.toString()),
                e.getMessage());
          }
        });
    return geometries;
  }

  /** With Z or M where any vertex has one. */
  static byte[] write(Geometry geometry) {
    Wkb blob = new Wkb();
    try {
      blob.open(new GeometryEncoder(0).encode(geometry));
    } catch (Wkb.Malformed e) {
      throw new IllegalStateException(e);
    }
    return blob.body();
  }

  private static ArcNodes arcs(Layer layer, Collection<byte[]> blobs) {
    return ArcNodes.<RuntimeException>read(
        blobs::forEach, layer.source().crs().metric().scaleAt(0, 0).y());
  }
}
