package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.filter.FilterAttributeExtractor;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.store.FeatureTypes;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

/** An ECQL filter on a layer. It reads only the fields that it names, in any letter case. */
final class Where {
  private static final List<String> GEOMETRY_NAMES = List.of("geom", "the_geom", "geometry");

  private final String text;
  private final Filter filter;
  private final String layer;

  /** Has the attributes that the filter names, spelt as the filter does. */
  private final SimpleFeatureType type;

  private final List<Integer> fields = new ArrayList<>();
  private final boolean usesGeometry;

  private Where(String text, Filter filter, Source source) {
    this.text = text;
    layer = source.table().schema().name();
    FilterAttributeExtractor extractor = new FilterAttributeExtractor();
    filter.accept(extractor, null);
    List<Field> named = new ArrayList<>();
    String geometry = null;
    for (String name : extractor.getAttributeNames()) {
      if (geometry == null && isGeometry(name, source)) {
        geometry = name;
      } else {
        int field = source.field(name, "--where");
        fields.add(field);
        named.add(new Field(name, source.type(field)));
      }
    }
    usesGeometry = geometry != null;
    this.filter = TypedLiterals.convert(filter, named);
    Schema schema = new Schema(layer, GeometryType.GEOMETRY, Crs.NONE, named);
    type = FeatureTypes.of(schema, geometry == null ? "unused geometry" : geometry);
  }

  static Where parse(String text, Source source) {
    try {
      return new Where(text, ECQL.toFilter(text), source);
    } catch (CQLException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new LapwingException(
          "Cannot read the filter \"%s\": %s Write --where as ECQL, such as \"use = 'farm' AND height > 5\", with unusual field names in double quotes."
              .formatted(text, cause.replaceFirst("\\.? *Parsing : .*|\\.?$", ".")),
          e);
    }
  }

  /** The test of a cursor that is opened with these columns, to which it adds its own. */
  Predicate<Rows> on(Columns columns) {
    int[] slots = fields.stream().mapToInt(columns::add).toArray();
    return rows -> {
      @Nullable Object[] values = new Object[slots.length];
      for (int i = 0; i < slots.length; i++) {
        values[i] = Columns.value(rows, slots[i]);
      }
      try {
        Geometry geometry = usesGeometry ? rows.geometry() : null;
        return filter.evaluate(FeatureTypes.feature(type, rows.id(), geometry, values));
      } catch (IllegalArgumentException | ClassCastException | ArithmeticException e) {
        throw new LapwingException(
            "The filter \"%s\" fails on feature %d of %s: %s. Change --where."
                .formatted(text, rows.id(), layer, e.getMessage()),
            e);
      }
    };
  }

  private static boolean isGeometry(String name, Source source) {
    return source.fields().stream().map(Field::name).noneMatch(name::equalsIgnoreCase)
        && (name.equalsIgnoreCase(source.table().geometryColumn())
            || GEOMETRY_NAMES.contains(name.toLowerCase(Locale.ROOT)));
  }
}
