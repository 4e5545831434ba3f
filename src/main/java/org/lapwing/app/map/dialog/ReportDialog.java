package org.lapwing.app.map.dialog;

import java.util.List;
import java.util.function.Function;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JTextField;
import org.lapwing.Layer;
import org.lapwing.Question;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.LapwingException;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.RunOptions;

/** Saves an HTML report of the list that is in front, for the view that it lists. */
public final class ReportDialog {
  private final MapState state;
  private final Prompts prompts;
  private final ResultWriter results;

  public ReportDialog(MapState state, Prompts prompts, ResultWriter results) {
    this.state = state;
    this.prompts = prompts;
    this.results = results;
  }

  public void ask() {
    try {
      ask(state.loaded.get().orElseThrow());
    } catch (LapwingException e) {
      state.notices.fail(e);
    }
  }

  private void ask(LoadedLayers loaded) {
    Function<RunOptions, Question<?, ?>> question = results.questionInFront();
    String subject =
        switch (state.tab.get()) {
          case OVERLAPS -> state.filter.get().noun() + "s";
          case GAPS -> "gaps";
          case GROUPS -> "groups";
          case DEEPEST -> "coverage";
          case PREVIEW -> "cleaning";
        };
    boolean ofPairs =
        state.tab.get() == MapState.Tab.OVERLAPS || state.tab.get() == MapState.Tab.GROUPS;
    List<String> names = loaded.layers().stream().limit(ofPairs ? 2 : 1).map(Layer::name).toList();
    String view = state.review.get().isPresent() ? "in the view you came from" : "in this view";
    String where = state.tab.get() == MapState.Tab.PREVIEW ? "that is previewed" : view;
    JTextField file =
        new JTextField(prompts.beside(loaded.layers(), "-" + subject + ".html").toString(), 36);
    file.getAccessibleContext().setAccessibleName("Report file");
    JCheckBox attributes = new JCheckBox("Show the features' attributes", true);
    JCheckBox paths = new JCheckBox("Show the paths of the files", true);
    List<JComponent> form =
        List.of(
            Widgets.label(
                "One page on the %s %s, for people who have no GIS.".formatted(subject, where),
                Theme.TEXT),
            Prompts.field(
                "Save as. An earlier report of this name is replaced.",
                prompts.browsable(file, "Save the report as")),
            attributes,
            paths);
    if (prompts.confirm("Save a report", form, "Save", file)) {
      ReportOptions options = ReportOptions.defaults();
      options = attributes.isSelected() ? options : options.withKeep(List.of());
      options = paths.isSelected() ? options : options.withLayerNames(names);
      results.report(question, prompts.location(file.getText().strip()), options);
    }
  }
}
