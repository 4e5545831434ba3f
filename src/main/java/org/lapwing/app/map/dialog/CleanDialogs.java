package org.lapwing.app.map.dialog;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import org.lapwing.app.map.live.LivePreview;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.LapwingException;

/** Asks how the first layer is to be cleaned, and where a previewed result is to be written. */
public final class CleanDialogs {
  private final MapState state;
  private final Prompts prompts;
  private final ResultWriter results;
  private final LivePreview previews;
  private final CleanForm form = new CleanForm();

  public CleanDialogs(MapState state, Prompts prompts, ResultWriter results, LivePreview previews) {
    this.state = state;
    this.prompts = prompts;
    this.results = results;
    this.previews = previews;
    // The gaps that the map shows are those to close, unless the user says otherwise.
    Property.watch(() -> form.maxGap.setWidth(state.maxGapWidth.get()), state.maxGapWidth);
  }

  /** Asks for the options, again if they are wrong, and starts a preview. */
  public void preview() {
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    if (!loaded.spans().isEmpty()) {
      state.notices.fail(
          new LapwingException(
              "Cleaning cannot follow a slider, since a feature has one outline for all of its span. Remove the span first."));
      return;
    }
    form.offer(loaded.first().fields(), state.isMetric(), state.hairlineWidth());
    List<JComponent> parts = new ArrayList<>(List.of(form, note(filterNote(loaded), Theme.MUTED)));
    String title = "Clean " + UiText.value(loaded.first().name());
    // Other layers may finish opening behind the dialog.
    while (prompts.confirm(title, parts, "Preview", form.rule)
        && state.loaded.get().equals(Optional.of(loaded))) {
      try {
        previews.start(
            form.answer(),
            form.isOfView()
                ? Optional.of(results.extentOf(state.view.get().box()))
                : Optional.empty());
        return;
      } catch (LapwingException e) {
        parts =
            List.of(form, parts.get(1), note(e.message().worded(ControlNames::of), Theme.OVERLAP));
      }
    }
  }

  /** Asks where to write the preview's result, and writes it. */
  public void write() {
    CleanPreview preview = state.preview.get().orElseThrow();
    OutputForm output =
        new OutputForm(prompts, List.of(state.loaded.get().orElseThrow().first()), "cleaned");
    JCheckBox open = new JCheckBox("Open the cleaned layer in place of this one", true);
    if (prompts.confirm("Write the cleaned layer", List.of(output, open), "Write", output.file)) {
      try {
        previews.write(preview, output.path(), output.options(), open.isSelected());
      } catch (LapwingException e) {
        state.notices.fail(e);
      }
    }
  }

  /** Says how the faults that cleaning mends differ from those that the map lists. */
  private String filterNote(LoadedLayers loaded) {
    PairFilter filter = state.filter.get();
    StringJoiner note =
        new StringJoiner(" ").add("The preview changes no file. Hairlines are mended too.");
    if (!filter.same().isEmpty()) {
      note.add(
          "Each value of "
              + UiText.value(String.join(", ", filter.same()))
              + " is cleaned on its own.");
    }
    if (!filter.different().isEmpty()) {
      note.add("“" + ControlNames.DIFFERENT + "” does not apply.");
    }
    if (loaded.layers().size() > 1) {
      note.add("The second layer takes no part.");
    } else if (filter.accepted().isPresent()) {
      note.add("Accepted pairs stay as they are.");
    }
    return note.toString();
  }

  private JTextArea note(String text, Color colour) {
    JTextArea note = Widgets.paragraph(text, colour);
    note.setFocusable(false);
    // A paragraph knows its height only once it has a width.
    note.setSize(form.getPreferredSize().width, Short.MAX_VALUE);
    return note;
  }
}
