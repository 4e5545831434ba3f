package org.lapwing.app.map.widget;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;

/** The map's colours, strokes and simple shapes. Red is for overlaps alone, so no class has it. */
public final class Theme {
  public static final Color MAP_BACKGROUND = new Color(0xF6F5F1);
  public static final Color PANEL = Color.WHITE;
  public static final Color DIVIDER = new Color(0xDFE2E6);
  public static final Color TEXT = new Color(0x1F2933);
  public static final Color MUTED = new Color(0x66707C);
  public static final Color ACCENT = new Color(0x14675B);
  public static final Color SELECTED = new Color(0xE3F1EE);
  public static final Color OVERLAP = new Color(0xE11D48);

  /** A blue that differs from the overlaps' red under every common kind of colour blindness. */
  public static final Color GAP = new Color(0x0072E0);

  /** The ground that changes hands in cleaning. */
  public static final Color TRANSFER = new Color(0xFFC800);

  public static final Color FEATURE_A = new Color(0x1D5FD1);
  public static final Color FEATURE_B = new Color(0xC26A00);
  public static final Color GROUP = new Color(0x4B2AAD);
  public static final Color SECTOR = new Color(0x6D3FD1);
  public static final Color FIRST_LAYER = new Color(0xD0C5D5DE, true);
  public static final Color SECOND_LAYER = new Color(0x50F2B544, true);
  public static final Color UNDER_DEPTH = new Color(0x00A9B2BA, true);

  /** The shades for stacks of 1, 2, 3 to 4, 5 to 8, 9 to 16, and more. */
  public static final List<Color> DEPTHS =
      colours(0xE4E9EC, 0xFDC77A, 0xF78F4E, 0xDE4F55, 0x9E2B74, 0x4B1D6E);

  private static final List<Color> CLASSES =
      colours(
          0xEBDDB9, 0x9DBFE3, 0xC6DB9A, 0xC3ADDB, 0x6BB08C, 0x86D0CA, 0xF2B45E, 0xB79F88, 0x828DD3,
          0xA9B7BF, 0xE3D34F, 0x5B9BB5);

  private Theme() {}

  /** The colour of a class, by its rank. */
  public static Color ofClass(int rank) {
    return CLASSES.get(rank % CLASSES.size());
  }

  /** The shade of a stack of one polygon or more. */
  public static Color ofDepth(int depth) {
    return DEPTHS.get(Math.min(DEPTHS.size() - 1, 32 - Integer.numberOfLeadingZeros(depth - 1)));
  }

  /** The colour of a written layer, by the end of its name. */
  public static Color ofResult(String name) {
    if (name.endsWith("overlapping")) {
      return new Color(0x60FB923C, true);
    }
    if (name.endsWith("gaps")) {
      return alpha(GAP.darker(), 0x90);
    }
    return name.endsWith("problems") ? SECTOR : new Color(0x90B0175F, true);
  }

  public static Color alpha(Color colour, int alpha) {
    return new Color((alpha << 24) | (colour.getRGB() & 0xFFFFFF), true);
  }

  public static String hex(Color colour) {
    return "#%06X".formatted(colour.getRGB() & 0xFFFFFF);
  }

  public static Ellipse2D circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  public static Path2D diamond(double x, double y, double radius) {
    Path2D path = polyline(x - radius, y, x, y - radius, x + radius, y, x, y + radius);
    path.closePath();
    return path;
  }

  /** The line through points that are given as x and y in turn. */
  public static Path2D polyline(double... xy) {
    Path2D path = new Path2D.Double();
    path.moveTo(xy[0], xy[1]);
    for (int i = 2; i < xy.length; i += 2) {
      path.lineTo(xy[i], xy[i + 1]);
    }
    return path;
  }

  /** A copy of the graphics context that draws with antialiasing. */
  public static Graphics2D smooth(Graphics graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    return g;
  }

  public static BasicStroke line(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  private static List<Color> colours(int... rgb) {
    return Arrays.stream(rgb).mapToObj(Color::new).toList();
  }
}
