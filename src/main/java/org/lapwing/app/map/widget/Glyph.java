package org.lapwing.app.map.widget;

import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.RoundRectangle2D;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.swing.Icon;

/** A square icon that is drawn by code, so that it is sharp at any resolution. */
public record Glyph(int size, BiConsumer<Component, Graphics2D> painter) implements Icon {
  public static final Glyph OPEN =
      lines("1.5 13 1.5 3 6 3 7.5 5 13 5 13 7|1.5 13 4 7.5 15 7.5 12.5 13 1.5 13");
  public static final Glyph COMPARE = lines("2 2 10 2 10 10 2 10 2 2|6 6 14 6 14 14 6 14 6 6");
  public static final Glyph RELOAD =
      lines(
          "13.5 9 12.4 11.7 10 13.4 7 13.6 4.3 12.3 2.7 9.8 2.6 6.8 4 4.2 6.5 2.7 9.5 2.7 13 5.5|13.3 2 13.3 5.8 9.5 5.8");
  public static final Glyph PAN =
      lines(
          "8 1.5 8 14.5|1.5 8 14.5 8|6 3.5 8 1.5 10 3.5|6 12.5 8 14.5 10 12.5|3.5 6 1.5 8 3.5 10|12.5 6 14.5 8 12.5 10");
  public static final Glyph RECTANGLE =
      lines(
          "2 5 2 3 4.5 3|7 3 9 3|11.5 3 14 3 14 5|14 7.5 14 8.5|14 11 14 13 11.5 13|9 13 7 13|4.5 13 2 13 2 11|2 8.5 2 7.5");
  public static final Glyph SECTOR = lines("2 14 7 2 14 9 2 14");
  public static final Glyph DEPTH =
      lines("8 2 14.5 5.5 8 9 1.5 5.5 8 2|1.5 8.5 8 12 14.5 8.5|1.5 11.5 8 15 14.5 11.5");
  public static final Glyph CLEAN =
      lines("14 2 8.5 7.5|6.5 5.5 10.5 9.5 7.5 14.5 1.5 8.5 6.5 5.5|4.5 11.5 6.5 9.5");
  public static final Glyph WRITE = lines("8 2 8 10|4.5 7 8 10.5 11.5 7|2.5 13.5 13.5 13.5");
  public static final Glyph REPORT =
      lines(
          "3 1.5 10 1.5 13 4.5 13 14.5 3 14.5 3 1.5|5.5 6 9 6|5.5 8.7 10.5 8.7|5.5 11.4 10.5 11.4");
  public static final Glyph GROUP =
      lines(
          "1.5 1.5 8 1.5 8 8 1.5 8 1.5 1.5|5 5 11 5 11 11 5 11 5 5|8 8 14.5 8 14.5 14.5 8 14.5 8 8");
  public static final Glyph MORE = lines("3.5 6 8 10.5 12.5 6");
  public static final Glyph ALL =
      lines("2 6 2 2 6 2|10 2 14 2 14 6|14 10 14 14 10 14|6 14 2 14 2 10");
  public static final Glyph PLUS = lines("8 3 8 13|3 8 13 8");
  public static final Glyph MINUS = lines("3 8 13 8");
  public static final Glyph BACK = lines("7 3.5 2.5 8 7 12.5|2.5 8 13.5 8");
  public static final Glyph TICK = lines("3 8.5 6.5 12 13 4.5");
  public static final Glyph CLOSE = lines("4.5 4.5 11.5 11.5|11.5 4.5 4.5 11.5");

  /** A rounded square of a colour, as it shows on the map. */
  public static Glyph swatch(Color colour) {
    RoundRectangle2D square = new RoundRectangle2D.Double(0.5, 0.5, 11, 11, 4, 4);
    return new Glyph(
        12,
        (owner, g) -> {
          g.setColor(colour);
          g.fill(square);
          g.setColor(Theme.alpha(colour.darker(), 200));
          g.draw(square);
        });
  }

  /** Polylines on a grid of 16 by 16. Each is x and y in turn, and a bar separates them. */
  private static Glyph lines(String polylines) {
    return new Glyph(
        16,
        (owner, g) -> {
          g.setColor(owner.isEnabled() ? owner.getForeground() : Theme.alpha(Theme.MUTED, 110));
          g.setStroke(Theme.line(1.3));
          for (String line : polylines.split("\\|", -1)) {
            g.draw(
                Theme.polyline(
                    Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray()));
          }
        });
  }

  @Override
  public void paintIcon(Component owner, Graphics graphics, int x, int y) {
    Graphics2D g = Theme.smooth(graphics);
    g.translate(x, y);
    painter.accept(owner, g);
    g.dispose();
  }

  @Override
  public int getIconWidth() {
    return size;
  }

  @Override
  public int getIconHeight() {
    return size;
  }
}
