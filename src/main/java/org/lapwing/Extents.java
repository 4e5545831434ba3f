package org.lapwing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.reproject.GeometryPreparer;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.CrsChecks;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.text.csv.CsvTable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** Reads many named extents, such as map sheets. */
public final class Extents {
  private static final List<String> ENDS = List.of("xmin", "ymin", "xmax", "ymax");

  private Extents() {}

  /**
   * From a CSV file with the header {@code name,xmin,ymin,xmax,ymax}, or from a file of one layer,
   * as {@link #of} reads it. A row without a name is named by its place, as {@code line 3}.
   */
  public static List<Extent> read(Path file) {
    return read(file, LayerOptions.defaults());
  }

  /**
   * The same, with the options by which a layer is opened. Their CRS serves a file that has none,
   * or whose own CRS is in doubt. One that contradicts the file's is refused.
   */
  public static List<Extent> read(Path file, LayerOptions options) {
    boolean mayBeList =
        options.geometryFields().isEmpty() && Formats.can(file, Capability.PLAIN_LISTS);
    if (options.name().isPresent()
        || (Layer.canOpen(file) && !(mayBeList && CsvTable.hasColumns(file, List.of("xmin"))))) {
      try (Layer sheets = Layer.open(file, options)) {
        CrsChecks.requireNoContradiction(sheets.source());
        return of(sheets);
      } catch (LapwingException e) {
        // A CSV file without geometry was meant as a list, whose error names the missing columns.
        if (!mayBeList || !e.message().options().contains(OptionKey.GEOMETRY)) {
          throw e;
        }
      }
    }
    List<String> columns = List.of("name", "xmin", "ymin", "xmax", "ymax");
    List<Extent> extents = CsvTable.read(file, columns, row -> extentIn(row, file));
    return someOf(extents, file.toString()).stream()
        .map(extent -> options.crs().map(extent::withCrs).orElse(extent))
        .toList();
  }

  /**
   * A layer's features, each in its true shape and its CRS. Each is named by the layer's id field,
   * or else by a field called {@code name}, or else by its feature id.
   */
  public static List<Extent> of(Layer sheets) {
    return someOf(zones(sheets, false), sheets.source().label());
  }

  /**
   * All of a layer's points, lines and polygons together, in its CRS. Features without geometry add
   * nothing.
   */
  public static Extent union(Layer shapes) {
    List<Extent> zones = zones(shapes, true);
    if (zones.isEmpty()) {
      throw LapwingException.of(
          "%s has no geometry. Give %s a layer that has points, lines or polygons.",
          shapes.source().label(), OptionKey.IN);
    }
    Geometry[] parts =
        zones.stream().map(zone -> zone.shape().orElseThrow()).toArray(Geometry[]::new);
    Extent all =
        Extent.of(Jts.FACTORY.createGeometryCollection(parts)).withName(shapes.source().label());
    return zones.get(0).crsCode().map(all::withCrs).orElse(all);
  }

  private static List<Extent> zones(Layer sheets, boolean skipsEmpty) {
    Source source = sheets.source();
    CrsChecks.requirePossible(source);
    int nameField = source.idField();
    if (nameField == Source.FEATURE_ID
        && sheets.fields().stream().anyMatch("name"::equalsIgnoreCase)) {
      nameField = source.field("name", OptionKey.EXTENTS);
    }
    ScanColumns columns = new ScanColumns();
    int slot = columns.add(nameField);
    Predicate<Rows> filter = source.filter(columns);
    Crs crs = source.crs();
    String code = crs.epsg().isPresent() ? crs.name() : crs.wkt();
    GeometryPreparer preparer = source.preparer(source.workingCrs());
    List<Extent> extents = new ArrayList<>();
    try (Rows rows = source.table().scan(null, columns.fields())) {
      while (rows.next()) {
        if (!filter.test(rows) || (skipsEmpty && isEmpty(rows.shape()))) {
          continue;
        }
        Geometry zone = zone(rows, preparer, source);
        Object name = ScanColumns.value(rows, slot);
        boolean unnamed = name == null || name.toString().isBlank();
        Extent extent = Extent.of(zone).withName(String.valueOf(unnamed ? rows.id() : name));
        extents.add(crs.isDefined() ? extent.withCrs(code) : extent);
      }
    }
    return extents;
  }

  private static boolean isEmpty(@Nullable PackedGeometry shape) {
    return shape == null || shape.isEmpty();
  }

  private static Geometry zone(Rows rows, GeometryPreparer preparer, Source source) {
    String feature = "Feature %d of %s ".formatted(rows.id(), source.label());
    PackedGeometry shape = rows.shape();
    Repaired cleaned;
    try {
      cleaned = preparer.prepare(shape);
      if (cleaned.geometry() == null && !cleaned.unreadable() && shape != null) {
        cleaned = preparer.prepare(collapsed(Jts.geometry(shape)));
      }
    } catch (LapwingException e) {
      throw LapwingException.of(e, "%s%s", feature, e);
    }
    ValidGeometry geometry = cleaned.geometry();
    if (geometry == null) {
      throw new LapwingException(feature + "is no extent: " + cleaned.fault() + ". Remove it.");
    }
    return geometry.uncut().toJts();
  }

  /** A zone that encloses no area is the line or the point to which it has collapsed. */
  private static PackedGeometry collapsed(Geometry zone) {
    return Jts.packed(
        zone.getLength() > 0
            ? LinearComponentExtracter.getGeometry(zone, true)
            : Jts.FACTORY.createMultiPointFromCoords(zone.getCoordinates()));
  }

  private static Extent extentIn(CsvTable.Row row, Path file) {
    String line = "line " + row.line();
    double[] ends = new double[ENDS.size()];
    for (int i = 0; i < ends.length; i++) {
      String end = ENDS.get(i);
      ends[i] =
          row.number(end)
              .orElseThrow(
                  () ->
                      LapwingException.of(
                          "%s, %s: %s is empty. Fill it in, or remove the row.", file, line, end));
    }
    String name = row.text("name").strip();
    try {
      return Extent.of(ends[0], ends[1], ends[2], ends[3]).withName(name.isEmpty() ? line : name);
    } catch (LapwingException e) {
      throw LapwingException.of(e, "%s, %s: %s", file, line, e);
    }
  }

  private static List<Extent> someOf(List<Extent> extents, String label) {
    if (extents.isEmpty()) {
      throw LapwingException.of(
          "%s holds no extent. Add one, or leave out %s.", label, OptionKey.EXTENTS);
    }
    return List.copyOf(extents);
  }
}
