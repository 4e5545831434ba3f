package org.lapwing.app.map.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.lapwing.app.map.state.InfoCard;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** Shows an {@link InfoCard}, and hides itself while that has no title. */
@SuppressWarnings("serial")
public final class InfoCardPanel extends JPanel {
  public InfoCardPanel(Property<InfoCard> card) {
    Widgets.section(this).setVisible(false);
    Property.watch(() -> update(card.get()), card);
  }

  private void update(InfoCard card) {
    List<JComponent> lines = new ArrayList<>();
    lines.add(Widgets.heading(card.title()));
    for (Map.Entry<String, String> row : card.rows()) {
      JLabel name = Widgets.elastic(Widgets.label(row.getKey(), Theme.MUTED));
      lines.add(Widgets.row(null, name, Widgets.label(row.getValue(), Theme.TEXT)));
    }
    if (!card.note().isEmpty()) {
      JTextArea note = Widgets.paragraph(card.note(), Theme.MUTED);
      note.setFont(note.getFont().deriveFont(0.87f * note.getFont().getSize()));
      note.setSize(Math.max(100, getParent().getWidth() - 2 * Widgets.MARGIN), Short.MAX_VALUE);
      lines.add(note);
    }
    Widgets.stack(this, 6, lines).setVisible(!card.title().isEmpty());
  }
}
