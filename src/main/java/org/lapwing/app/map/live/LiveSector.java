package org.lapwing.app.map.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lapwing.SelectIndex;
import org.lapwing.app.map.state.InfoCard;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Sector;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Range;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.Selected;
import org.locationtech.jts.geom.Geometry;

/** Selects the first layer's features in the sector, while the sector tool is active. */
public final class LiveSector extends LiveIndex<SelectIndex> {
  private static final int MOST_HIGHLIGHTED = 5000;
  private static final int MOST_CLASSES = 5;

  public LiveSector(MapState state) {
    super(state, "sector");
    Property.watch(this::build, state.sources, state.tool, state.classField);
    Property.watch(this::query, state.sector, state.ranges);
  }

  private void build() {
    String field = state.classField.get();
    SelectOptions usual = SelectOptions.defaults();
    SelectOptions options = field.isEmpty() ? usual : usual.withBy(field);
    boolean wanted = state.tool.get() == MapState.Tool.SECTOR;
    rebuild(wanted, (loaded, task) -> SelectIndex.of(loaded.first(), options, task.run()));
  }

  @Override
  void query() {
    Sector sector = state.sector.get().orElse(null);
    if (sector == null) {
      searcher.cancel();
      show(new Answer(InfoCard.NONE, List.of()));
      return;
    }
    Range range = sector.range().within(state.ranges.get());
    ask((index, task) -> answer(index.find(range).toList().get(0), sector), this::show);
  }

  @Override
  void stopped() {
    state.tool.set(MapState.Tool.PAN);
  }

  private void show(Answer answer) {
    state.sectorCard.set(answer.card);
    state.inSector.set(answer.geometries);
  }

  private static Answer answer(Selected selected, Sector sector) {
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    List<Selected.ClassSize> classes = new ArrayList<>(selected.classes());
    classes.sort(Comparator.comparingLong(size -> -size.count()));
    for (Selected.ClassSize size : classes.subList(0, Math.min(MOST_CLASSES, classes.size()))) {
      rows.add(Map.entry(UiText.className(size.value()), UiText.number(size.count())));
    }
    long rest = classes.stream().skip(MOST_CLASSES).mapToLong(Selected.ClassSize::count).sum();
    if (rest > 0) {
      rows.add(Map.entry("other classes", UiText.number(rest)));
    }
    int shown = Math.min(MOST_HIGHLIGHTED, selected.size());
    if (shown < selected.size()) {
      rows.add(Map.entry("highlighted", UiText.number(shown)));
    }
    String title = UiText.counted(selected.size(), "feature") + " in the sector";
    return new Answer(
        new InfoCard(title, rows, sector.options()),
        IntStream.range(0, shown)
            .mapToObj(i -> selected.geometry((int) ((long) i * selected.size() / shown)))
            .toList());
  }

  private record Answer(InfoCard card, List<Geometry> geometries) {}
}
