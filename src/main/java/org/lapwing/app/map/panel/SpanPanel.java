package org.lapwing.app.map.panel;

import java.awt.Dimension;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.SpanScale;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.Glyph;
import org.lapwing.app.map.widget.RangeSlider;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.internal.render.SpanLimits;
import org.lapwing.model.Extent;

/** One span: its fields, a slider for the range to look in, and that range in words. */
@SuppressWarnings("serial")
final class SpanPanel extends JPanel {
  SpanPanel(MapState state, Scene scene, int span, Runnable remove) {
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder(6, 0, 0, 0));
    String name = Words.value(String.join(" – ", scene.first().options().spans().get(span)));
    JLabel title = Widgets.label(name, Theme.INK);
    title.setPreferredSize(new Dimension(0, title.getPreferredSize().height));
    JPanel top = Widgets.row(null, title, Widgets.small(Glyph.CLOSE, "Remove this span", remove));
    List<Object> limits = scene.spanLimits().get(span);
    if (limits.isEmpty()) {
      Widgets.stack(this, 2, List.of(top, Widgets.label("All values are empty.", Theme.MUTED)));
      return;
    }
    SpanScale scale = new SpanScale(limits.get(0), limits.get(1));
    Extent ranges = state.ranges.get();
    List<Object> start =
        ranges.spanRanges().containsKey(span)
            ? SpanLimits.of(scene.drawing(), span, ranges)
            : limits;
    JLabel range = Widgets.label(SpanScale.text(start.get(0), start.get(1)), Theme.MUTED);
    range.setHorizontalAlignment(SwingConstants.CENTER);
    range.setPreferredSize(title.getPreferredSize());
    RangeSlider slider =
        new RangeSlider(
            name,
            scale.share(start.get(0)),
            scale.share(start.get(1)),
            (low, high) -> {
              range.setText(SpanScale.text(scale.value(low), scale.value(high)));
              range.setToolTipText(range.getText());
              // At its ends the slider leaves the range open, for spans that are open themselves.
              state.ranges.set(
                  state
                      .ranges
                      .get()
                      .withSpanRange(
                          span,
                          low == 0 ? null : scale.value(low),
                          high == 1 ? null : scale.value(high)));
            });
    Widgets.stack(this, 1, List.of(top, slider, range));
  }
}
