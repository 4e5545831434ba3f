package org.lapwing.app.input;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Range;
import org.lapwing.text.Excerpt;
import org.lapwing.text.WktText;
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
            Message.of(
                "--%s is no option of a range. Give %s, %s, %s, %s, %s, %s or %s.",
                Excerpt.of(name),
                OptionKey.AT,
                OptionKey.TRIANGLE,
                OptionKey.SECTOR,
                OptionKey.POLYGON,
                OptionKey.ROTATED,
                OptionKey.RAY,
                OptionKey.TRANSECT));
      }
    }
    if (options.size() > 1) {
      throw new LapwingException(
          Message.of(
              "Give one range. For many, give %s a file with one a line.", OptionKey.QUERIES));
    }
    String name = options.keySet().stream().findFirst().orElse("");
    if ((observer != null) != (name.equals("sector") || name.equals("polygon"))) {
      throw new LapwingException(
          observer == null
              ? Message.of("%s needs %s X,Y.", key(name), OptionKey.OBSERVER)
              : Message.of(
                  "%s needs %s BEARING,WIDTH,RANGE or %s WKT.",
                  OptionKey.OBSERVER, OptionKey.SECTOR, OptionKey.POLYGON));
    }
    if (asLines != null && !(name.equals("ray") && asLines.isEmpty())) {
      throw new LapwingException(
          Message.of(
              "%s takes no value, and needs %s X,Y,BEARING.", OptionKey.AS_LINES, OptionKey.RAY));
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
    return NumberText.parse(key(option), text, FORMS.getOrDefault(option, ""));
  }

  private static OptionKey key(String name) {
    return OptionKey.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static Geometry geometry(String wkt) {
    try {
      return WktText.read(wkt);
    } catch (ParseException e) {
      throw new LapwingException(
          Message.of(
              "Cannot read %s: %s. Give it in quotes, and end on its first corner: \"POLYGON ((0 0, 9 0, 5 7, 0 0))\".",
              OptionKey.POLYGON, e),
          e);
    }
  }
}
