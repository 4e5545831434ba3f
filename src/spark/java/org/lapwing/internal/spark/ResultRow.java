package org.lapwing.internal.spark;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

/**
 * A row of a written layer. It never leaves the task that made it.
 *
 * @param zoned the fields whose times have a zone
 * @param values each time is an Instant; null for a mere note that the layer exists
 */
record ResultRow(
    Schema layer,
    Set<String> zoned,
    @Nullable Geometry geometry,
    @Nullable Object @Nullable [] values) {
  static final String PAIRS = "overlaps";

  /** The layers of a result, with the main one first. */
  static final List<String> LAYERS =
      Stream.concat(ResultFile.family(PAIRS).stream(), Stream.of(ResultFile.PROBLEMS)).toList();

  /**
   * Takes values as a {@link TableWriter} does. No tile knows that another needs a column to be
   * text, so a misfit is refused.
   */
  static ResultRow of(
      Schema layer, Set<String> zoned, @Nullable Geometry geometry, @Nullable Object[] given) {
    @Nullable Object[] values = given.clone();
    for (int i = 0; i < values.length; i++) {
      Field field = layer.fields().get(i);
      Object value = values[i] instanceof StoredTime time ? time.instant() : values[i];
      if (value != null && !field.type().holds(value)) {
        throw LapwingException.of(
            "The value %s does not fit the column %s. Store it as text, or leave it out with %s.",
            value, field.name(), OptionKey.KEEP);
      }
      values[i] = value;
    }
    return new ResultRow(layer, zoned, geometry, values);
  }

  /** Its values, and then its geometry as well-known binary. */
  Row toSpark() {
    @Nullable Object[] cells = new Object[layer.fields().size() + 1];
    for (int field = 0; field < cells.length - 1; field++) {
      cells[field] = value(field);
    }
    cells[cells.length - 1] =
        geometry == null
            ? null
            : new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN)
                .write(layer.geometryType().wrap(geometry));
    return RowFactory.create(cells);
  }

  /** The value of a field as a {@link RawFeature} has it. */
  @Nullable Object value(int field) {
    Object value = Objects.requireNonNull(values)[field];
    return value instanceof Instant time
        ? SparkValues.time(time, zoned.contains(layer.fields().get(field).name()))
        : value;
  }
}
