package org.lapwing.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.LosslessText;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.text.JsonTree;
import org.lapwing.text.ValueText;

/**
 * Turns Spark's types and values into those that Lapwing reads from the same Parquet column, and
 * back.
 */
final class SparkValues {
  private static final Map<DataType, FieldType> TYPES =
      Map.ofEntries(
          Map.entry(DataTypes.BooleanType, FieldType.BOOLEAN),
          Map.entry(DataTypes.ByteType, FieldType.INTEGER),
          Map.entry(DataTypes.ShortType, FieldType.INTEGER),
          Map.entry(DataTypes.IntegerType, FieldType.INTEGER),
          Map.entry(DataTypes.LongType, FieldType.INTEGER),
          Map.entry(DataTypes.FloatType, FieldType.REAL),
          Map.entry(DataTypes.DoubleType, FieldType.REAL),
          Map.entry(DataTypes.DateType, FieldType.DATE),
          Map.entry(DataTypes.TimestampType, FieldType.TIMESTAMP),
          Map.entry(DataTypes.TimestampNTZType, FieldType.TIMESTAMP),
          Map.entry(DataTypes.BinaryType, FieldType.BLOB),
          Map.entry(DataTypes.NullType, FieldType.TEXT));

  private SparkValues() {}

  /** A list or a map is JSON text. */
  static FieldType typeOf(DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal.scale() == 0 ? FieldType.INTEGER : FieldType.REAL;
    }
    return TYPES.getOrDefault(type, FieldType.TEXT);
  }

  static boolean canRead(DataType type) {
    if (type instanceof ArrayType list) {
      return canRead(list.elementType());
    } else if (type instanceof MapType map) {
      return canRead(map.keyType()) && canRead(map.valueType());
    } else if (type instanceof StructType struct) {
      return Stream.of(struct.fields()).map(StructField::dataType).allMatch(SparkValues::canRead);
    }
    return TYPES.containsKey(type) || type instanceof StringType || type instanceof DecimalType;
  }

  /** A value of a {@link RawFeature}, or a list or a map of them. */
  static @Nullable Object read(SpecializedGetters row, int at, DataType type) {
    Object value = row.isNullAt(at) ? null : row.get(at, type);
    if (value instanceof UTF8String text) {
      String plain = text.toString();
      return plain.indexOf(LosslessText.REPLACEMENT) < 0
          ? plain
          : LosslessText.decode(text.getBytes(), 0, text.numBytes(), UTF_8);
    } else if (value instanceof Integer days && type instanceof DateType) {
      return LocalDate.ofEpochDay(days);
    } else if (value instanceof Long micros && typeOf(type) == FieldType.TIMESTAMP) {
      return time(Instant.EPOCH.plus(micros, ChronoUnit.MICROS), type instanceof TimestampType);
    } else if (value instanceof Float single) {
      return Double.valueOf(NumberOutput.toString(single, true));
    } else if (value instanceof Decimal decimal) {
      BigDecimal exact = decimal.toJavaBigDecimal();
      return exact.scale() != 0
          ? (Object) exact.doubleValue()
          : exact.unscaledValue().bitLength() < Long.SIZE
              ? (Object) exact.longValue()
              : exact.toString();
    } else if (value instanceof Number number) {
      return value instanceof Double ? value : (Object) number.longValue();
    }
    return value == null || TYPES.containsKey(type) ? value : nested(value, type);
  }

  private static Object nested(Object value, DataType type) {
    if (value instanceof ArrayData list) {
      return items(list, ((ArrayType) type).elementType());
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (value instanceof MapData map) {
      Iterator<@Nullable Object> values =
          items(map.valueArray(), ((MapType) type).valueType()).iterator();
      for (Object key : items(map.keyArray(), ((MapType) type).keyType())) {
        members.put(ValueText.of(Objects.requireNonNull(key)), values.next());
      }
    } else {
      for (StructField member : ((StructType) type).fields()) {
        members.put(
            member.name(), stored(read((InternalRow) value, members.size(), member.dataType())));
      }
    }
    return members;
  }

  private static List<@Nullable Object> items(ArrayData list, DataType type) {
    List<@Nullable Object> items = new ArrayList<>();
    while (items.size() < list.numElements()) {
      items.add(stored(read(list, items.size(), type)));
    }
    return items;
  }

  /** A value as one of its field, whose type may be wider than that of its own part. */
  static @Nullable Object fitted(@Nullable Object value, FieldType type, boolean zoned) {
    if (value instanceof Long integer && type != FieldType.INTEGER) {
      // Spark reads a time in nanoseconds only as a number.
      return type == FieldType.REAL
          ? (Object) integer.doubleValue()
          : time(Instant.EPOCH.plusNanos(integer), zoned);
    }
    return value instanceof List || value instanceof Map ? JsonTree.text(value) : value;
  }

  static Object time(Instant time, boolean zoned) {
    return zoned ? time : LocalDateTime.ofInstant(time, ZoneOffset.UTC);
  }

  /** A value as {@link Rows#storedValue} gives it. */
  static @Nullable Object stored(@Nullable Object value) {
    if (value instanceof Instant time) {
      return new StoredTime(LocalDateTime.ofInstant(time, ZoneOffset.UTC), ZoneOffset.UTC, null);
    }
    return value instanceof LocalDateTime time ? new StoredTime(time, null, null) : value;
  }

  static DataType sparkType(FieldType type, boolean zoned) {
    return switch (type) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INTEGER -> DataTypes.LongType;
      case REAL -> DataTypes.DoubleType;
      case TEXT -> DataTypes.StringType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> zoned ? DataTypes.TimestampType : DataTypes.TimestampNTZType;
      case BLOB -> DataTypes.BinaryType;
    };
  }
}
