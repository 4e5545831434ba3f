package org.lapwing.internal.store;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Date;
import java.util.Locale;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.util.Converters;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.geotools.Bindings;
import org.lapwing.model.LapwingException;
import org.lapwing.text.ValueText;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * Brings a caller's values to the types of a layer, or refuses them. GeoTools's own conversion
 * would make 2 of 2.5, and null of a line in a layer of polygons.
 */
@SuppressWarnings("JavaUtilDate")
final class Conversions {
  private Conversions() {}

  /** A copy of the geometry, wrapped or unwrapped where the layer's type asks for that. */
  static @Nullable Geometry geometry(@Nullable Object value, SimpleFeatureType layer) {
    if (value == null) {
      return null;
    }
    Class<?> binding = layer.getGeometryDescriptor().getType().getBinding();
    Geometry given = Converters.convert(value, Geometry.class);
    if (given != null) {
      for (Geometry form :
          new Geometry[] {
            given, single(given), Bindings.geometryType(binding).wrap(single(given))
          }) {
        if (binding.isInstance(form)) {
          return form.copy();
        }
      }
      // Many files declare single geometries and hold both kinds, so the format's editor decides.
      if (given.getGeometryType().equals("Multi" + binding.getSimpleName())) {
        return given.copy();
      }
    }
    throw LapwingException.of(
        "%s holds the type %s, and cannot hold this %s. Create a layer of the type Geometry.",
        layer.getTypeName(), binding.getSimpleName(), value.getClass().getSimpleName());
  }

  private static Geometry single(Geometry geometry) {
    if (geometry instanceof GeometryCollection && geometry.getNumGeometries() == 1) {
      return geometry.getGeometryN(0);
    }
    return geometry.isEmpty()
        ? geometry.getFactory().createEmpty(geometry.getDimension())
        : geometry;
  }

  /** A feature's attribute as the value of a field. */
  static @Nullable Object value(
      SimpleFeature feature, String attribute, Field field, SimpleFeatureType layer) {
    Object value = feature.getAttribute(attribute);
    if (value == null) {
      return null;
    }
    StoredTime time = Bindings.storedTime(feature, attribute);
    if (time != null && (field.type() == FieldType.TIMESTAMP || field.type() == FieldType.TEXT)) {
      return field.type() == FieldType.TEXT ? time.toString() : time;
    }
    try {
      return convert(value, field.type());
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
      throw LapwingException.of(
          unfit,
          "%s: the %s field %s cannot hold \"%.60s\". Convert the value first.",
          layer.getTypeName(),
          field.type().name().toLowerCase(Locale.ROOT),
          field.name(),
          value);
    }
  }

  private static Object convert(Object value, FieldType type) {
    FieldType kind = Bindings.fieldType(value.getClass());
    Object own = require(Bindings.toTable(value, kind));
    String text = value instanceof BigDecimal exact ? exact.toPlainString() : ValueText.of(own);
    return switch (type) {
      case TEXT -> text;
      case INTEGER ->
          own instanceof Boolean truth ? (truth ? 1L : 0L) : new BigDecimal(text).longValueExact();
      case REAL -> kind == type ? own : real(text, kind);
      case BOOLEAN -> truth(text);
      case DATE -> value instanceof Date time ? day(time) : LocalDate.parse(text);
      case TIMESTAMP ->
          kind == type
              ? own
              : require(Bindings.toTable(Converters.convert(value, Timestamp.class), type));
      case BLOB -> require(value instanceof byte[] bytes ? bytes.clone() : null);
    };
  }

  private static Object real(String text, FieldType kind) {
    BigDecimal exact = new BigDecimal(text);
    double near = exact.doubleValue();
    return require(
        kind != FieldType.INTEGER || new BigDecimal(near).compareTo(exact) == 0 ? near : null);
  }

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }

  /**
   * Scripts use a plain {@code Date} for a day, but a {@code Timestamp} with a time of day is
   * refused.
   */
  private static Object day(Date date) {
    boolean timed =
        date instanceof Timestamp time
            && !time.toLocalDateTime().toLocalTime().equals(LocalTime.MIN);
    return require(timed ? null : Bindings.toTable(date, FieldType.DATE));
  }

  private static Object require(@Nullable Object converted) {
    if (converted == null) {
      throw new IllegalArgumentException("The value would be lost.");
    }
    return converted;
  }
}
