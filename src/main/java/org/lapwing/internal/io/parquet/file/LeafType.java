package org.lapwing.internal.io.parquet.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.io.spi.LosslessText;

/**
 * What the stored values of a column mean, by its logical type or else its older converted type.
 *
 * @param reader gives the value of an entry that is not null: a timestamp as a {@link StoredTime},
 *     and an integer that no long holds as its text
 */
public record LeafType(FieldType type, Function<ColumnCursor, Object> reader) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long MILLIS = 1_000;
  private static final long MICROS = 1_000_000;
  private static final long NANOS = 1_000_000_000;
  private static final int MOST_DECIMALS = 1_000;

  public static LeafType of(ColumnNode leaf) {
    SchemaElement element = leaf.element();
    LogicalType logical = Objects.requireNonNullElseGet(element.logicalType, LogicalType::new);
    String converted = String.valueOf(element.converted_type);
    int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().scale : element.scale;
    boolean decimal =
        (logical.isSetDECIMAL() || converted.equals("DECIMAL"))
            && scale >= 0
            && scale <= MOST_DECIMALS;
    return switch (element.type) {
      case BOOLEAN -> new LeafType(FieldType.BOOLEAN, at -> at.bits() != 0);
      // The float 0.1 becomes the double 0.1, so that a filter finds the number that people see.
      case FLOAT ->
          new LeafType(
              FieldType.REAL, at -> Double.valueOf(NumberOutput.toString((float) at.real(), true)));
      case DOUBLE -> new LeafType(FieldType.REAL, ColumnCursor::real);
      case INT96 -> new LeafType(FieldType.TIMESTAMP, LeafType::int96);
      case INT32, INT64 -> {
        ToLongFunction<ColumnCursor> signed =
            element.type == Type.INT32 ? at -> (int) at.bits() : ColumnCursor::bits;
        yield decimal
            ? decimal(scale, at -> BigInteger.valueOf(signed.applyAsLong(at)))
            : integer(element.type, logical, converted, signed);
      }
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          decimal
              ? decimal(
                  scale, at -> at.start() == at.end() ? BigInteger.ZERO : new BigInteger(copy(at)))
              : binary(
                  logical, converted, element.type == Type.BYTE_ARRAY ? 0 : element.type_length);
    };
  }

  /** Whether a column holds times that have a zone. */
  public static boolean isZoned(ColumnNode leaf) {
    return of(leaf).type == FieldType.TIMESTAMP
        && isZoned(Objects.requireNonNullElseGet(leaf.element().logicalType, LogicalType::new));
  }

  private static boolean isZoned(LogicalType time) {
    return !time.isSetTIMESTAMP() || time.getTIMESTAMP().isAdjustedToUTC;
  }

  private static LeafType decimal(int scale, Function<ColumnCursor, BigInteger> unscaled) {
    return scale == 0
        ? new LeafType(
            FieldType.INTEGER,
            unscaled.andThen(
                all -> all.bitLength() < Long.SIZE ? (Object) all.longValue() : all.toString()))
        : new LeafType(
            FieldType.REAL, unscaled.andThen(all -> new BigDecimal(all, scale).doubleValue()));
  }

  private static LeafType integer(
      Type stored, LogicalType logical, String converted, ToLongFunction<ColumnCursor> signed) {
    long convertedUnit = converted.endsWith("MILLIS") ? MILLIS : MICROS;
    if (stored == Type.INT32 && (logical.isSetDATE() || converted.equals("DATE"))) {
      return new LeafType(FieldType.DATE, at -> LocalDate.ofEpochDay(signed.applyAsLong(at)));
    } else if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      long unit = logical.isSetTIMESTAMP() ? perSecond(logical.getTIMESTAMP().unit) : convertedUnit;
      boolean zoned = isZoned(logical);
      return new LeafType(
          FieldType.TIMESTAMP,
          at -> new StoredTime(since1970(at.bits(), unit), zoned ? ZoneOffset.UTC : null, null));
    } else if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      long unit = logical.isSetTIME() ? perSecond(logical.getTIME().unit) : convertedUnit;
      return new LeafType(
          FieldType.TEXT,
          at -> DateTimeFormatter.ISO_LOCAL_TIME.format(since1970(signed.applyAsLong(at), unit)));
    } else if (logical.isSetINTEGER()
        ? logical.getINTEGER().isSigned
        : !converted.startsWith("UINT")) {
      return new LeafType(FieldType.INTEGER, signed::applyAsLong);
    } else if (stored == Type.INT32) {
      return new LeafType(FieldType.INTEGER, at -> Integer.toUnsignedLong((int) at.bits()));
    }
    return new LeafType(
        FieldType.INTEGER,
        at -> at.bits() < 0 ? Long.toUnsignedString(at.bits()) : (Object) at.bits());
  }

  private static LeafType binary(LogicalType logical, String converted, int width) {
    if (logical.isSetSTRING()
        || logical.isSetENUM()
        || logical.isSetJSON()
        || List.of("UTF8", "ENUM", "JSON").contains(converted)) {
      return new LeafType(FieldType.TEXT, LeafType::text);
    } else if (logical.isSetUUID() && width == 2 * Long.BYTES) {
      return new LeafType(
          FieldType.TEXT,
          at -> new UUID(view(at).getLong(), view(at).getLong(at.start() + Long.BYTES)).toString());
    } else if (logical.isSetFLOAT16() && width == Short.BYTES) {
      return new LeafType(
          FieldType.REAL, at -> half(view(at).order(ByteOrder.LITTLE_ENDIAN).getShort()));
    }
    return new LeafType(FieldType.BLOB, LeafType::copy);
  }

  private static long perSecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
  }

  private static LocalDateTime since1970(long count, long perSecond) {
    int nanos = (int) (Math.floorMod(count, perSecond) * (NANOS / perSecond));
    return LocalDateTime.ofEpochSecond(Math.floorDiv(count, perSecond), nanos, ZoneOffset.UTC);
  }

  /** Spark's and Hive's timestamp: nanoseconds into a day, and a Julian day. */
  private static StoredTime int96(ColumnCursor at) {
    ByteBuffer in = view(at).order(ByteOrder.LITTLE_ENDIAN);
    return new StoredTime(
        since1970(in.getLong(), NANOS).plusDays(in.getInt() - JULIAN_DAY_OF_1970),
        ZoneOffset.UTC,
        null);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }

  private static String text(ColumnCursor at) {
    String text = new String(at.bytes(), at.start(), at.end() - at.start(), StandardCharsets.UTF_8);
    return text.indexOf(LosslessText.REPLACEMENT) < 0
        ? text
        : LosslessText.decode(at.bytes(), at.start(), at.end(), StandardCharsets.UTF_8);
  }

  private static byte[] copy(ColumnCursor at) {
    return Arrays.copyOfRange(at.bytes(), at.start(), at.end());
  }

  private static ByteBuffer view(ColumnCursor at) {
    return ByteBuffer.wrap(at.bytes(), at.start(), at.end() - at.start());
  }
}
