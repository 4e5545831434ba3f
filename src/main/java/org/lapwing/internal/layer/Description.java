package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.lapwing.internal.crs.Metric;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.model.LayerInfo;
import org.locationtech.jts.geom.Envelope;

/** What a layer holds, as it is stored. */
public record Description(
    String name,
    String geometryType,
    long features,
    long withGeometry,
    String crs,
    double planarArea,
    double planarLength,
    Envelope bounds,
    Map<String, String> fields,
    List<String> warnings)
    implements LayerInfo {
  /** Reads the whole layer, every attribute included, so that damage and odd text show. */
  public static Description of(Source source) {
    Columns columns = new Columns();
    Map<String, String> fields = new LinkedHashMap<>();
    for (int field = 0; field < source.fields().size(); field++) {
      columns.add(field);
      fields.put(
          source.fields().get(field).name(), source.type(field).name().toLowerCase(Locale.ROOT));
    }
    Predicate<Rows> filter = source.filter(columns);
    long features = 0;
    long withGeometry = 0;
    double area = 0;
    double length = 0;
    Envelope bounds = new Envelope();
    try (Rows rows = source.table().scan(null, columns.fields())) {
      while (rows.next()) {
        if (!filter.test(rows)) {
          continue;
        }
        features++;
        for (int slot = 0; slot < source.fields().size(); slot++) {
          rows.value(slot);
        }
        Shape shape = rows.shape();
        if (shape != null && !shape.isEmpty()) {
          withGeometry++;
          area += Metric.PLANAR.area(shape);
          length += Metric.PLANAR.length(shape);
          bounds.expandToInclude(shape.envelope());
        }
      }
    }
    List<String> warnings = new ArrayList<>(source.table().warnings());
    if (withGeometry > 0) {
      source.crs().warnings(bounds).forEach(text -> warnings.add(source.label() + ": " + text));
    }
    return new Description(
        source.table().schema().name(),
        name(source.table().schema().geometryType()),
        features,
        withGeometry,
        source.crs().isDefined() ? source.crs().name() : "",
        area,
        length,
        bounds,
        Collections.unmodifiableMap(fields),
        List.copyOf(warnings));
  }

  private static String name(GeometryType type) {
    return switch (type) {
      case NONE -> "None";
      case POINT -> "Point";
      case LINESTRING -> "LineString";
      case POLYGON -> "Polygon";
      case MULTIPOINT -> "MultiPoint";
      case MULTILINESTRING -> "MultiLineString";
      case MULTIPOLYGON -> "MultiPolygon";
      case GEOMETRYCOLLECTION -> "GeometryCollection";
      case GEOMETRY -> "Geometry";
    };
  }
}
