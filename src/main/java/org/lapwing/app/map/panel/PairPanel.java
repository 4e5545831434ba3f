package org.lapwing.app.map.panel;

import java.util.StringJoiner;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.PairList.Status;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Overlap;
import org.lapwing.model.Problem;

/** The overlaps in the view: their count, their area, and the worst of them. */
@SuppressWarnings("serial")
final class PairPanel extends ListPanel<Overlap> {
  private final JButton resume;

  PairPanel(MapState state, LivePairs pairs, RowChooser chooser, LayerLoader loader) {
    super(state, "Overlaps in view", chooser);
    resume =
        Widgets.button("Index again", Glyph.RELOAD, "Build the index of overlaps", pairs::build);
    buttons.add(resume);
    Property.follow(this::arrange, state.filter);
    Property.watch(() -> explainSpan(loader), state.sources);
    table.onChoice(chooser::visit);
    Property.follow(this::update, state.review, state.chosen, state.filter);
    // During a review the list stays as it is, also where the user has just moved its selection.
    Property.watch(
        () -> {
          if (state.review.get().flatMap(MapState.Review::pairs).isEmpty()) {
            update();
          }
        },
        state.pairs);
  }

  private void arrange() {
    boolean ordered = !state.filter.get().choice().earlier().isEmpty();
    table.clear();
    table.column(
        ordered ? "Later" : "A", 19, SwingConstants.LEFT, pair -> UiText.value(pair.idA()));
    table.column(
        ordered ? "Earlier" : "B", 19, SwingConstants.LEFT, pair -> UiText.value(pair.idB()));
    table.column(
        "Kind",
        20,
        SwingConstants.LEFT,
        pair -> pair.kind().label() + (pair.uncertain() ? "?" : ""),
        PairPanel::style);
    table.column("Shared", 31, SwingConstants.RIGHT, pair -> UiText.shared(pair, state.isMetric()));
  }

  /** Says that a span of one field hides the pairs of different values, and offers to show them. */
  private void explainSpan(LayerLoader loader) {
    LoadedLayers loaded = state.loaded.get().orElse(null);
    int span = loaded == null ? -1 : loaded.instantSpan().orElse(-1);
    if (loaded == null || span < 0) {
      setLines(totals, leftOut);
      return;
    }
    String field = UiText.value(loaded.spans().get(span).get(0));
    String why =
        "Only features with the same %s are pairs, because its span has no second field."
            .formatted(field);
    JButton remedy =
        Widgets.link(
            "Pair each with earlier ones",
            Glyph.BACK,
            "Remove the span, and set “Earlier” to its field",
            () -> loader.spanToEarlier(span));
    setLines(
        totals,
        leftOut,
        Widgets.note(why, Theme.FEATURE_B, getWidth()),
        Widgets.row(remedy, Box.createGlue(), null));
  }

  private static void style(Overlap pair, JLabel cell) {
    boolean usual = pair.kind() == Overlap.Kind.PARTIAL || pair.kind() == Overlap.Kind.NEAR;
    cell.setForeground(pair.uncertain() ? Theme.FEATURE_B : usual ? Theme.MUTED : Theme.TEXT);
  }

  private void update() {
    PairList list = state.listed();
    boolean reviewing = state.review.get().flatMap(MapState.Review::pairs).isPresent();
    String noun = state.filter.get().noun();
    String count = UiText.counted(list.count(), noun);
    headline.setText(
        switch (list.status()) {
          case NONE -> "Overlaps";
          case INDEXING -> "Indexing…";
          case STOPPED -> "Not indexed";
          case OUTDATED -> reviewing ? "Earlier overlaps" : "Searching…";
          case PARTIAL -> count + " so far";
          case COMPLETE -> list.count() == 0 ? "No " + noun + "s" : count;
        });
    headline.setForeground(list.count() > 0 ? Theme.OVERLAP : Theme.TEXT);
    totals.setText(
        switch (list.status()) {
          case NONE -> "are listed here as the map moves";
          case INDEXING -> "The map can be moved meanwhile.";
          case STOPPED -> "Overlaps cannot be listed without an index.";
          case OUTDATED -> list.worst().isEmpty() ? "" : "These rows are of an earlier view.";
          case PARTIAL, COMPLETE -> areaInView(list.area(), reviewing);
        });
    leftOut.setText(leftOut(list));
    leftOut.setToolTipText(tip(list.problems()));
    resume.setVisible(list.status() == Status.STOPPED);
    table.setRows(list.worst(), state.chosen.get().pair().map(list::indexOf).orElse(-1));
  }

  private static String leftOut(PairList list) {
    StringJoiner parts = parts();
    if (list.count() > list.worst().size()) {
      parts.add("worst " + UiText.number(list.worst().size()) + " shown");
    }
    if (list.hairlines() > 0) {
      parts.add(UiText.counted(list.hairlines(), "hairline") + " left out");
    }
    if (list.uncertain() > 0) {
      parts.add(UiText.number(list.uncertain()) + " uncertain");
    }
    if (list.accepted() > 0) {
      parts.add(UiText.number(list.accepted()) + " accepted");
    }
    for (Problem.Action action : Problem.Action.values()) {
      long count = list.problems().stream().filter(problem -> problem.action() == action).count();
      if (count > 0) {
        parts.add(UiText.number(count) + " " + action.label());
      }
    }
    return parts.toString();
  }
}
