package org.lapwing.app.map.widget;

import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.stream.Stream;
import javax.swing.Icon;

/** The icons: lines on a grid of 16, as x and y in turn, with a bar where the pen lifts. */
public enum Glyph implements Icon {
  OPEN("1.5 13 1.5 3 6 3 7.5 5 13 5 13 7|1.5 13 4 7.5 15 7.5 12.5 13 1.5 13"),
  COMPARE("2 2 10 2 10 10 2 10 2 2|6 6 14 6 14 14 6 14 6 6"),
  RELOAD(
      "13.5 9 12.4 11.7 10 13.4 7 13.6 4.3 12.3 2.7 9.8 2.6 6.8 4 4.2 6.5 2.7 9.5 2.7 13 5.5|13.3 2 13.3 5.8 9.5 5.8"),
  PAN(
      "8 1.5 8 14.5|1.5 8 14.5 8|6 3.5 8 1.5 10 3.5|6 12.5 8 14.5 10 12.5|3.5 6 1.5 8 3.5 10|12.5 6 14.5 8 12.5 10"),
  RECTANGLE(
      "2 5 2 3 4.5 3|7 3 9 3|11.5 3 14 3 14 5|14 7.5 14 8.5|14 11 14 13 11.5 13|9 13 7 13|4.5 13 2 13 2 11|2 8.5 2 7.5"),
  SECTOR("2 14 7 2 14 9 2 14"),
  DEPTH("8 2 14.5 5.5 8 9 1.5 5.5 8 2|1.5 8.5 8 12 14.5 8.5|1.5 11.5 8 15 14.5 11.5"),
  ALL("2 6 2 2 6 2|10 2 14 2 14 6|14 10 14 14 10 14|6 14 2 14 2 10"),
  PLUS("8 3 8 13|3 8 13 8"),
  MINUS("3 8 13 8"),
  BACK("7 3.5 2.5 8 7 12.5|2.5 8 13.5 8"),
  TICK("3 8.5 6.5 12 13 4.5"),
  CLOSE("4.5 4.5 11.5 11.5|11.5 4.5 4.5 11.5");

  private final String strokes;

  Glyph(String strokes) {
    this.strokes = strokes;
  }

  /** A rounded square of a colour, as it shows on the map. */
  public static Icon swatch(Color colour) {
    return new Swatch(colour);
  }

  @Override
  public void paintIcon(Component owner, Graphics graphics, int x, int y) {
    Graphics2D g = Theme.smooth(graphics);
    g.translate(x, y);
    g.setColor(owner.isEnabled() ? owner.getForeground() : Theme.alpha(Theme.MUTED, 110));
    g.setStroke(Theme.line(1.3));
    for (String stroke : strokes.split("\\|", -1)) {
      double[] xy = Stream.of(stroke.split(" ")).mapToDouble(Double::parseDouble).toArray();
      Path2D path = new Path2D.Double();
      path.moveTo(xy[0], xy[1]);
      for (int i = 2; i < xy.length; i += 2) {
        path.lineTo(xy[i], xy[i + 1]);
      }
      g.draw(path);
    }
    g.dispose();
  }

  @Override
  public int getIconWidth() {
    return 16;
  }

  @Override
  public int getIconHeight() {
    return 16;
  }

  private record Swatch(Color colour) implements Icon {
    @Override
    public void paintIcon(Component owner, Graphics graphics, int x, int y) {
      Graphics2D g = Theme.smooth(graphics);
      RoundRectangle2D square = new RoundRectangle2D.Double(x + 0.5, y + 0.5, 11, 11, 4, 4);
      g.setColor(colour);
      g.fill(square);
      g.setColor(Theme.alpha(colour.darker(), 200));
      g.draw(square);
      g.dispose();
    }

    @Override
    public int getIconWidth() {
      return 12;
    }

    @Override
    public int getIconHeight() {
      return 12;
    }
  }
}
