package org.lapwing.internal.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.load.Source;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryExtracter;

/**
 * A {@link ResultFile#family} of layers, each of one geometry type. The main one is always written;
 * a shape of a lower dimension goes to {@code NAME_lines} or {@code NAME_points}.
 */
public final class ShapeLayers {
  private static final List<GeometryType> TYPES =
      List.of(GeometryType.MULTIPOINT, GeometryType.MULTILINESTRING, GeometryType.MULTIPOLYGON);
  private static final List<String> PARTS =
      List.of(Geometry.TYPENAME_POINT, Geometry.TYPENAME_LINESTRING, Geometry.TYPENAME_POLYGON);

  private final ResultFile file;
  private final String name;
  private final ResultFile.Writer[] writers = new ResultFile.Writer[TYPES.size()];
  private final ResultFile.Writer main;
  private final Map<Integer, Ordinates> ordinates = new HashMap<>();
  private final GeometryRepairer repairer = new GeometryRepairer();

  /**
   * @param dimension that of the main layer, and the highest of any shape
   */
  public ShapeLayers(ResultFile file, String name, int dimension, List<Field> fields) {
    this.file = file;
    this.name = name;
    for (int each = dimension; each >= 0; each--) {
      String layer = each == dimension ? name : ResultFile.family(name).get(2 - each);
      writers[each] = file.layer(layer, TYPES.get(each), fields);
    }
    main = writers[dimension];
    main.create();
  }

  /**
   * The highest dimension of any feature in the source layers. It looks beyond the features that
   * were read, so that no extent or filter changes the layer that a feature is written to. That may
   * take a pass over a layer of mixed geometry types.
   */
  public static int dimensionOf(FeatureSet features, List<Source> sources) {
    int dimension = -1;
    for (int feature = 0; feature < features.size() && dimension < 2; feature++) {
      dimension = Math.max(dimension, features.geometry(feature).dimension());
    }
    for (Source source : sources) {
      int own =
          switch (source.table().schema().geometryType()) {
            case POINT, MULTIPOINT -> 0;
            case LINESTRING, MULTILINESTRING -> 1;
            case POLYGON, MULTIPOLYGON -> 2;
            case NONE, GEOMETRY, GEOMETRYCOLLECTION -> dimension == 2 ? 2 : highestIn(source);
          };
      dimension = Math.max(dimension, own);
    }
    return dimension < 0 ? 2 : dimension;
  }

  private static int highestIn(Source source) {
    int dimension = -1;
    try (Rows rows = source.table().scan(null, new int[0])) {
      while (dimension < 2 && rows.next()) {
        try {
          PackedGeometry shape = rows.shape();
          dimension = Math.max(dimension, shape == null ? -1 : shape.dimension());
        } catch (UnreadableGeometry ignored) {
          // It lies outside the question, or has been reported.
        }
      }
    }
    return dimension;
  }

  /** Writes the paths of the highest dimension that a shape, which is not empty, has. */
  public void write(PackedGeometry shape, @Nullable Object[] values) {
    writers[shape.dimension()].writeShape(GeometryParts.highest(shape), values);
  }

  /**
   * Writes features as they are stored, with their Z, M and arcs. One that was repaired or
   * transformed is written as it was measured, and given its {@link Ordinates} back. A collection
   * has a row in the layer of each dimension that it has.
   *
   * @param members features, which may repeat. A negative one gives a row without geometry.
   * @param values gives the row of the member at a position
   */
  public void copy(FeatureSet features, int[] members, IntFunction<@Nullable Object[]> values) {
    if (ResultFile.family(name).stream().noneMatch(file::wants)) {
      return;
    }
    int end = 0;
    while (end < members.length) {
      int start = end;
      int last = -1;
      for (; end < members.length && follows(features, members[end], last); end++) {
        last = Math.max(last, members[end]);
      }
      long[] fids =
          Arrays.stream(members, start, end)
              .filter(member -> member >= 0)
              .distinct()
              .mapToLong(features::fid)
              .toArray();
      Source source = file.sources().get(last < 0 ? 0 : features.layer(last));
      try (Rows rows = source.table().fetch(fids, new int[0])) {
        for (int i = start, current = -1; i < end; i++) {
          if (members[i] < 0) {
            main.write(null, values.apply(i));
            continue;
          }
          if (members[i] != current) {
            current = members[i];
            CopiedAttributes.advance(rows, features.fid(current), source);
          }
          copy(rows, features, current, values.apply(i));
        }
      }
    }
  }

  /** Whether a cursor that is at the last feature can go on to this member. */
  private static boolean follows(FeatureSet features, int member, int last) {
    return member < 0
        || last < 0
        || (member >= last && features.layer(member) == features.layer(last));
  }

  private void copy(Rows row, FeatureSet features, int feature, @Nullable Object[] values) {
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
    ResultFile.Writer writer = writers[measured.dimension()];
    if (stored != null && isUnchanged(stored, measured)) {
      if (curves == null) {
        writer.write(stored, values);
      } else {
        writer.writeCurves(curves, stored, values);
      }
    } else if (stored != null && Ordinates.areIn(stored)) {
      Crs own = file.sources().get(features.layer(feature)).crs();
      Crs first = file.sources().get(0).crs();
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
