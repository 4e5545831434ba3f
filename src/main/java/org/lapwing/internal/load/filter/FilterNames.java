package org.lapwing.internal.load.filter;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lapwing.internal.load.filter.FilteredLayer.Row;
import org.lapwing.internal.load.filter.Term.Kind;

/** Resolves the names in a filter. A field hides the geometry or feature id of the same name. */
final class FilterNames {
  static final Term FEATURE_ID = new Term(Kind.NUMBER, "The feature id", Row::id);

  private static final Term GEOMETRY = new Term(Kind.GEOMETRY, "geom", Row::repaired);
  private static final Term STORED_GEOMETRY = new Term(Kind.GEOMETRY, "geom", Row::stored);

  private final FilteredLayer layer;

  /** One term per name, so that an OR can tell which of its terms test the same field. */
  private final Map<String, Term> terms = new HashMap<>();

  private int uses;

  FilterNames(FilteredLayer layer) {
    this.layer = layer;
  }

  /** Replaces the layer's repaired geometry with the stored one. Other terms stay as they are. */
  static Term asStored(Term term) {
    return term.equals(GEOMETRY) ? STORED_GEOMETRY : term;
  }

  /** Whether a field has this name. */
  boolean has(String name) {
    return layer.has(name);
  }

  /** How many names have been read so far. */
  int uses() {
    return uses;
  }

  Term term(String name) {
    uses++;
    return terms.computeIfAbsent(name, this::find);
  }

  /** Drops the layer's name from a feature id in GeoTools's form, such as roads.7. */
  Term featureId(Term typed) {
    String prefix = layer.name() + ".";
    return typed.constant instanceof String text && text.startsWith(prefix)
        ? Term.constant(Kind.TEXT, text, text.substring(prefix.length()))
        : typed;
  }

  private Term find(String name) {
    if (!has(name)) {
      if (Stream.of(layer.geometryColumn(), "geom", "the_geom", "geometry")
          .anyMatch(name::equalsIgnoreCase)) {
        return GEOMETRY;
      } else if (name.equalsIgnoreCase("fid")) {
        return FEATURE_ID;
      }
    }
    int field = layer.field(name);
    Kind kind =
        switch (layer.type(field)) {
          case BOOLEAN -> Kind.BOOLEAN;
          case INTEGER, REAL -> Kind.NUMBER;
          case DATE, TIMESTAMP -> Kind.TIME;
          case TEXT, BLOB -> Kind.TEXT;
        };
    return new Term(kind, name, row -> row.value(field));
  }
}
