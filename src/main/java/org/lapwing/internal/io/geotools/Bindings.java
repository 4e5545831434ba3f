package org.lapwing.internal.io.geotools;

import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.Set;
import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Converts between the classes that GeoTools binds attributes to, and a table's types. */
@SuppressWarnings("JavaUtilDate") // GeoTools's filters compare these, and not java.time's.
public final class Bindings {
  private static final Set<Class<?>> INTEGERS =
      Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);
  private static final Set<Class<?>> TIMES =
      Set.of(Instant.class, LocalDateTime.class, OffsetDateTime.class, ZonedDateTime.class);

  private static final String TIME_KEY = "org.lapwing.time.";

  private Bindings() {}

  static Class<?> of(FieldType type) {
    return switch (type) {
      case DATE -> java.sql.Date.class;
      case TIMESTAMP -> Timestamp.class;
      default -> type.valueClass();
    };
  }

  static Class<? extends Geometry> of(GeometryType type) {
    return switch (type) {
      case POINT -> Point.class;
      case LINESTRING -> LineString.class;
      case POLYGON -> Polygon.class;
      case MULTIPOINT -> MultiPoint.class;
      case MULTILINESTRING -> MultiLineString.class;
      case MULTIPOLYGON -> MultiPolygon.class;
      case GEOMETRYCOLLECTION -> GeometryCollection.class;
      case NONE, GEOMETRY -> Geometry.class;
    };
  }

  public static GeometryType geometryType(Class<?> binding) {
    return Arrays.stream(GeometryType.values())
        .filter(type -> type != GeometryType.NONE && of(type) == binding)
        .findFirst()
        .orElse(GeometryType.GEOMETRY);
  }

  /** What has no type of its own is text. */
  public static FieldType fieldType(Class<?> binding) {
    if (binding == Boolean.class) {
      return FieldType.BOOLEAN;
    } else if (Number.class.isAssignableFrom(binding)) {
      return INTEGERS.contains(binding) ? FieldType.INTEGER : FieldType.REAL;
    } else if (binding == java.sql.Date.class || binding == LocalDate.class) {
      return FieldType.DATE;
    } else if ((Date.class.isAssignableFrom(binding) && binding != Time.class)
        || TIMES.contains(binding)) {
      return FieldType.TIMESTAMP;
    }
    return binding == byte[].class ? FieldType.BLOB : FieldType.TEXT;
  }

  public static @Nullable Object toGeoTools(@Nullable Object value) {
    if (value instanceof LocalDate date) {
      return java.sql.Date.valueOf(date);
    }
    if (value instanceof StoredTime time) {
      return Timestamp.from(time.instant());
    }
    return value instanceof Instant instant ? Timestamp.from(instant) : value;
  }

  /** The value in the type's class, or else its text. */
  public static @Nullable Object toTable(@Nullable Object value, FieldType type) {
    if (value == null || type.valueClass().isInstance(value)) {
      return value;
    }
    if (type == FieldType.INTEGER && INTEGERS.contains(value.getClass())) {
      boolean fits = !(value instanceof BigInteger big) || big.bitLength() < Long.SIZE;
      return fits ? (Object) ((Number) value).longValue() : value.toString();
    } else if (type == FieldType.REAL && value instanceof Number number) {
      // By way of its text, the float 0.1 stays 0.1.
      return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
    } else if (type == FieldType.DATE && value instanceof Date date) {
      return new java.sql.Date(date.getTime()).toLocalDate();
    }
    return type == FieldType.TIMESTAMP ? instant(value) : value.toString();
  }

  private static Object instant(Object value) {
    if (value instanceof Date date) {
      return date instanceof Timestamp ? date.toInstant() : Instant.ofEpochMilli(date.getTime());
    }
    StoredTime time = withOffset(value);
    return time == null ? value.toString() : time.instant();
  }

  /** A {@code Timestamp} has no offset, so a feature keeps the stored time in its user data. */
  static void remember(SimpleFeature feature, String attribute, StoredTime time) {
    feature.getUserData().put(TIME_KEY + attribute, time);
  }

  /** An attribute's time with its offset, or its lack of one; null if that is not known. */
  public static @Nullable StoredTime storedTime(SimpleFeature feature, String attribute) {
    Object value = feature.getAttribute(attribute);
    if (value instanceof Timestamp time
        && feature.hasUserData()
        && feature.getUserData().get(TIME_KEY + attribute) instanceof StoredTime stored) {
      return stored.instant().equals(time.toInstant()) ? stored : null;
    }
    return withOffset(value);
  }

  private static @Nullable StoredTime withOffset(@Nullable Object value) {
    Object fixed = value instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : value;
    if (fixed instanceof OffsetDateTime time) {
      return new StoredTime(time.toLocalDateTime(), time.getOffset(), null);
    }
    return value instanceof LocalDateTime local ? new StoredTime(local, null, null) : null;
  }
}
