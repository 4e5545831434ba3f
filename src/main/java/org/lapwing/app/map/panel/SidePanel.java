package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;
import org.lapwing.app.map.widget.Widgets;

/** A column that fills its room, and scrolls only where that is too short. */
@SuppressWarnings("serial")
public final class SidePanel extends JPanel implements Scrollable {
  public SidePanel() {
    super(new BorderLayout());
  }

  public JScrollPane scrolled() {
    return new JScrollPane(this);
  }

  @Override
  public Dimension getPreferredScrollableViewportSize() {
    return getPreferredSize();
  }

  @Override
  public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return Widgets.MARGIN;
  }

  @Override
  public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return getParent().getHeight() >= getPreferredSize().height;
  }
}
