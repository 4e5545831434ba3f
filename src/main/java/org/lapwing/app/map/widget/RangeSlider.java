package org.lapwing.app.map.widget;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.util.function.BiConsumer;
import javax.swing.JPanel;

/**
 * A slider of two thumbs between 0 and 1. Dragging the bar between them, or an arrow key, moves
 * both. With Shift an arrow key moves the upper one alone.
 */
@SuppressWarnings("serial")
public final class RangeSlider extends JPanel {
  private static final int THUMB = 7;
  private static final double KEY_STEP = 0.01;

  private final BiConsumer<Double, Double> action;
  private double low;
  private double high;

  public RangeSlider(String name, double low, double high, BiConsumer<Double, Double> action) {
    this.low = low;
    this.high = high;
    this.action = action;
    getAccessibleContext().setAccessibleName(name);
    setOpaque(false);
    setFocusable(true);
    setPreferredSize(new Dimension(0, 2 * THUMB + 6));
    setMinimumSize(getPreferredSize());
    MouseAdapter drag = new Drag();
    addMouseListener(drag);
    addMouseMotionListener(drag);
    Widgets.key(this, () -> shift(-KEY_STEP), "LEFT");
    Widgets.key(this, () -> shift(KEY_STEP), "RIGHT");
    Widgets.key(this, () -> set(this.low, Math.max(this.low, this.high - KEY_STEP)), "shift LEFT");
    Widgets.key(this, () -> set(this.low, this.high + KEY_STEP), "shift RIGHT");
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Theme.smooth(graphics);
    double y = getHeight() / 2.0;
    g.setStroke(Theme.line(4));
    g.setColor(Theme.DIVIDER);
    g.draw(new Line2D.Double(x(0), y, x(1), y));
    g.setColor(Theme.ACCENT);
    g.draw(new Line2D.Double(x(low), y, x(high), y));
    for (double thumb : new double[] {low, high}) {
      g.setColor(Theme.ACCENT);
      g.fill(Theme.circle(x(thumb), y, THUMB));
      g.setColor(Theme.PANEL);
      g.fill(Theme.circle(x(thumb), y, THUMB - 2));
    }
    g.dispose();
  }

  private double x(double share) {
    return THUMB + share * (getWidth() - 2 * THUMB);
  }

  private void shift(double by) {
    double room = Math.max(-low, Math.min(1 - high, by));
    set(low + room, high + room);
  }

  private void set(double one, double other) {
    low = Math.max(0, Math.min(1, Math.min(one, other)));
    high = Math.max(0, Math.min(1, Math.max(one, other)));
    repaint();
    action.accept(low, high);
  }

  private final class Drag extends MouseAdapter {
    /** The thumb that stays where it is; NaN while the bar is dragged. */
    private double anchor;

    private double grip;

    @Override
    public void mousePressed(MouseEvent event) {
      requestFocusInWindow();
      boolean onBar = event.getX() > x(low) + THUMB && event.getX() < x(high) - THUMB;
      if (onBar && high - low < 1) {
        anchor = Double.NaN;
        grip = share(event) - low;
      } else {
        anchor = share(event) < (low + high) / 2 ? high : low;
        mouseDragged(event);
      }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      if (Double.isNaN(anchor)) {
        shift(share(event) - grip - low);
      } else {
        set(anchor, share(event));
      }
    }

    private double share(MouseEvent event) {
      return (event.getX() - x(0)) / (x(1) - x(0));
    }
  }
}
