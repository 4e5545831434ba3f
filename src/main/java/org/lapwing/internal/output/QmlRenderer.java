package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.List;

/** Builds a style in QGIS's format QML: one symbol, or one for each category or range of values. */
final class QmlRenderer {
  private final int dimension;
  private final List<String> entries = new ArrayList<>();
  private final List<String> symbols = new ArrayList<>();

  /** For points (0), lines (1) or polygons (2). */
  QmlRenderer(int dimension) {
    this.dimension = dimension;
  }

  /** Adds a category. That of the empty value takes all values that have no other. */
  void category(String value, String label, QmlSymbol symbol) {
    add("category value=\"" + escaped(value) + "\"", label, symbol);
  }

  void range(double lower, double upper, String label, QmlSymbol symbol) {
    add("range lower=\"" + lower + "\" upper=\"" + upper + "\"", label, symbol);
  }

  String single(QmlSymbol symbol) {
    symbols.add(symbol.qml(0, dimension));
    return document("singleSymbol", "", "");
  }

  /** The style of the categories, which are values of a field or of a QGIS expression. */
  String categorized(String expression) {
    return document("categorizedSymbol", expression, list("categories", entries));
  }

  /** The style of the ranges. */
  String graduated(String expression) {
    return document("graduatedSymbol", expression, list("ranges", entries));
  }

  private void add(String entry, String label, QmlSymbol symbol) {
    int name = symbols.size();
    entries.add(
        "<"
            + entry
            + " label=\""
            + escaped(label)
            + "\" symbol=\""
            + name
            + "\" render=\"true\"/>");
    symbols.add(symbol.qml(name, dimension));
  }

  private String document(String type, String attribute, String legend) {
    return "<qgis version=\"3.22.0\" styleCategories=\"Symbology\">\n"
        + ("<renderer-v2 type=\"" + type + "\" attr=\"" + escaped(attribute) + "\">\n")
        + legend
        + list("symbols", symbols)
        + "</renderer-v2>\n</qgis>\n";
  }

  private static String list(String name, List<String> elements) {
    return "<" + name + ">\n" + String.join("\n", elements) + "\n</" + name + ">\n";
  }

  /** Text for an attribute. A character that XML cannot hold becomes U+FFFD. */
  private static String escaped(String text) {
    StringBuilder xml = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if ("&<>\"\t\n\r".indexOf(c) >= 0) {
        xml.append("&#").append(c).append(';');
      } else {
        boolean illegal = c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
        xml.appendCodePoint(illegal ? 0xFFFD : c);
      }
    }
    return xml.toString();
  }
}
