package org.lapwing.internal.io.geotools;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.AttributeTypeBuilder;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.StoredRow;
import org.locationtech.jts.geom.Geometry;

/** Schemas and rows as GeoTools's feature types and features. The geometry comes first. */
public final class FeatureTypes {
  private FeatureTypes() {}

  /** With the CRS, and the geometry as {@code the_geom}. This may open the EPSG database. */
  public static SimpleFeatureType of(Schema schema) {
    return of(schema, "the_geom");
  }

  /** With the CRS. This may open the EPSG database. */
  public static SimpleFeatureType of(Schema schema, String geometryColumn) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(schema.name());
    if (schema.geometryType() != GeometryType.NONE) {
      String name = schema.unusedName(geometryColumn);
      AttributeTypeBuilder geometry = new AttributeTypeBuilder();
      geometry
          .name(name)
          .binding(Bindings.of(schema.geometryType()))
          .crs(schema.crs().toGeoTools());
      builder.add(geometry.buildDescriptor(name, geometry.buildGeometryType()));
    }
    schema.fields().forEach(field -> builder.add(field.name(), Bindings.of(field.type())));
    return builder.buildFeatureType();
  }

  /**
   * A feature whose id is the type's name, a dot and {@code id}.
   *
   * @param type one that this class made
   * @param values one for each field, as a table gives them
   */
  public static SimpleFeature feature(
      SimpleFeatureType type, long id, @Nullable Geometry geometry, @Nullable Object[] values) {
    return feature(type, type.getTypeName() + "." + id, geometry, values);
  }

  /** A stored row as a feature. If its geometry is damaged, asking for that geometry fails. */
  public static SimpleFeature feature(SimpleFeatureType type, String id, StoredRow row) {
    SimpleFeature feature = feature(type, id, row.geometry(), row.values());
    return row.fault() == null ? feature : new UnreadableFeature(feature, row.fault());
  }

  private static SimpleFeature feature(
      SimpleFeatureType type, String id, @Nullable Geometry geometry, @Nullable Object[] values) {
    int first = type.getGeometryDescriptor() == null ? 0 : 1;
    @Nullable Object[] attributes = new Object[first + values.length];
    if (first == 1) {
      attributes[0] = geometry;
    }
    for (int i = 0; i < values.length; i++) {
      attributes[first + i] = Bindings.toGeoTools(values[i]);
    }
    SimpleFeature feature = new SimpleFeatureImpl(attributes, type, new FeatureIdImpl(id), false);
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof StoredTime time) {
        Bindings.remember(feature, type.getDescriptor(first + i).getLocalName(), time);
      }
    }
    return feature;
  }

  public static Schema schemaOf(SimpleFeatureType type) {
    GeometryDescriptor geometry = type.getGeometryDescriptor();
    return new Schema(
        type.getTypeName(),
        geometry == null
            ? GeometryType.NONE
            : Bindings.geometryType(geometry.getType().getBinding()),
        Crs.of(type.getCoordinateReferenceSystem()),
        fields(type));
  }

  /** Every attribute but the default geometry. */
  public static List<Field> fields(SimpleFeatureType type) {
    return type.getAttributeDescriptors().stream()
        .filter(attribute -> !attribute.equals(type.getGeometryDescriptor()))
        .map(a -> new Field(a.getLocalName(), Bindings.fieldType(a.getType().getBinding())))
        .toList();
  }

  /**
   * The CRS in which to read coordinates that are given to a layer. It is the layer's own if either
   * has none.
   */
  public static Crs crsBeside(Crs layer, @Nullable CoordinateReferenceSystem stated) {
    if (stated == null || !layer.isDefined() || stated.equals(layer.toGeoTools())) {
      return layer;
    }
    Crs own = Crs.of(stated);
    return own.isDefined() ? own : layer;
  }
}
