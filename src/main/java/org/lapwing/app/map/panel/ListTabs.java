package org.lapwing.app.map.panel;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Insets;
import java.util.EnumMap;
import java.util.Map;
import javax.swing.BoxLayout;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import org.lapwing.app.map.dialog.CleanDialogs;
import org.lapwing.app.map.dialog.PairDialogs;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.live.LiveGaps;
import org.lapwing.app.map.live.LivePairs;
import org.lapwing.app.map.live.LivePreview;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.MapState.Tab;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;

/** The lists beside the map, with a tab for each that applies. */
@SuppressWarnings("serial")
public final class ListTabs extends JPanel {
  private final MapState state;
  private final Map<Tab, JToggleButton> tabs = new EnumMap<>(Tab.class);
  private final CardLayout cards = new CardLayout();
  private final JPanel lists = new JPanel(cards);
  private final JPanel strip = new JPanel();

  public ListTabs(
      MapState state,
      LayerLoader loader,
      LivePairs pairs,
      LiveGaps gaps,
      LivePreview previews,
      RowChooser chooser,
      PairDialogs finding,
      CleanDialogs cleaning) {
    super(new BorderLayout());
    this.state = state;
    strip.setLayout(new BoxLayout(strip, BoxLayout.X_AXIS));
    put(
        Tab.OVERLAPS,
        "Overlaps",
        "List the overlaps in view",
        new PairPanel(state, pairs, chooser, loader));
    put(
        Tab.GAPS,
        "Gaps",
        "List the gaps in view",
        new GapPanel(state, gaps, chooser, finding::writeGaps));
    put(
        Tab.GROUPS,
        "Groups",
        "List the features that pairs connect",
        RankingPanel.ofGroups(state, chooser));
    put(
        Tab.DEEPEST,
        "Deepest",
        "List the deepest places in view",
        RankingPanel.ofDeepest(state, chooser));
    put(
        Tab.PREVIEW,
        "Preview",
        "Show what cleaning would change",
        new PreviewPanel(state, previews, chooser, cleaning));
    add(
        Widgets.bordered(strip, new Insets(0, 0, 1, 0), new Insets(5, 7, 5, 7)),
        BorderLayout.NORTH);
    add(lists);
    Property.follow(this::update, state.tab, state.loaded, state.previewStatus, state.depth);
    Property.watch(this::update, state.pairs, state.gaps, state.review);
  }

  private void put(Tab tab, String name, String tip, JPanel list) {
    JToggleButton button =
        Widgets.flat(
            new JToggleButton(name),
            tip,
            () -> {
              state.tab.set(tab);
              update();
            });
    tabs.put(tab, button);
    strip.add(button);
    lists.add(list, tab.name());
  }

  private void update() {
    strip.setVisible(state.loaded.get().isPresent());
    Tab front = state.offers(state.tab.get()) ? state.tab.get() : Tab.OVERLAPS;
    cards.show(lists, front.name());
    // There is room for the counts only beside few tabs.
    boolean crowded = tabs.keySet().stream().filter(state::offers).count() > 3;
    tabs.forEach(
        (tab, button) -> {
          long count =
              switch (tab) {
                case OVERLAPS -> state.listed().count();
                case GAPS -> state.listedGaps().count();
                default -> 0;
              };
          String name = button.getAccessibleContext().getAccessibleName();
          button.setSelected(tab == front);
          button.setVisible(state.offers(tab));
          button.setText(crowded || count == 0 ? name : name + " (" + UiText.number(count) + ")");
        });
  }
}
