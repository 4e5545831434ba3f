package org.lapwing.internal.io.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;

/**
 * Reads a cell that holds a geometry: well-known text of any standard type, or the forms in which
 * PostGIS exports one, which are text after {@code SRID=n;} and well-known binary in hexadecimal.
 * JTS's reader has no curves, refuses open rings, and is several times slower.
 */
final class WktParser {
  /** The names of the types, at their codes. */
  static final List<String> TYPES =
      List.of(
          "",
          "POINT",
          "LINESTRING",
          "POLYGON",
          "MULTIPOINT",
          "MULTILINESTRING",
          "MULTIPOLYGON",
          "GEOMETRYCOLLECTION",
          "CIRCULARSTRING",
          "COMPOUNDCURVE",
          "CURVEPOLYGON",
          "MULTICURVE",
          "MULTISURFACE",
          "",
          "",
          "POLYHEDRALSURFACE",
          "TIN",
          "TRIANGLE");

  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d{1,9}) *;");
  private static final Pattern START =
      Pattern.compile(
          "(?i)(SRID=\\d+ *; *)?([a-z]{3,20}( *Z?M?)? *(\\(|EMPTY)|0[01]\\p{XDigit}{16})");

  /** The digits of a byte order, a type and an SRID. */
  private static final int HEX_HEADER = 18;

  private final char[] text;
  private final WkbBuilder out;
  private int at;
  private boolean hasZ;
  private boolean hasM;

  private WktParser(String cell, WkbBuilder out) {
    text = cell.toCharArray();
    this.out = out;
  }

  /** Whether the cell starts as a geometry does. */
  static boolean startsGeometry(String cell) {
    Matcher start = START.matcher(cell);
    return start.lookingAt()
        && (isHex(cell) || new WktParser(start.group(2), new WkbBuilder()).tag() > 0);
  }

  private static boolean isHex(String cell) {
    return cell.startsWith("0");
  }

  /** The SRID that the cell states; 0 if it states none. */
  static int srid(String cell) {
    if (isHex(cell) && startsGeometry(cell)) {
      ByteBuffer header = ByteBuffer.wrap(HexFormat.of().parseHex(cell, 0, HEX_HEADER));
      header.order(header.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      return (header.getInt() & Wkb.FLAG_SRID) == 0 ? 0 : header.getInt();
    }
    Matcher stated = SRID.matcher(cell);
    return stated.lookingAt() ? Integer.parseInt(stated.group(1)) : 0;
  }

  static void read(String cell, WkbBuilder out) throws Wkb.Malformed {
    if (isHex(cell)) {
      try {
        out.append(HexFormat.of().parseHex(cell));
        return;
      } catch (IllegalArgumentException e) {
        throw new Wkb.Malformed("is neither well-known text nor hexadecimal well-known binary");
      }
    }
    WktParser parser = new WktParser(cell, out);
    Matcher stated = SRID.matcher(cell);
    parser.at = stated.lookingAt() ? stated.end() : 0;
    parser.countOrdinates();
    parser.member(0, 0);
    if (parser.peek() >= 0) {
      throw parser.fault();
    }
  }

  /** Text without a tag has Z if its first vertex has three numbers, and M too if it has four. */
  private void countOrdinates() {
    int next = at;
    while (next < text.length && !Character.isDigit(text[next])) {
      next++;
    }
    int count = 1;
    for (; next + 1 < text.length && text[next] != ',' && text[next] != ')'; next++) {
      count += text[next] <= ' ' && isInNumber(text[next + 1]) ? 1 : 0;
    }
    hasZ = count > 2;
    hasM = count > 3;
  }

  /** Reads a type's name and any Z and M, and returns its code; 0 if there is no name here. */
  private int tag() {
    int start = at;
    String name = word();
    String suffix =
        name.endsWith("ZM") ? "ZM" : name.endsWith("Z") ? "Z" : name.endsWith("M") ? "M" : "";
    int type = TYPES.indexOf(name.substring(0, name.length() - suffix.length()));
    if (type <= 0) {
      at = start;
      return 0;
    }
    for (String apart : List.of("ZM", "Z", "M")) {
      suffix = suffix.isEmpty() && skip(apart) ? apart : suffix;
    }
    if (!suffix.isEmpty()) {
      hasZ = suffix.startsWith("Z");
      hasM = suffix.endsWith("M");
    }
    return type;
  }

  /** Reads a geometry, which is of the implied type unless it names another. */
  private void member(int implied, int depth) throws Wkb.Malformed {
    Wkb.requireDepth(depth);
    int named = tag();
    int type = named == 0 ? implied : named;
    if (type == 0) {
      throw fault();
    }
    out.begin(type, hasZ, hasM);
    if (type != Wkb.POINT) {
      list(type, depth);
    } else if (skip("EMPTY")) {
      out.noVertex();
    } else if (named == 0 && peek() != '(') {
      vertex();
    } else {
      expect('(');
      vertex();
      expect(')');
    }
  }

  private void list(int type, int depth) throws Wkb.Malformed {
    int place = out.count(0);
    if (skip("EMPTY")) {
      return;
    }
    int count = 0;
    do {
      expect(count++ == 0 ? '(' : ',');
      switch (type) {
        case Wkb.LINESTRING, Wkb.CIRCULARSTRING -> vertex();
        case Wkb.POLYGON, Wkb.TRIANGLE -> list(Wkb.LINESTRING, depth);
        default -> member(impliedMember(type), depth + 1);
      }
    } while (peek() == ',');
    expect(')');
    out.recount(place, count);
  }

  /** The type of the members that have no name in a geometry of this type; 0 if all need one. */
  static int impliedMember(int type) {
    return switch (type) {
      case Wkb.MULTIPOINT -> Wkb.POINT;
      case Wkb.MULTIPOLYGON, Wkb.MULTISURFACE, Wkb.POLYHEDRALSURFACE -> Wkb.POLYGON;
      case Wkb.TIN -> Wkb.TRIANGLE;
      case Wkb.COLLECTION -> 0;
      default -> Wkb.LINESTRING;
    };
  }

  private void vertex() throws Wkb.Malformed {
    double x = number();
    double y = number();
    double z = hasZ && isInNumber(peek()) ? number() : Double.NaN;
    double m = hasM && isInNumber(peek()) ? number() : Double.NaN;
    out.vertex(x, y, z, m);
  }

  private double number() throws Wkb.Malformed {
    peek();
    int start = at;
    while (at < text.length && isInNumber(text[at])) {
      at++;
    }
    if (at > start && text[at - 1] <= '9') {
      try {
        return NumberInput.parseDouble(text, start, at - start, /* useFastParser= */ true);
      } catch (NumberFormatException ignored) {
        // It is no word for a number either, and is refused below.
      }
    }
    return switch (new String(text, start, at - start).toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> {
        at = start;
        throw fault();
      }
    };
  }

  private static boolean isInNumber(int next) {
    return next > ')' && next != ',';
  }

  /** The next character after any spaces; negative at the end. */
  private int peek() {
    while (at < text.length && text[at] <= ' ') {
      at++;
    }
    return at < text.length ? text[at] : -1;
  }

  private String word() {
    peek();
    int start = at;
    while (at < text.length && Character.isLetter(text[at])) {
      at++;
    }
    return at == start ? "" : new String(text, start, at - start).toUpperCase(Locale.ROOT);
  }

  private boolean skip(String wanted) {
    int start = at;
    boolean found = word().equals(wanted);
    at = found ? at : start;
    return found;
  }

  private void expect(char wanted) throws Wkb.Malformed {
    if (peek() != wanted) {
      throw fault();
    }
    at++;
  }

  private Wkb.Malformed fault() {
    return new Wkb.Malformed(
        peek() < 0
            ? "is cut short, as a spreadsheet cuts a cell of over 32,767 characters"
            : "is not well-known text from \""
                + new String(text, at, Math.min(20, text.length - at))
                + "\" on");
  }
}
