package org.lapwing.app.input;

import java.util.HashMap;
import java.util.Map;
import org.lapwing.text.Excerpt;
import org.lapwing.text.WktText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;

/** Reads a range as people type it. */
public final class RangeText {
  private static final Map<String, String> FORMS =
      Map.of(
          "at", "X,Y",
          "observer", "X,Y",
          "triangle", "X1,Y1,X2,Y2,X3,Y3",
          "sector", "BEARING,WIDTH,RANGE",
          "polygon", "WKT",
          "rotated", "CX,CY,WIDTH,HEIGHT,DEGREES",
          "ray", "X,Y,BEARING",
          "transect", "X,Y1,Y2");

  private RangeText() {}

  /**
   * Reads the options of one range, by their names without the dashes: for example {@code observer}
   * = {@code 10,20} and {@code sector} = {@code 45,30,500}. {@code as-lines} has an empty value. No
   * options give everything.
   */
  public static Range parse(Map<String, String> given) {
    Map<String, String> options = new HashMap<>(given);
    String observer = options.remove("observer");
    String asLines = options.remove("as-lines");
    for (String name : options.keySet()) {
      if (!FORMS.containsKey(name)) {
        throw new LapwingException(
            ("--%s is no option of a range. Give --at, --triangle, --sector, --polygon, --rotated,"
                    + " --ray or --transect.")
                .formatted(Excerpt.of(name)));
      }
    }
    if (options.size() > 1) {
      throw new LapwingException(
          "Give one range. For many, give --queries a file with one a line.");
    }
    String name = options.keySet().stream().findFirst().orElse("");
    if ((observer != null) != (name.equals("sector") || name.equals("polygon"))) {
      throw new LapwingException(
          observer == null
              ? "--" + name + " needs --observer X,Y."
              : "--observer needs --sector BEARING,WIDTH,RANGE or --polygon WKT.");
    }
    if (asLines != null && !(name.equals("ray") && asLines.isEmpty())) {
      throw new LapwingException("--as-lines takes no value, and needs --ray X,Y,BEARING.");
    }
    if (name.isEmpty()) {
      return Range.of(Extent.everything());
    }
    String text = options.getOrDefault(name, "");
    double[] from = observer == null ? new double[0] : numbers("observer", observer);
    if (name.equals("polygon")) {
      return Range.polygon(from[0], from[1], geometry(text));
    }
    double[] v = numbers(name, text);
    return switch (name) {
      case "at" -> Range.at(v[0], v[1]);
      case "triangle" -> Range.triangle(v[0], v[1], v[2], v[3], v[4], v[5]);
      case "sector" -> Range.sector(from[0], from[1], v[0], v[1], v[2]);
      case "rotated" -> Range.rotated(v[0], v[1], v[2], v[3], v[4]);
      case "transect" -> Range.transect(v[0], v[1], v[2]);
      default ->
          asLines == null ? Range.ray(v[0], v[1], v[2]) : Range.rayAmongLines(v[0], v[1], v[2]);
    };
  }

  private static double[] numbers(String option, String text) {
    return NumberText.parse("--" + option, text, FORMS.getOrDefault(option, ""));
  }

  private static Geometry geometry(String wkt) {
    try {
      return WktText.read(wkt);
    } catch (ParseException e) {
      throw new LapwingException(
          ("Cannot read --polygon: %s. Give it in quotes, and end on its first corner:"
                  + " \"POLYGON ((0 0, 9 0, 5 7, 0 0))\".")
              .formatted(e.getMessage()),
          e);
    }
  }
}
