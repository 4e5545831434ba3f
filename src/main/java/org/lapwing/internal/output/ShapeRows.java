package org.lapwing.internal.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.Source;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryExtracter;

/** Rows for a {@link ShapeLayers}, which any one thread gathers and the writing thread appends. */
final class ShapeRows {
  private static final List<String> PARTS =
      List.of(Geometry.TYPENAME_POINT, Geometry.TYPENAME_LINESTRING, Geometry.TYPENAME_POLYGON);

  private final List<Source> sources;
  private final List<PendingRows> layers;
  private final Map<Integer, Ordinates> ordinates = new HashMap<>();
  private final GeometryRepairer repairer = new GeometryRepairer();

  /** Takes the rows of each layer by its dimension, so the main one is last. */
  ShapeRows(List<Source> sources, List<PendingRows> layers) {
    this.sources = sources;
    this.layers = layers;
  }

  void append() {
    layers.forEach(PendingRows::append);
  }

  void writeWithoutGeometry(@Nullable Object[] values) {
    layers.get(layers.size() - 1).write(null, values);
  }

  /** Writes the paths of the highest dimension that a shape, which is not empty, has. */
  void write(PackedGeometry shape, @Nullable Object[] values) {
    layers.get(shape.dimension()).writeShape(GeometryParts.highest(shape), values);
  }

  /** Writes the feature that a cursor is on, as {@link ShapeLayers#copy} describes. */
  void copy(Rows row, FeatureSet features, int feature, @Nullable Object[] values) {
    PackedGeometry measured = features.geometry(feature);
    Geometry stored = row.geometry();
    if (stored == null || !stored.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      copy(stored, row.curves(), GeometryParts.highest(measured), features, feature, values);
      return;
    }
    for (int dimension = measured.dimension(); dimension >= 0; dimension--) {
      PackedGeometry part = GeometryParts.ofDimension(measured, dimension);
      if (!part.isEmpty()) {
        List<?> members = GeometryExtracter.extract(stored, PARTS.get(dimension));
        copy(Jts.FACTORY.buildGeometry(members), null, part, features, feature, values);
      }
    }
  }

  private void copy(
      @Nullable Geometry stored,
      byte @Nullable [] curves,
      PackedGeometry measured,
      FeatureSet features,
      int feature,
      @Nullable Object[] values) {
    PendingRows writer = layers.get(measured.dimension());
    if (stored != null && isUnchanged(stored, measured)) {
      if (curves == null) {
        writer.write(stored, values);
      } else {
        writer.writeCurves(curves, stored, values);
      }
    } else if (stored != null && Ordinates.areIn(stored)) {
      Crs own = sources.get(features.layer(feature)).crs();
      Crs first = sources.get(0).crs();
      // Where only one layer has a CRS, the other is taken to share it.
      Ordinates restorer =
          ordinates.computeIfAbsent(
              features.layer(feature),
              layer -> new Ordinates(own, own.isDefined() && first.isDefined() ? first : own));
      writer.write(restorer.restore(stored, Jts.geometry(measured)), values);
    } else {
      writer.writeShape(measured, values);
    }
  }

  /** Repeated vertices are no fault, and may differ in Z or M. */
  private boolean isUnchanged(Geometry stored, PackedGeometry measured) {
    PackedGeometry shape = Jts.packed(stored);
    if (shape.equals(measured)) {
      return true;
    }
    if (!shape.envelope().equals(measured.envelope())) {
      return false;
    }
    GeometryRepairer.Repaired cleaned = repairer.repair(shape);
    return cleaned.fault() == null && Objects.equals(measured, cleaned.geometry());
  }
}
