package org.lapwing.app.map.panel;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.live.LiveGaps;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.GapList;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Gap;

/** The gaps in the view: their count, their area, and the largest of them. */
@SuppressWarnings("serial")
final class GapPanel extends ListPanel<Gap> {
  private final JButton resume;
  private final JButton write;

  GapPanel(MapState state, LiveGaps gaps, RowChooser chooser, Runnable askToWrite) {
    super(state, "Gaps in view", chooser);
    resume = Widgets.button("Index again", Glyph.RELOAD, "Build the index of gaps", gaps::build);
    write =
        Widgets.button("Write…", Glyph.WRITE, "Write the gaps in this view as a layer", askToWrite);
    buttons.add(resume);
    buttons.add(write);
    table.column("Neighbours", 46, SwingConstants.LEFT, GapPanel::neighbours);
    table.column(
        "Width", 24, SwingConstants.RIGHT, gap -> UiText.length(gap.width(), state.isMetric()));
    table.column(
        "Area", 30, SwingConstants.RIGHT, gap -> UiText.area(gap.area(), state.isMetric()));
    table.onChoice(chooser::visit);
    Property.follow(this::update, state.review, state.chosen);
    // During a review the list stays as it is, also where the user has just moved its selection.
    Property.watch(
        () -> {
          if (!isReviewing()) {
            update();
          }
        },
        state.gaps);
  }

  /** A few neighbours are named, and many are counted. */
  private static String neighbours(Gap gap) {
    List<@Nullable Object> ids = gap.neighbours();
    return ids.size() > 4
        ? UiText.counted(ids.size(), "feature")
        : ids.stream().map(UiText::value).collect(Collectors.joining(", "));
  }

  private boolean isReviewing() {
    return state.review.get().flatMap(MapState.Review::gaps).isPresent();
  }

  private void update() {
    GapList list = state.listedGaps();
    headline.setText(
        switch (list.status()) {
          case NONE -> "Gaps";
          case INDEXING -> "Indexing…";
          case STOPPED -> "Not indexed";
          case OUTDATED -> isReviewing() ? "Earlier gaps" : "Searching…";
          case PARTIAL, COMPLETE ->
              list.count() == 0 ? "No gaps" : UiText.counted(list.count(), "gap");
        });
    headline.setForeground(list.count() > 0 ? Theme.GAP : Theme.TEXT);
    totals.setText(
        switch (list.status()) {
          case NONE -> "are switched off, under Layers.";
          case INDEXING -> "The map can be moved meanwhile.";
          case STOPPED -> "Gaps cannot be listed without an index.";
          case OUTDATED -> list.largest().isEmpty() ? "" : "These rows are of an earlier view.";
          case PARTIAL, COMPLETE -> areaInView(list.area(), isReviewing());
        });
    StringJoiner parts = parts();
    if (list.count() > list.largest().size()) {
      parts.add("largest " + UiText.number(list.largest().size()) + " shown");
    }
    if (list.hairlines() > 0) {
      parts.add(UiText.counted(list.hairlines(), "hairline") + " left out");
    }
    if (list.tooWide() > 0) {
      parts.add(UiText.number(list.tooWide()) + " too wide");
    }
    leftOut.setText(parts.toString());
    resume.setVisible(list.status() == PairList.Status.STOPPED);
    write.setVisible(list.count() > 0 && state.review.get().isEmpty());
    table.setRows(list.largest(), state.chosen.get().gap().map(list::indexOf).orElse(-1));
  }
}
