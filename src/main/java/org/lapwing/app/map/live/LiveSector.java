package org.lapwing.app.map.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lapwing.SelectIndex;
import org.lapwing.app.map.state.Facts;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Sector;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Words;
import org.lapwing.model.Extent;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.Selected;
import org.locationtech.jts.geom.Geometry;

/** Selects the first layer's features in the sector, for as long as its tool is in hand. */
public final class LiveSector {
  private static final int MOST_HIGHLIGHTED = 5000;
  private static final int MOST_CLASSES = 5;

  private final MapState state;
  private final OnDemand<SelectIndex> index;

  public LiveSector(MapState state) {
    this.state = state;
    index = new OnDemand<>(state, "sector", this::select, () -> state.tool.set(MapState.Tool.PAN));
    Value.watch(this::build, state.scene, state.tool, state.classField);
    Value.watch(this::select, state.sector, state.ranges);
  }

  private void build() {
    index.drop();
    Scene scene = state.scene.get().orElse(null);
    if (scene != null && state.tool.get() == MapState.Tool.SECTOR) {
      String field = state.classField.get();
      SelectOptions options = SelectOptions.defaults();
      index.build(
          job ->
              SelectIndex.of(
                  scene.first(), field.isEmpty() ? options : options.withBy(field), job.run()));
    }
  }

  private void select() {
    Sector sector = state.sector.get().orElse(null);
    if (sector == null) {
      index.forget();
      show(new Answer(Facts.NONE, List.of()));
      return;
    }
    Extent ranges = state.ranges.get();
    index.ask(
        (built, job) -> answer(built.find(sector.range().within(ranges)).toList().get(0), sector),
        this::show);
  }

  private void show(Answer answer) {
    state.sectorFacts.set(answer.facts);
    state.inSector.set(answer.geometries);
  }

  private static Answer answer(Selected selected, Sector sector) {
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    List<Selected.ClassSize> classes =
        selected.classes().stream()
            .sorted(Comparator.comparingLong(size -> -size.count()))
            .toList();
    classes.stream()
        .limit(MOST_CLASSES)
        .forEach(
            size -> rows.add(Map.entry(Words.className(size.value()), Words.number(size.count()))));
    long rest = classes.stream().skip(MOST_CLASSES).mapToLong(Selected.ClassSize::count).sum();
    if (rest > 0) {
      rows.add(Map.entry("other classes", Words.number(rest)));
    }
    int shown = Math.min(MOST_HIGHLIGHTED, selected.size());
    if (shown < selected.size()) {
      rows.add(Map.entry("highlighted", Words.number(shown)));
    }
    return new Answer(
        new Facts(
            Words.counted(selected.size(), "feature") + " in the sector", rows, sector.options()),
        IntStream.range(0, shown)
            .mapToObj(i -> selected.geometry((int) ((long) i * selected.size() / shown)))
            .toList());
  }

  private record Answer(Facts facts, List<Geometry> geometries) {}
}
