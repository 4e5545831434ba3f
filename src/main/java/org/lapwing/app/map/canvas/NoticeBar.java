package org.lapwing.app.map.canvas;

import java.awt.BorderLayout;
import java.awt.Color;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.Notices;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** Shows each notice until it is dismissed. A notice of success goes away by itself. */
@SuppressWarnings("serial")
final class NoticeBar extends JPanel {
  private static final int SUCCESS_MILLIS = 7000;

  private final Notices notices;
  private final Runnable askReading;
  private final Timer expiry;

  NoticeBar(Notices notices, Runnable askReading) {
    this.askReading = askReading;
    this.notices = notices;
    setOpaque(false);
    expiry = new Timer(SUCCESS_MILLIS, event -> notices.dismissDone());
    expiry.setRepeats(false);
    Property.watch(this::update, notices.shown);
  }

  private void update() {
    Widgets.stack(this, 6, notices.shown.get().stream().map(this::banner).toList());
    expiry.restart();
  }

  private JPanel banner(Notices.Notice notice) {
    Color colour =
        switch (notice.level()) {
          case DONE -> Theme.ACCENT;
          case WARNING -> Theme.FEATURE_B;
          case ERROR -> Theme.OVERLAP;
        };
    JTextArea text = Widgets.paragraph(notice.text(), Theme.TEXT);
    // A paragraph knows its height only once it has a width.
    text.setSize(Math.max(100, getWidth() - 60), Short.MAX_VALUE);
    JPanel corner = Widgets.panel(new BorderLayout());
    corner.add(
        Widgets.small(Glyph.CLOSE, "Dismiss", () -> notices.dismiss(notice)), BorderLayout.NORTH);
    JPanel banner = Widgets.row(null, text, corner);
    if (notice.offersReading()) {
      JButton answer = new JButton(ControlNames.READING);
      answer.addActionListener(event -> askReading.run());
      banner.add(Widgets.row(answer, Box.createGlue(), null), BorderLayout.SOUTH);
      text.setBorder(BorderFactory.createEmptyBorder(0, 0, 6, 0));
    }
    banner.setOpaque(true);
    banner.setBackground(Theme.PANEL);
    banner.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 4, 1, 1, colour),
            BorderFactory.createEmptyBorder(8, 10, 6, 6)));
    return banner;
  }
}
