package org.lapwing.app.map.panel;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairChoice;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.app.map.widget.WidthField;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;

/**
 * The controls that filter pairs and gaps: widths, fields to compare, and the span sliders. Four
 * that are needed less often stay hidden until they are asked for, or set.
 */
@SuppressWarnings("serial")
public final class FilterPanel extends JPanel {
  private final MapState state;
  private final LayerLoader loader;
  private final RowChooser chooser;
  private final WidthField width =
      new WidthField(
          ControlNames.MIN_WIDTH,
          "Overlaps and gaps in which no circle this wide fits are hairlines. 0 is exact.");
  private final WidthField maxGap =
      new WidthField(ControlNames.MAX_GAP, "Wider gaps, such as lakes and streets, are left out.");
  private final FieldComboBox same =
      new FieldComboBox(ControlNames.SAME, "any", any -> readFields());
  private final FieldComboBox different =
      new FieldComboBox(ControlNames.DIFFERENT, "any", any -> readFields());
  private final WidthField distance =
      new WidthField(
          ControlNames.DISTANCE,
          "distance",
          "Features that are no farther apart than this are pairs too.");
  private final FieldComboBox kind = new FieldComboBox(ControlNames.KIND, "any", this::setKinds);
  private final WidthField share =
      new WidthField(
          ControlNames.MIN_SHARE,
          "percentage",
          "Only pairs in which either feature has at least this much shared.");
  private final FieldComboBox earlier =
      new FieldComboBox(ControlNames.EARLIER, "none", this::setEarlier);
  private final JButton addSpan;
  private final JButton more =
      Widgets.link(
          "More",
          Glyph.MORE,
          "Filter by distance, kind, share, or which came first",
          this::showMore);
  private boolean showsMore;

  public FilterPanel(MapState state, LayerLoader loader, RowChooser chooser, Runnable askForSpan) {
    this.state = state;
    this.loader = loader;
    this.chooser = chooser;
    addSpan = Widgets.link("Add a span…", Glyph.PLUS, "Compare dates or heights too", askForSpan);
    earlier.setToolTipText(
        "A field of dates or numbers. Each feature is paired with the earlier ones.");
    distance.setPlaceholder("none");
    share.setPlaceholder("any");
    distance.onEntry(() -> read(distance, metres -> choose(old -> old.withDistance(metres))));
    share.onEntry(() -> read(share, this::setMinShare));
    maxGap.setPlaceholder("any");
    width.onEntry(() -> read(width, this::setMinWidth));
    maxGap.onEntry(() -> read(maxGap, this::setMaxGap));
    Property.follow(this::arrange, state.loaded);
    Property.watch(this::update, state.filter);
    Property.watch(this::showWidths, state.maxGapWidth, state.showsGaps);
  }

  private void change(UnaryOperator<PairFilter> change) {
    chooser.clear();
    state.filter.update(change);
  }

  private void choose(UnaryOperator<PairChoice> change) {
    if (!state.filter.get().withChoice(change).equals(state.filter.get())) {
      change(filter -> filter.withChoice(change));
    }
  }

  private void setKinds(List<String> labels) {
    Set<Kind> kinds =
        Stream.of(Kind.values())
            .filter(one -> labels.contains(one.label()))
            .collect(Collectors.toUnmodifiableSet());
    choose(old -> old.withKinds(kinds));
  }

  private void setMinShare(OptionalDouble typed) {
    double percent = OverlapOptions.defaults().withMinPercent(typed.orElse(0)).minPercent();
    choose(old -> old.withMinPercent(percent));
  }

  private void setEarlier(List<String> chosen) {
    String field = String.join("", chosen);
    choose(old -> field.equals(old.earlier()) ? old : old.withEarlier(field, ""));
  }

  private void showMore() {
    showsMore = true;
    arrange();
  }

  /**
   * The kinds that can occur under a filter, alone and in the one combination that is often meant.
   */
  private static List<List<String>> kinds(PairFilter filter) {
    List<List<String>> sets = new ArrayList<>();
    for (Kind one : Kind.values()) {
      if ((one != Kind.TOUCH || filter.relation() == OverlapOptions.Relation.INTERSECT)
          && (one != Kind.NEAR || filter.choice().distance().isPresent())) {
        sets.add(List.of(one.label()));
      }
      if (one == Kind.WITHIN) {
        sets.add(List.of(Kind.CONTAINS.label(), one.label()));
      }
    }
    return sets;
  }

