package org.lapwing.app.map.panel;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.lapwing.app.map.state.Facts;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;

/** A card of facts, which is there only while it has a title. */
@SuppressWarnings("serial")
public final class FactsPanel extends JPanel {
  public FactsPanel(Value<Facts> facts) {
    Widgets.section(this).setVisible(false);
    Value.watch(() -> update(facts.get()), facts);
  }

  private void update(Facts facts) {
    List<JComponent> lines = new ArrayList<>();
    lines.add(Widgets.heading(facts.title()));
    for (Map.Entry<String, String> row : facts.rows()) {
      JLabel name = Widgets.label(row.getKey(), Theme.MUTED);
      name.setPreferredSize(new Dimension(0, name.getPreferredSize().height));
      lines.add(Widgets.row(null, name, Widgets.label(row.getValue(), Theme.INK)));
    }
    if (!facts.note().isEmpty()) {
      JTextArea note = Widgets.paragraph(facts.note(), Theme.MUTED);
      note.setFont(note.getFont().deriveFont(0.87f * note.getFont().getSize()));
      note.setSize(Math.max(100, getParent().getWidth() - 2 * Widgets.MARGIN), Short.MAX_VALUE);
      lines.add(note);
    }
    Widgets.stack(this, 6, lines).setVisible(!facts.title().isEmpty());
  }
}
