package org.lapwing.internal.io.parquet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.parquet.format.EdgeInterpolationAlgorithm;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.parquet.file.CellReader;
import org.lapwing.internal.io.parquet.file.ColumnNode;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.JsonTree;

/**
 * One file of a layer: which of its columns is the geometry, and which are attributes. Thread-safe.
 */
public final class Part {
  /** What the geometry is called in files that have no metadata about it. */
  private static final String USUAL_NAMES = "(?i)geometry|geom|wkb_geometry|geometry_wkb|wkb";

  public final ParquetFile file;

  /** Null in a table of attributes. */
  public final @Nullable GeoColumn geo;

  /**
   * The attributes by name. The members of a struct are attributes such as {@code names.primary}.
   */
  public final Map<String, ColumnNode> columns = new LinkedHashMap<>();

  final Map<String, @Nullable String> partitions;
  final RowBoxes boxes;

  /**
   * @param chosen the geometry column that the user named; null for the file's primary one
   */
  public Part(ParquetFile file, @Nullable String chosen, Map<String, @Nullable String> partitions) {
    this.file = file;
    this.partitions = partitions;
    List<GeoColumn> described = described();
    geo = choose(described, chosen);
    if (geo != null) {
      GeometryCursor.check(file, geo);
    }
    boxes = new RowBoxes(file, geo);
    Set<List<String>> hidden = new HashSet<>();
    described.forEach(column -> hidden.addAll(column.covering()));
    hidden.add(geo == null ? List.of() : List.of(geo.name()));
    file.root().children().forEach(column -> addAttributes(column, hidden));
  }

  /** The value of a field that is no column of the file: what its folder's name gives, or null. */
  public @Nullable Object constant(Field field) {
    String text = partitions.get(field.name());
    return text != null && field.type() == FieldType.INTEGER && MergedColumns.isInteger(text)
        ? (Object) Long.valueOf(text)
        : text;
  }

  private void addAttributes(ColumnNode node, Set<List<String>> hidden) {
    if (hidden.contains(node.path())) {
      return;
    } else if (!node.isLeaf() && !node.isRepeated() && !node.isCollection()) {
      node.children().forEach(member -> addAttributes(member, hidden));
      return;
    }
    String name = node.toString();
    for (int n = 2; columns.containsKey(name); n++) {
      name = node + "_" + n;
    }
    columns.put(name, node);
  }

  /**
   * The geometry columns of the {@code geo} metadata, or else those of Parquet's own geometry
   * types.
   */
  private List<GeoColumn> described() {
    String metadata = file.metadata(GeoColumn.KEY);
    try {
      return metadata != null
          ? GeoColumn.parse(metadata)
          : file.root().children().stream()
              .map(this::ofLogicalType)
              .filter(Objects::nonNull)
              .toList();
    } catch (IllegalArgumentException e) {
      throw LapwingException.of(
          e, "Cannot read the geo metadata of %s: %s. Write the file again.", file.label(), e);
    }
  }

  private @Nullable GeoColumn ofLogicalType(ColumnNode column) {
    LogicalType type = column.element().logicalType;
    if (type == null || !(type.isSetGEOMETRY() || type.isSetGEOGRAPHY())) {
      return null;
    }
    EdgeInterpolationAlgorithm edges = type.isSetGEOGRAPHY() ? type.getGEOGRAPHY().algorithm : null;
    if (edges != null && edges != EdgeInterpolationAlgorithm.SPHERICAL) {
      throw file.unsupported("has edges that follow the ellipsoid");
    }
    String crs = type.isSetGEOMETRY() ? type.getGEOMETRY().crs : type.getGEOGRAPHY().crs;
    if (crs != null && crs.startsWith("projjson:")) {
      crs = Objects.requireNonNullElse(file.metadata(crs.substring("projjson:".length())), crs);
    }
    return GeoColumn.ofWkb(
        column.name(),
        crs == null || crs.isEmpty() ? Crs.WGS84 : GeoColumn.crs(crs),
        type.isSetGEOGRAPHY());
  }

  private @Nullable GeoColumn choose(List<GeoColumn> described, @Nullable String chosen) {
    List<GeoColumn> all = new ArrayList<>(described);
    for (ColumnNode column : file.root().children()) {
      boolean likely =
          column.name().matches(USUAL_NAMES) && file.metadata(GeoParquetStream.LAYER_KEY) == null;
      if (column.isSingle(Type.BYTE_ARRAY)
          && CellReader.typeOf(column) == FieldType.BLOB
          && (chosen != null || likely)) {
        all.add(GeoColumn.ofWkb(column.name(), Crs.NONE, false));
      }
    }
    if (chosen == null) {
      return all.isEmpty() ? null : all.get(0);
    }
    return all.stream()
        .filter(column -> column.name().equals(chosen))
        .findFirst()
        .orElseThrow(
            () ->
                LapwingException.of(
                    "%s has no geometry column %s. Its choices for %s are: %s.",
                    file.label(),
                    chosen,
                    OptionKey.GEOMETRY,
                    all.isEmpty()
                        ? List.of("none")
                        : all.stream().map(GeoColumn::name).distinct().toList()));
  }

  /** The column that GDAL wrote the feature ids to, and shows as the id; null if there is none. */
  @Nullable String idField() {
    try {
      String name =
          JsonTree.parse(Objects.requireNonNullElse(file.metadata("gdal:schema"), "{}"))
              .get("fid")
              .string("");
      return columns.containsKey(name) && CellReader.typeOf(columns.get(name)) == FieldType.INTEGER
          ? name
          : null;
    } catch (IllegalArgumentException notGdals) {
      return null;
    }
  }
}