  private void readFields() {
    change(filter -> filter.withFields(same.chosen(), String.join("", different.chosen())));
  }

  private void read(WidthField field, Consumer<OptionalDouble> setter) {
    try {
      setter.accept(field.typed());
    } catch (LapwingException e) {
      state.notices.fail(e);
    }
    showWidths();
  }

  private void setMinWidth(OptionalDouble metres) {
    if (metres.isPresent() && !metres.equals(minWidth())) {
      change(filter -> filter.withMinWidth(metres));
    }
  }

  private void setMaxGap(OptionalDouble metres) {
    if (!metres.equals(state.maxGapWidth.get())) {
      chooser.clear();
      state.maxGapWidth.set(metres);
    }
  }

  private OptionalDouble minWidth() {
    return OptionalDouble.of(state.filter.get().minWidth().orElse(state.hairlineWidth()));
  }

  private void showWidths() {
    width.setWidth(minWidth());
    maxGap.setWidth(state.maxGapWidth.get());
    maxGap.setEnabled(state.showsGaps.get());
    PairChoice choice = state.filter.get().choice();
    distance.setWidth(choice.distance());
    share.setWidth(
        choice.minPercent() > 0 ? OptionalDouble.of(choice.minPercent()) : OptionalDouble.empty());
  }

  private void update() {
    PairFilter filter = state.filter.get();
    if (!showsMore && !filter.choice().equals(PairChoice.NONE)) {
      showMore();
      return;
    }
    List<String> fields = state.loaded.get().map(LoadedLayers::commonFields).orElse(List.of());
    same.offer(fields, filter.same());
    different.offer(fields, FieldComboBox.of(filter.different()));
    showWidths();
    width.setEnabled(
        state.loaded.get().isPresent() && filter.relation() == OverlapOptions.Relation.OVERLAP);
    earlier.offer(fields, FieldComboBox.of(filter.choice().earlier()));
    kind.offerSets(
        kinds(filter), filter.choice().kinds().stream().sorted().map(Kind::label).toList());
    Stream.of(addSpan, more).forEach(link -> link.setEnabled(state.loaded.get().isPresent()));
  }

  private void arrange() {
    List<JComponent> rows = new ArrayList<>();
    rows.add(Widgets.heading("What counts"));
    rows.add(labelled(ControlNames.MIN_WIDTH, width.withUnit(state.isMetric())));
    if (state.hasPolygons()) {
      rows.add(labelled(ControlNames.MAX_GAP, maxGap.withUnit(state.isMetric())));
    }
    rows.add(labelled(ControlNames.SAME, same));
    rows.add(labelled(ControlNames.DIFFERENT, different));
    if (showsMore) {
      rows.add(labelled(ControlNames.EARLIER, earlier));
      rows.add(labelled(ControlNames.KIND, kind));
      rows.add(labelled(ControlNames.MIN_SHARE, share.withUnit("%")));
      rows.add(labelled(ControlNames.DISTANCE, distance.withUnit(state.isMetric())));
    }
    LoadedLayers loaded = state.loaded.get().orElse(null);
    for (int span = 0; loaded != null && span < loaded.spans().size(); span++) {
      int removed = span;
      Runnable remove = () -> loader.changeSpans(spans -> spans.remove(removed));
      rows.add(new SpanPanel(state, loaded, span, remove));
    }
    rows.add(Widgets.row(addSpan, Box.createGlue(), showsMore ? null : more));
    Widgets.stack(this, 7, rows);
    update();
  }

  private static JPanel labelled(String name, JComponent control) {
    JLabel label = Widgets.label(name, Theme.MUTED);
    int widest = label.getFontMetrics(label.getFont()).stringWidth(ControlNames.MIN_WIDTH);
    label.setPreferredSize(new Dimension(widest + 8, 0));
    return Widgets.row(label, control, null);
  }
}
