package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.util.List;
import java.util.StringJoiner;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.dialog.CleanDialogs;
import org.lapwing.app.map.live.LivePreview;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Change;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Problem;
import org.lapwing.model.Transfer;

/** The features that cleaning would change, and the buttons that write or discard the result. */
@SuppressWarnings("serial")
final class PreviewPanel extends ListPanel<Change> {
  private final JButton write;

  private final JLabel slight = Widgets.elastic(Widgets.label("", Theme.MUTED));
  private final JLabel left = Widgets.elastic(Widgets.label("", Theme.OVERLAP));
  private final JPanel legend = Widgets.panel(new FlowLayout(FlowLayout.LEFT, 0, 0));

  PreviewPanel(MapState state, LivePreview previews, RowChooser chooser, CleanDialogs dialogs) {
    super(state, "Changed features", chooser);
    setLines(totals, leftOut, slight, left);
    write =
        Widgets.framed("Write…", Glyph.WRITE, "Write the cleaned layer to a file", dialogs::write);
    JButton again =
        Widgets.button(
            "Options…",
            Glyph.CLEAN,
            "Preview again, with the same options or others",
            dialogs::preview);
    JPanel actions = Widgets.panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    actions.add(again);
    actions.add(
        Widgets.button(
            "Discard", Glyph.CLOSE, "Drop this preview. No file has changed.", previews::discard));
    legend.add(key("Changes hands", Theme.TRANSFER));
    legend.add(Box.createHorizontalStrut(Widgets.MARGIN));
    legend.add(key("New outline", Theme.ACCENT));
    add(
        Widgets.section(Widgets.stack(8, legend, Widgets.row(null, actions, write))),
        BorderLayout.SOUTH);
    table.column("Feature", 27, SwingConstants.LEFT, change -> UiText.value(change.id()));
    table.column("Action", 28, SwingConstants.LEFT, change -> change.action().label());
    table.column("Change of area", 45, SwingConstants.RIGHT, this::gain);
    table.onChoice(chooser::visit);
    Property.follow(this::update, state.previewStatus, state.preview);
    Property.watch(this::updateRows, state.chosen);
  }

  private static JLabel key(String text, Color colour) {
    JLabel label = Widgets.label(text, Theme.MUTED);
    label.setIcon(Glyph.swatch(colour));
    return label;
  }

  /** A difference that is only the rounding of the two areas is none. */
  private String gain(Change change) {
    double gain = change.areaAfter() - change.areaBefore();
    return Math.abs(gain) <= 1e-9 * change.areaBefore()
        ? "none"
        : (gain > 0 ? "+" : "−") + UiText.area(Math.abs(gain), state.isMetric());
  }

  private void update() {
    CleanPreview preview = state.preview.get().orElse(null);
    write.setVisible(preview != null);
    legend.setVisible(preview != null);
    slight.setVisible(preview != null);
    if (preview == null) {
      boolean stale = state.previewStatus.get() == CleanPreview.Status.STALE;
      headline.setText(stale ? "Out of date" : "Cleaning…");
      totals.setText(
          stale ? "The layer or its filter has changed." : "The map can be moved meanwhile.");
      leftOut.setText(stale ? "Preview again, under Options." : " ");
      left.setVisible(false);
    } else {
      describe(preview);
    }
    updateRows();
  }

  private void describe(CleanPreview preview) {
    CleanSummary summary = preview.summary();
    int count = preview.changes().size();
    headline.setText(count == 0 ? "No changes" : UiText.counted(count, "change"));
    double moved = summary.transfers().stream().mapToDouble(Transfer::area).sum();
    String where = preview.isOfWholeLayer() ? "in the whole layer" : "in the chosen view";
    totals.setText(
        moved > 0 ? UiText.area(moved, state.isMetric()) + " change hands " + where : where);
    leftOut.setText(counts(summary, Change.Action.RESHAPED, Change.Action.REMOVED));
    slight.setText(counts(summary, Change.Action.NODED, Change.Action.REPAIRED));
    List<Problem> unmended = preview.unmended();
    StringJoiner faults = parts();
    if (summary.overlapsLeft() > 0) {
      faults.add(UiText.counted(summary.overlapsLeft(), "overlap") + " left to judge");
    }
    if (!unmended.isEmpty()) {
      faults.add(UiText.number(unmended.size()) + " not mended");
    }
    left.setText(faults.toString());
    left.setToolTipText(tip(unmended));
    left.setVisible(!left.getText().isBlank());
  }

  private static String counts(CleanSummary summary, Change.Action... actions) {
    StringJoiner counts = parts();
    for (Change.Action action : actions) {
      counts.add(UiText.number(summary.changed(action)) + " " + action.label());
    }
    return counts.toString();
  }

  private void updateRows() {
    List<Change> rows = state.preview.get().map(CleanPreview::changes).orElse(List.of());
    table.setRows(rows, state.chosen.get().change().map(rows::indexOf).orElse(-1));
  }
}
