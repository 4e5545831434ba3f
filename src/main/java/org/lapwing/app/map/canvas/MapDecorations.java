package org.lapwing.app.map.canvas;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.locationtech.jts.geom.Envelope;

/**
 * Draws what lies over the map at a fixed place: the scale bar, the depth legend and the welcome.
 */
public final class MapDecorations {
  static final int INSET = 12;

  private static final int LONGEST_BAR = 120;
  private static final List<String> DEPTHS = List.of("1", "2", "3–4", "5–8", "9–16", "17+");

  private MapDecorations() {}

  /** Rounds down to 1, 2 or 5 times a power of ten. */
  public static double round(double most) {
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  }

  /** The bar is true to scale along the middle row of the view. */
  static void scaleBar(Graphics2D g, Viewport view, Drawing drawing) {
    Envelope bounds = drawing.bounds();
    double y =
        bounds.isNull() ? 0 : Math.max(bounds.getMinY(), Math.min(bounds.getMaxY(), view.y()));
    double perPixel = view.unit() * view.stretch() * drawing.metresPerUnit(y);
    double length = round(LONGEST_BAR * perPixel);
    double pixels = length / perPixel;
    String text = UiText.length(length, drawing.crsName().isPresent());
    FontMetrics font = g.getFontMetrics();
    int height = font.getHeight() + 10;
    int top = view.height() - INSET - height;
    card(g, INSET, top, (int) pixels + font.stringWidth(text) + 30, height);
    double middle = top + height / 2.0;
    double left = INSET + 10;
    double right = left + pixels;
    g.setColor(Theme.TEXT);
    g.setStroke(Theme.line(1.4));
    g.draw(
        Theme.polyline(left, middle - 3, left, middle + 3, right, middle + 3, right, middle - 3));
    g.drawString(text, INSET + (int) pixels + 20, top + 5 + font.getAscent());
  }

  static void sketchLabel(Graphics2D g, Viewport view) {
    String text = "A sample of the features. The rest are being read.";
    FontMetrics font = g.getFontMetrics();
    int width = font.stringWidth(text) + 20;
    int height = font.getHeight() + 10;
    card(g, (view.width() - width) / 2, INSET, width, height);
    g.setColor(Theme.TEXT);
    centre(g, text, view.width() / 2, INSET + 5 + font.getAscent());
  }

  static void depthLegend(Graphics2D g, Viewport view) {
    FontMetrics font = g.getFontMetrics();
    int step = font.stringWidth("9–16") + 10;
    int height = font.getHeight() + 26;
    int top = view.height() - INSET - font.getHeight() - 18 - height;
    card(g, INSET, top, DEPTHS.size() * step + 20, height);
    for (int i = 0; i < DEPTHS.size(); i++) {
      int left = INSET + 10 + i * step;
      g.setColor(Theme.DEPTHS.get(i));
      g.fillRect(left, top + 10, step, 8);
      g.setColor(Theme.TEXT);
      g.drawString(
          DEPTHS.get(i),
          left + (step - font.stringWidth(DEPTHS.get(i))) / 2,
          top + 21 + font.getAscent());
    }
  }

  static void welcome(Graphics2D g, Viewport view, boolean reading) {
    int x = view.width() / 2;
    int y = view.height() / 2;
    logo(g, x - 36, y - 110, 72);
    Font font = g.getFont();
    g.setColor(Theme.TEXT);
    g.setFont(font.deriveFont(Font.BOLD, 1.4f * font.getSize()));
    centre(g, reading ? "Reading…" : "Drop a shapefile or a GeoPackage here", x, y);
    g.setColor(Theme.MUTED);
    g.setFont(font);
    String hint = "One layer shows its own overlaps. Two show those between them.";
    centre(g, reading ? "" : hint, x, y + 28);
  }

  /** Draws Lapwing's logo: two squares and their overlap. */
  public static void logo(Graphics2D g, double x, double y, double size) {
    double side = size * 0.66;
    Area one = new Area(new RoundRectangle2D.Double(x, y, side, side, size / 6, size / 6));
    Area other =
        one.createTransformedArea(AffineTransform.getTranslateInstance(size - side, size - side));
    g.setColor(Theme.ACCENT);
    g.fill(one);
    g.setColor(Theme.ofClass(5));
    g.fill(other);
    one.intersect(other);
    g.setColor(Theme.OVERLAP);
    g.fill(one);
  }

  private static void card(Graphics2D g, int x, int y, int width, int height) {
    RoundRectangle2D card = new RoundRectangle2D.Double(x + 0.5, y + 0.5, width, height, 8, 8);
    g.setColor(Theme.alpha(Theme.PANEL, 240));
    g.fill(card);
    g.setColor(Theme.DIVIDER);
    g.setStroke(Theme.line(1));
    g.draw(card);
  }

  private static void centre(Graphics2D g, String text, int x, int y) {
    g.drawString(text, x - g.getFontMetrics().stringWidth(text) / 2, y);
  }
}
