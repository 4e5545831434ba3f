package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
import org.lapwing.internal.typed.OptionException;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

/** An ECQL filter on a layer. It reads only the fields that it names, in any letter case. */
final class Where {
  private static final List<String> GEOMETRY_NAMES = List.of("geom", "the_geom", "geometry");

  /**
   * Quoted text, a quoted name, the other spelling of {@code <>}, or a word that is no function.
   */
  private static final Pattern TOKEN =
      Pattern.compile("'[^']*'|\"[^\"]*\"|!=|(?U)\\b([\\p{L}_]\\w*+)(?!\\s*\\()");

  private final String text;
  private final Condition condition;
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
    condition = Condition.of(TypedLiterals.convert(filter, named));
    Schema schema = new Schema(layer, GeometryType.GEOMETRY, Crs.NONE, named);
    type = FeatureTypes.of(schema, geometry == null ? "unused geometry" : geometry);
  }

  static Where parse(String text, Source source) {
    try {
      return new Where(text, filter(text, source), source);
    } catch (CQLException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new OptionException(
          "Cannot read the filter \"%s\": %s Write "
              .formatted(text, cause.replaceFirst("\\.? *Parsing : .*|\\.?$", ".")),
          "--where",
          " as ECQL, such as \"use = 'farm' AND height > 5\", with unusual field names in double quotes.");
    }
  }

  /** ECQL has no {@code !=}, and no bare name that is not ASCII or is a keyword, as id is. */
  private static Filter filter(String text, Source source) throws CQLException {
    try {
      return ECQL.toFilter(text);
    } catch (CQLException asTyped) {
      return ECQL.toFilter(
          TOKEN
              .matcher(text)
              .replaceAll(
                  token ->
                      Matcher.quoteReplacement(
                          respelt(token.group(), token.group(1) != null, source))));
    }
  }

  private static String respelt(String token, boolean isWord, Source source) {
    if (!isWord) {
      return token.equals("!=") ? "<>" : token;
    }
    boolean isName =
        token.chars().anyMatch(c -> c > 127)
            || token.equalsIgnoreCase(source.table().idColumn())
            || source.fields().stream().map(Field::name).anyMatch(token::equalsIgnoreCase);
    return isName ? '"' + token + '"' : token;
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
        return condition.test(FeatureTypes.feature(type, rows.id(), geometry, values), rows.id())
            == Condition.Truth.TRUE;
      } catch (IllegalArgumentException | ClassCastException | ArithmeticException e) {
        throw new LapwingException(
            "The filter \"%s\" fails on feature %d of %s: %s. Change that filter."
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
