package org.lapwing.internal.output;

import java.util.List;

/**
 * A QGIS symbol of one colour, for any geometry.
 *
 * @param colour as 0xRRGGBB
 * @param opacity of a polygon's fill, from 0 to 1. The outline of a pale fill is pale too.
 * @param width of a polygon's outline, in millimetres
 * @param swells whether the outline is wider where the field area_m2 is too small to see
 */
record QmlSymbol(int colour, double opacity, double width, boolean swells) {
  /** The symbol layer's width where the area is under a square millimetre on the map. */
  private static final String SWELLING =
      """
      <data_defined_properties><Option type="Map"><Option type="Map" name="properties">\
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/>\
      <Option type="int" name="type" value="3"/><Option type="QString" name="expression" \
      value="if(sqrt(area_m2) &lt; @map_scale / 1000, 1.4, %s)"/>\
      </Option></Option></Option></data_defined_properties>""";

  QmlSymbol(int colour, double opacity, double width) {
    this(colour, opacity, width, false);
  }

  /** The element of this name, for points (0), lines (1) or polygons (2). */
  String qml(int name, int dimension) {
    String layer =
        switch (dimension) {
          case 0 -> opacity == 0 ? ring() : dot();
          case 1 -> line();
          default -> fill() + (swells ? SWELLING.formatted(width) : "");
        };
    String type = List.of("marker", "line", "fill").get(dimension);
    return "<symbol name=\"" + name + "\" type=\"" + type + "\">" + layer + "</layer></symbol>";
  }

  private String dot() {
    return layer("SimpleMarker", "color=" + stroke(), "outline_color=255,255,255,255", "size=2");
  }

  /** A point without a fill is a ring, wide enough to show what lies at the point. */
  private String ring() {
    return layer(
        "SimpleMarker",
        "color=" + rgba(0),
        "outline_color=" + rgba(0.7),
        "outline_width=" + width,
        "size=3.6");
  }

  private String line() {
    return layer(
        "SimpleLine",
        "line_color=" + stroke(),
        "line_width=" + (width + 0.3),
        "capstyle=round",
        "joinstyle=round");
  }

  private String fill() {
    return layer(
        "SimpleFill",
        "color=" + rgba(opacity),
        "outline_color=" + stroke(),
        "outline_width=" + width,
        "joinstyle=round");
  }

  private String stroke() {
    return rgba(Math.min(1, 3 * opacity));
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

  /** A symbol layer without its end tag. Each option is NAME=VALUE. */
  private static String layer(String type, String... options) {
    StringBuilder xml = new StringBuilder("<layer class=\"" + type + "\"><Option type=\"Map\">");
    for (String option : options) {
      xml.append("<Option type=\"QString\" name=\"" + option.replace("=", "\" value=\"") + "\"/>");
    }
    return xml.append("</Option>").toString();
  }
}
