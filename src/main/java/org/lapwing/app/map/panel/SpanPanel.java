package org.lapwing.app.map.panel;

import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.RangeSlider;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;

/** One span: its fields, a slider for the range to look in, and that range in words. */
@SuppressWarnings("serial")
final class SpanPanel extends JPanel {
  SpanPanel(MapState state, LoadedLayers loaded, int span, Runnable remove) {
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder(6, 0, 0, 0));
    String name = UiText.value(String.join(" – ", loaded.spans().get(span)));
    JLabel title =
        Widgets.elastic(
            Widgets.label(
                name + (loaded.first().options().inclusiveEnd() ? ", inclusive" : ""), Theme.TEXT));
    JPanel top = Widgets.row(null, title, Widgets.small(Glyph.CLOSE, "Remove this span", remove));
    List<Object> limits = loaded.drawing().spanLimits(span, Extent.everything());
    if (limits.isEmpty()) {
      Widgets.stack(this, 2, List.of(top, Widgets.label("All values are empty.", Theme.MUTED)));
      return;
    }
    SpanScale scale = new SpanScale(limits.get(0), limits.get(1));
    List<Object> start = loaded.drawing().spanLimits(span, state.ranges.get());
    JLabel range = Widgets.label(SpanScale.text(start.get(0), start.get(1)), Theme.MUTED);
    range.setHorizontalAlignment(SwingConstants.CENTER);
    RangeSlider slider =
        new RangeSlider(
            name,
            scale.share(start.get(0)),
            scale.share(start.get(1)),
            (low, high) -> {
              range.setText(SpanScale.text(scale.value(low), scale.value(high)));
              range.setToolTipText(range.getText());
              // At its ends the slider leaves the range open, so that it includes open-ended spans.
              Object from = low == 0 ? null : scale.value(low);
              Object to = high == 1 ? null : scale.value(high);
              state.ranges.update(all -> all.withSpanRange(span, from, to));
            });
    Widgets.stack(this, 1, List.of(top, slider, Widgets.elastic(range)));
  }
}
