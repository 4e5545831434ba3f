package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerInfo;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/** What a layer holds, as it is stored. */
public record LayerDescription(
    String name,
    String geometryType,
    long features,
    long withGeometry,
    String crs,
    double planarArea,
    double planarLength,
    Envelope bounds,
    Map<String, String> fields,
    List<Message> warningMessages)
    implements LayerInfo {
  private static final int MOST_LISTED = 10;

  /** Reads the whole layer, every attribute included, so that damage and odd text show. */
  public static LayerDescription of(Source source) {
    ScanColumns columns = new ScanColumns();
    Map<String, String> fields = new LinkedHashMap<>();
    for (int field = 0; field < source.fields().size(); field++) {
      columns.add(field);
      fields.put(
          source.fields().get(field).name(), source.type(field).name().toLowerCase(Locale.ROOT));
    }
    Predicate<Rows> filter = source.filter(columns);
    List<String> unreadable = new ArrayList<>();
    long features = 0;
    long withGeometry = 0;
    double area = 0;
    double length = 0;
    Envelope bounds = new Envelope();
    try (Rows rows = source.table().scan(null, columns.fields())) {
      while (rows.next()) {
        PackedGeometry shape = null;
        try {
          if (!filter.test(rows)) {
            continue;
          }
          shape = rows.shape();
        } catch (UnreadableGeometry e) {
          if (!e.isShownEmpty() && !source.options().skipUnreadable()) {
            throw LapwingException.of(
                "%s To count it without geometry, use %s.", e, OptionKey.SKIP_UNREADABLE);
          }
          unreadable.add(
              "feature " + rows.id() + " is counted without geometry: " + e.reason() + ".");
        }
        features++;
        for (int slot = 0; slot < source.fields().size(); slot++) {
          rows.value(slot);
        }
        if (shape != null && !shape.isEmpty()) {
          withGeometry++;
          area += Metric.PLANAR.area(shape);
          length += Metric.PLANAR.length(shape);
          bounds.expandToInclude(shape.envelope());
        }
      }
    }
    List<Message> warnings = new ArrayList<>(source.table().warnings());
    unreadable.stream()
        .limit(MOST_LISTED)
        .forEach(text -> warnings.add(Message.of("%s: %s", source.label(), text)));
    if (unreadable.size() > MOST_LISTED) {
      warnings.add(
          Message.text(
              "%s: %d more cannot be read."
                  .formatted(source.label(), unreadable.size() - MOST_LISTED)));
    }
    if (withGeometry > 0) {
      warnings.addAll(CrsChecks.describe(source));
    }
    return new LayerDescription(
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

  /** The same, with more warnings. */
  public LayerDescription with(List<Message> more) {
    List<Message> all = Stream.concat(warningMessages.stream(), more.stream()).toList();
    return new LayerDescription(
        name,
        geometryType,
        features,
        withGeometry,
        crs,
        planarArea,
        planarLength,
        bounds,
        fields,
        all);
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
