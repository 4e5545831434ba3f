package org.lapwing.app.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.model.Extent;

/** Reads an extent as people type it. */
public final class ExtentText {
  private static final Pattern QGIS = Pattern.compile("([^\\[]*)\\[([^]]*)]");

  private ExtentText() {}

  /** Reads {@code XMIN,YMIN,XMAX,YMAX}, or QGIS's {@code xmin,xmax,ymin,ymax [EPSG:n]}. */
  public static Extent parse(String text) {
    Matcher qgis = QGIS.matcher(text.strip());
    if (!qgis.matches()) {
      double[] ends = NumberText.parse("the extent", text, "XMIN,YMIN,XMAX,YMAX");
      return Extent.of(ends[0], ends[1], ends[2], ends[3]);
    }
    double[] ends = NumberText.parse("QGIS's extent", qgis.group(1).strip(), "XMIN,XMAX,YMIN,YMAX");
    Extent extent = Extent.of(ends[0], ends[2], ends[1], ends[3]);
    return qgis.group(2).isBlank() ? extent : extent.withCrs(qgis.group(2).strip());
  }
}
