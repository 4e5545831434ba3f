package org.lapwing.internal.output;

import java.util.List;

/**
 * A QGIS symbol of one colour, for any geometry.
 *
 * @param colour as 0xRRGGBB
 * @param opacity of a polygon's fill, from 0 to 1
 * @param width of a polygon's outline, in millimetres
 */
record QmlSymbol(int colour, double opacity, double width) {
  /** The element of this name, for points (0), lines (1) or polygons (2). */
  String qml(int name, int dimension) {
    String layer =
        switch (dimension) {
          case 0 -> opacity == 0 ? ring() : dot();
          case 1 ->
              layer(
                  "SimpleLine",
                  "line_color",
                  rgba(1),
                  "line_width",
                  width + 0.3,
                  "capstyle",
                  "round",
                  "joinstyle",
                  "round");
          default ->
              layer(
                  "SimpleFill",
                  "color",
                  rgba(opacity),
                  "outline_color",
                  rgba(1),
                  "outline_width",
                  width,
                  "joinstyle",
                  "round");
        };
    String type = List.of("marker", "line", "fill").get(dimension);
    return "<symbol name=\"" + name + "\" type=\"" + type + "\">" + layer + "</symbol>";
  }

  private String dot() {
    return layer("SimpleMarker", "color", rgba(1), "outline_color", "255,255,255,255", "size", 2);
  }

  /** A point without a fill is a ring, wide enough to show what lies at the point. */
  private String ring() {
    return layer(
        "SimpleMarker",
        "color",
        rgba(0),
        "outline_color",
        rgba(0.7),
        "outline_width",
        width,
        "size",
        3.6);
  }

  private String rgba(double alpha) {
    return (colour >> 16)
        + ","
        + (colour >> 8 & 255)
        + ","
        + (colour & 255)
        + ","
        + Math.round(255 * alpha);
  }

  /** A symbol layer, with the name and the value of each option in turn. */
  private static String layer(String type, Object... options) {
    StringBuilder xml = new StringBuilder("<layer class=\"" + type + "\"><Option type=\"Map\">");
    for (int i = 0; i < options.length; i += 2) {
      xml.append(
          "<Option type=\"QString\" name=\""
              + options[i]
              + "\" value=\""
              + options[i + 1]
              + "\"/>");
    }
    return xml.append("</Option></layer>").toString();
  }
}
