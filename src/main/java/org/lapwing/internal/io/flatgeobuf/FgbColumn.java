package org.lapwing.internal.io.flatgeobuf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.records.UntypedValues;

/**
 * A column of a FlatGeobuf file.
 *
 * @param width the most characters in a text; 0 if that is not stated
 * @param isDate whether the values are dates alone. The format has no type for those, so Lapwing
 *     says so in the metadata of a column of timestamps.
 */
record FgbColumn(String name, Kind kind, int width, boolean isDate) {
  private static final int NAME = 0;
  private static final int TYPE = 1;
  private static final int WIDTH = 4;
  private static final int METADATA = 10;
  private static final String DATES = "{\"type\":\"date\"}";

  /** The format's types, in the order of their codes. */
  enum Kind {
    BYTE(1, FieldType.INTEGER),
    UBYTE(1, FieldType.INTEGER),
    BOOL(1, FieldType.BOOLEAN),
    SHORT(2, FieldType.INTEGER),
    USHORT(2, FieldType.INTEGER),
    INT(4, FieldType.INTEGER),
    UINT(4, FieldType.INTEGER),
    LONG(8, FieldType.INTEGER),
    ULONG(8, FieldType.INTEGER),
    FLOAT(4, FieldType.REAL),
    DOUBLE(8, FieldType.REAL),
    STRING(0, FieldType.TEXT),
    JSON(0, FieldType.TEXT),
    DATETIME(0, FieldType.TIMESTAMP),
    BINARY(0, FieldType.BLOB);

    /** The size of a value; 0 if each value starts with its own. */
    final int bytes;

    final FieldType type;

    Kind(int bytes, FieldType type) {
      this.bytes = bytes;
      this.type = type;
    }
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  /** The columns in a field of a header or a feature. */
  static List<FgbColumn> list(FlatTable owner, int field) {
    int vector = owner.vector(field, Integer.BYTES);
    List<FgbColumn> columns = new ArrayList<>();
    long characters = 0;
    for (int n = 0; n < owner.length(vector); n++) {
      FlatTable column = owner.element(vector, n);
      Kind kind = KINDS.get(column.unsignedByte(TYPE));
      String name = column.string(NAME);
      String metadata = kind == Kind.DATETIME ? column.string(METADATA) : "";
      // Columns that share one long text would take far more memory than the file.
      characters += name.length() + metadata.length();
      Objects.checkIndex(characters, 4L * owner.buffer().limit());
      columns.add(
          new FgbColumn(name, kind, Math.max(0, column.integer(WIDTH)), metadata.equals(DATES)));
    }
    return columns;
  }

  /** The column that holds a field's values, if they are all of its type. */
  static FgbColumn of(Field field) {
    DeclaredType declared = field.declared();
    Kind kind =
        switch (field.type()) {
          case BOOLEAN -> Kind.BOOL;
          case INTEGER ->
              declared != null && declared.bitsOf(field.type()) <= 32 ? Kind.INT : Kind.LONG;
          case REAL -> Kind.DOUBLE;
          case TEXT -> Kind.STRING;
          case DATE, TIMESTAMP -> Kind.DATETIME;
          case BLOB -> Kind.BINARY;
        };
    int width = kind == Kind.STRING && declared != null ? declared.width() : 0;
    return new FgbColumn(field.name(), kind, width, field.type() == FieldType.DATE);
  }

  /** This column, or else a wider one that holds the value too. Text holds anything. */
  FgbColumn holding(Object value) {
    if (kind != Kind.STRING && !type().holds(value)) {
      return new FgbColumn(name, Kind.STRING, 0, false);
    } else if (kind == Kind.INT && value instanceof Long number && number != number.intValue()) {
      return new FgbColumn(name, Kind.LONG, 0, false);
    } else if (width > 0 && value instanceof String text && text.length() > width) {
      return new FgbColumn(name, kind, text.length(), false);
    }
    return this;
  }

  FieldType type() {
    return isDate ? FieldType.DATE : kind.type;
  }

  Field field(String fieldName) {
    // An unsigned number needs the next larger signed one.
    int bits = Math.min(64, kind.bytes * (kind.name().startsWith("U") ? 16 : 8));
    return new Field(
        fieldName,
        type(),
        new DeclaredType("fgb", kind.name(), kind == Kind.STRING ? width : 0, 0, bits));
  }

  /** The value at a place in a feature, whose size has been checked. */
  Object read(FlatTable feature, int at) {
    ByteBuffer in = feature.buffer();
    return switch (kind) {
      case BOOL -> Boolean.valueOf(in.get(at) != 0);
      case BYTE -> Long.valueOf(in.get(at));
      case UBYTE -> Long.valueOf(Byte.toUnsignedLong(in.get(at)));
      case SHORT -> Long.valueOf(in.getShort(at));
      case USHORT -> Long.valueOf(Short.toUnsignedLong(in.getShort(at)));
      case INT -> Long.valueOf(in.getInt(at));
      case UINT -> Long.valueOf(Integer.toUnsignedLong(in.getInt(at)));
      case LONG -> Long.valueOf(in.getLong(at));
      case ULONG ->
          in.getLong(at) < 0 ? Long.toUnsignedString(in.getLong(at)) : (Object) in.getLong(at);
      case FLOAT -> Double.valueOf(in.getFloat(at));
      case DOUBLE -> Double.valueOf(in.getDouble(at));
      case STRING, JSON, DATETIME ->
          UntypedValues.as(type(), feature.text(at + Integer.BYTES, in.getInt(at)));
      case BINARY -> {
        byte[] bytes = new byte[in.getInt(at)];
        in.get(at + Integer.BYTES, bytes);
        yield bytes;
      }
    };
  }

  void write(FlatBuilder out, int from) {
    int[] places = out.table(from, 4, 1, 0, 0, width > 0 ? 4 : 0, 0, 0, 0, 0, 0, isDate ? 4 : 0);
    out.buffer().put(places[TYPE], (byte) KINDS.indexOf(kind));
    out.string(places[NAME], name);
    if (width > 0) {
      out.buffer().putInt(places[WIDTH], width);
    }
    if (isDate) {
      out.string(places[METADATA], DATES);
    }
  }
}
