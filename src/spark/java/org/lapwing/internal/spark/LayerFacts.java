package org.lapwing.internal.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.load.Source;
import org.lapwing.model.LayerOptions;
import org.lapwing.text.SpanSpelling;
import org.locationtech.jts.geom.Envelope;

/**
 * What holds for a whole layer, and so must be the same in every tile.
 *
 * @param types the fields in their order
 * @param zoned the fields whose times have a zone
 * @param shownId as {@link Table#shownIdField}
 * @param bounds as {@link Table#bounds}
 * @param spellings as {@link Table#spellingsOfWhole}
 */
record LayerFacts(
    String name,
    String label,
    Map<String, FieldType> types,
    Set<String> zoned,
    @Nullable String shownId,
    Shapes shapes,
    Envelope bounds,
    @Nullable List<SpanSpelling> spellings)
    implements Serializable {

  /**
   * The column of geometries.
   *
   * @param spherical whether edges are great circles
   */
  record Shapes(String column, String wkt, int epsg, @Nullable Double epoch, boolean spherical)
      implements Serializable {
    /** The user's CRS replaces the stated one here, since its file may be on the driver alone. */
    static Shapes of(GeoColumn stated, LayerOptions options) {
      Crs crs = options.crs().map(Crs::parse).orElse(stated.crs());
      Double epoch = crs.isSameAs(stated.crs()) ? stated.epoch() : null;
      return new Shapes(stated.name(), crs.wkt(), crs.epsg().orElse(0), epoch, stated.spherical());
    }
  }

  LayerFacts with(Envelope box, @Nullable List<SpanSpelling> spelt) {
    return new LayerFacts(name, label, types, zoned, shownId, shapes, box, spelt);
  }

  /** Some rows as a source. Only a {@code filtered} one knows the user's filter. */
  Source source(Iterable<RawFeature> rows, LayerOptions given, boolean filtered) {
    LayerOptions options =
        LayerOptions.defaults().withSkipUnreadable(true).withInclusiveEnd(given.inclusiveEnd());
    options = given.where().filter(where -> filtered).map(options::withWhere).orElse(options);
    options = given.idField().map(options::withIdField).orElse(options);
    options = given.longEdges().map(options::withLongEdges).orElse(options);
    for (List<String> span : given.spans()) {
      options =
          span.size() == 1
              ? options.withSpan(span.get(0))
              : options.withSpan(span.get(0), span.get(1));
    }
    return Source.of(new RawTable(this, rows), options);
  }

  Schema schema() {
    List<Field> fields =
        types.entrySet().stream()
            .map(field -> new Field(field.getKey(), field.getValue()))
            .toList();
    return new Schema(
        name, GeometryType.GEOMETRY, Crs.ofWkt(shapes.wkt, shapes.epsg), fields, shapes.epoch);
  }
}
