package org.lapwing.internal.io.parquet;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.format.LogicalType;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.parquet.file.CellReader;
import org.lapwing.internal.io.parquet.file.ColumnNode;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/** The schema that the parts of a layer share. Parts that cannot be one layer are refused. */
public final class MergedColumns {
  private final Map<String, FieldType> types = new LinkedHashMap<>();

  /** The first part that has values of each column. */
  private final Map<String, Part> origins = new HashMap<>();

  private MergedColumns() {}

  /** The schema of one part or more, which have rows unless none has. */
  public static Schema schema(String name, List<Part> parts, Consumer<Message> warnings) {
    MergedColumns merged = new MergedColumns();
    Part first = parts.get(0);
    for (Part part : parts) {
      requireOneLayer(first, part);
      part.columns.forEach((column, node) -> merged.add(column, node, part));
    }
    for (Part part : parts) {
      part.partitions
          .keySet()
          .forEach(key -> merged.types.computeIfAbsent(key, absent -> partitionType(key, parts)));
    }
    for (Part part : parts) {
      List<String> missing =
          merged.types.keySet().stream()
              .filter(key -> !part.columns.containsKey(key) && !part.partitions.containsKey(key))
              .toList();
      if (!missing.isEmpty()) {
        warnings.accept(
            Message.of(
                "%s lacks columns that other parts have: %s. They are empty wherever a part lacks them.",
                part.file.label(), missing));
        break;
      }
    }
    List<Field> fields =
        merged.types.entrySet().stream()
            .map(column -> new Field(column.getKey(), column.getValue()))
            .toList();
    if (first.geo == null) {
      return new Schema(name, GeometryType.NONE, Crs.NONE, fields);
    }
    List<String> shapes =
        parts.stream()
            .map(part -> Objects.requireNonNull(part.geo).types())
            .flatMap(known -> known.isEmpty() ? Stream.of("Geometry") : known.stream())
            .toList();
    return new Schema(
        name, GeoColumn.layerType(shapes), first.geo.crs(), fields, first.geo.epoch());
  }

  /** The field that GDAL shows as the id in all of the parts, if there is one. */
  public static @Nullable String idField(List<Part> parts) {
    String first = parts.get(0).idField();
    return parts.stream().allMatch(part -> Objects.equals(first, part.idField())) ? first : null;
  }

  private static void requireOneLayer(Part first, Part other) {
    if (!Objects.equals(
        first.file.metadata(GeoParquetStream.LAYER_KEY),
        other.file.metadata(GeoParquetStream.LAYER_KEY))) {
      throw conflict(first, other, "one is a result of Lapwing's, and the other is no part of it");
    } else if (first.geo == null || other.geo == null) {
      if (first.geo != null || other.geo != null) {
        throw conflict(first, other, "only one has geometry");
      }
    } else if (!first.geo.crs().isSameAs(other.geo.crs())) {
      throw conflict(first, other, "their CRSs are " + first.geo.crs() + " and " + other.geo.crs());
    } else if (!Objects.equals(first.geo.epoch(), other.geo.epoch())) {
      throw conflict(first, other, "their coordinate epochs differ");
    }
  }

  private void add(String name, ColumnNode column, Part part) {
    FieldType type = CellReader.typeOf(column);
    LogicalType logical = column.element().logicalType;
    // Arrow gives a column in which every value is null no type.
    if (logical != null && logical.isSetUNKNOWN()) {
      types.putIfAbsent(name, FieldType.TEXT);
      return;
    }
    Part origin = origins.putIfAbsent(name, part);
    FieldType known = types.put(name, type);
    if (origin != null && known != null && known != type) {
      if (!EnumSet.of(known, type).equals(EnumSet.of(FieldType.INTEGER, FieldType.REAL))) {
        throw conflict(
            origin,
            part,
            "their column "
                + name
                + (" is " + known + " in one and " + type + " in the other")
                    .toLowerCase(Locale.ROOT));
      }
      types.put(name, FieldType.REAL);
    }
  }

  private static FieldType partitionType(String key, List<Part> parts) {
    return parts.stream()
            .map(part -> part.partitions.get(key))
            .allMatch(value -> value == null || isInteger(value))
        ? FieldType.INTEGER
        : FieldType.TEXT;
  }

  /** A code such as 01 stays text. */
  static boolean isInteger(String text) {
    return text.matches("0|-?[1-9]\\d{0,17}");
  }

  private static LapwingException conflict(Part one, Part other, String cause) {
    return LapwingException.of(
        "%s and %s are not parts of one layer: %s. Name one file, or a folder whose parts agree.",
        one.file.label(), other.file.label(), cause);
  }
}
