package org.lapwing.internal.field;

/**
 * A column's type as its file declares it. The same format repeats the spelling, and another comes
 * as near to the sizes as it can. A size of 0 is not stated.
 *
 * @param format the extension of the format that spells it so
 * @param spelling such as {@code TEXT(20)} in a GeoPackage, or {@code N} in a shapefile
 * @param width the most characters in a value
 * @param decimals the digits after the decimal point
 * @param bits the size of a binary number
 */
public record DeclaredType(String format, String spelling, int width, int decimals, int bits) {
  /** The bits of the smallest usual number that holds every value of a field of this type. */
  public int bitsOf(FieldType type) {
    return bits > 0 ? bits : type == FieldType.INTEGER && width > 0 && width < 10 ? 32 : 64;
  }
}
