package org.lapwing.internal.io.csv;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.DeclaredType;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.records.UntypedValues;
import org.lapwing.text.Decimals;
import org.lapwing.text.csv.CsvTable;

/** A column's type, which a .csvt states or its values show, and the reading of its cells. */
final class CsvColumn {
  private static final Pattern DECLARATION =
      Pattern.compile("(\\w+) *(?:\\((?:(\\d{1,9})[.\\d]*|(\\w+))\\))?");

  /** Codes such as {@code 007}, {@code +4930} and {@code 12E3}, which a number would not keep. */
  private static final Pattern CODE = Pattern.compile("-?0\\d.*|\\+\\d+|\\d+[eE]\\d+");

  /** What a spreadsheet shows where a formula fails, such as {@code #DIV/0!}. */
  private static final Pattern FAILURE = Pattern.compile("#[A-Z/0]+[!?]");

  private static final Pattern INFINITY = Pattern.compile("(?i)-?inf(inity)?");

  private final @Nullable Field declared;
  private final boolean isOrdinate;
  private final Decimals own;
  private Decimals decimals;
  private @Nullable FieldType type;
  private boolean filled;
  private boolean fractional;

  /**
   * For a point and for a comma: whether a number has one, and a number in which it may be either.
   */
  private final boolean[] hasMark = new boolean[2];

  private final @Nullable String[] doubtful = new String[2];

  /**
   * Starts a column.
   *
   * @param declaration its cell in the .csvt; null if there is none
   * @param isOrdinate whether it is x or y, whose numbers count whatever else it holds
   */
  CsvColumn(@Nullable String declaration, boolean isOrdinate, char separator) {
    declared = declaration == null ? null : declared(declaration);
    this.isOrdinate = isOrdinate;
    own = CsvTable.decimalsFor(separator);
    decimals = own;
  }

  /** GDAL's names for types. Null for one that is not known. */
  private static @Nullable Field declared(String declaration) {
    Matcher parts = DECLARATION.matcher(declaration.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return null;
    }
    String subtype = Objects.requireNonNullElse(parts.group(3), "");
    FieldType type =
        switch (parts.group(1)) {
          case "integer", "integer64" ->
              subtype.equals("boolean") ? FieldType.BOOLEAN : FieldType.INTEGER;
          case "real", "coordx", "coordy", "point" -> FieldType.REAL;
          case "date" -> FieldType.DATE;
          case "datetime" -> FieldType.TIMESTAMP;
          default -> FieldType.TEXT;
        };
    int width =
        type == FieldType.TEXT && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : 0;
    int bits =
        subtype.equals("int16")
            ? 16
            : subtype.equals("float32") || parts.group(1).equals("integer") ? 32 : 0;
    return new Field("", type, new DeclaredType("csv", declaration, width, 0, bits));
  }

  /** Whether a further cell could change anything. */
  boolean isOpen() {
    FieldType known = declared == null ? type : declared.type();
    return !filled
        || isOrdinate
        || (declared == null
            ? known != FieldType.TEXT
            : known == FieldType.REAL || known == FieldType.INTEGER);
  }

  /** Takes every number for an integer, until {@link #settle} knows the decimal mark. */
  void observe(String cell) {
    filled |= !cell.isEmpty();
    if (isPlainInteger(cell)) {
      type = UntypedValues.wider(type, FieldType.INTEGER);
    } else if (own.observe(cell)) {
      observeNumber(cell);
    } else if (INFINITY.matcher(cell).matches()) {
      fractional = true;
      type = UntypedValues.wider(type, FieldType.INTEGER);
    } else if (!Decimals.isNoValue(cell) && !FAILURE.matcher(cell).matches()) {
      boolean truth = cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
      type = UntypedValues.wider(type, truth ? FieldType.BOOLEAN : UntypedValues.typeOf(cell));
    }
  }

  /** Whether it has the digits that {@link Long#toString} would give. */
  private static boolean isPlainInteger(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    int digits = cell.length() - first;
    for (int at = first; at < cell.length(); at++) {
      if (cell.charAt(at) < '0' || cell.charAt(at) > '9') {
        return false;
      }
    }
    return digits > 0
        && (digits == 1 || cell.charAt(first) != '0')
        && (digits < 19 || (digits == 19 && new BigInteger(cell).bitLength() < Long.SIZE));
  }

  private void observeNumber(String cell) {
    boolean marked = false;
    for (int mark = 0; mark < 2; mark++) {
      if (cell.indexOf(".,".charAt(mark)) >= 0) {
        marked = true;
        hasMark[mark] = true;
        if (doubtful[mark] == null && new Decimals(false).isAmbiguous(cell)) {
          doubtful[mark] = cell;
        }
      }
    }
    boolean exponent = cell.indexOf('e') >= 0 || cell.indexOf('E') >= 0;
    fractional |= exponent;
    // A double would not keep the digits of a longer integer.
    boolean isCode =
        CODE.matcher(cell).matches()
            || (!marked && !exponent && Math.abs(own.parse(cell)) >= 0x1p53);
    type = UntypedValues.wider(type, isCode ? FieldType.TEXT : FieldType.INTEGER);
  }

  /** Tells the file what this column shows about the decimal mark. */
  void teach(Decimals file) {
    if (isOrdinate || type == FieldType.INTEGER) {
      file.learn(own);
    }
  }

  /**
   * Fixes the type, once all cells have been observed.
   *
   * @return a number that can be read in two ways, which makes the column one of text; or null
   */
  @Nullable String settle(Decimals file) {
    decimals = own.isSettled() || (hasMark[0] && hasMark[1]) ? own : file;
    if (declared != null) {
      type = declared.type();
    } else if (type == FieldType.INTEGER
        && (fractional
            || (hasMark[0] && hasMark[1])
            || hasMark[decimals.hasDecimalComma() ? 1 : 0])) {
      type = FieldType.REAL;
    }
    for (String number : doubtful) {
      if (number != null
          && (isOrdinate || type == FieldType.INTEGER || type == FieldType.REAL)
          && decimals.isAmbiguous(number)) {
        type = FieldType.TEXT;
        return number;
      }
    }
    return null;
  }

  boolean isFilled() {
    return filled;
  }

  private FieldType type() {
    return type == null ? FieldType.TEXT : type;
  }

  Field field(String name) {
    return declared != null && declared.type() == type()
        ? declared.named(name)
        : new Field(name, type());
  }

  /** NaN for what is no number. */
  double number(String cell) {
    return decimals.parse(cell);
  }

  /** The value of a cell. Text that is declared as such keeps the spaces within its quotes. */
  @Nullable Object read(CsvSplitter row, int position) {
    boolean exact = declared != null && type() == FieldType.TEXT && row.isQuoted(position);
    String cell = exact ? row.text(position) : row.cell(position);
    if (cell.isEmpty()) {
      return null;
    } else if (type() == FieldType.TEXT) {
      return CsvTable.unguarded(cell);
    }
    Object value = typed(cell);
    return value instanceof String && Decimals.isNoValue(cell) ? null : value;
  }

  /** The cell as the column's type, or itself if it does not fit. */
  private Object typed(String cell) {
    if (type == FieldType.BOOLEAN) {
      return switch (cell.toLowerCase(Locale.ROOT)) {
        case "true", "1" -> true;
        case "false", "0" -> false;
        default -> cell;
      };
    } else if (type == FieldType.INTEGER && isPlainInteger(cell)) {
      return Long.valueOf(cell);
    } else if (type == FieldType.INTEGER) {
      double number = number(cell);
      return number == Math.rint(number) && Math.abs(number) < 0x1p53
          ? (Object) (long) number
          : cell;
    } else if (type == FieldType.REAL) {
      double number = number(cell);
      if (Double.isNaN(number) && INFINITY.matcher(cell).matches()) {
        return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
      return Double.isNaN(number) ? cell : (Object) number;
    }
    return UntypedValues.as(type(), cell);
  }
}
