package org.lapwing.app.map.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Value;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Geometry;

/** Paints the listed overlaps and the chosen features, to lie over the layers. */
public final class LiveMarks {

  private final MapState state;
  private final Worker painter;

  /** Shared parts cost an overlay each, and most stay in view as it moves. For the worker alone. */
  private Map<List<@Nullable Object>, Geometry> shapes = new HashMap<>();

  public LiveMarks(MapState state) {
    this.state = state;
    painter = state.worker("mark", Worker.Kind.PICTURE);
    Value.watch(() -> shapes = new HashMap<>(), state.scene);
    Value.watch(
        this::paint,
        state.view,
        state.pairs,
        state.chosen,
        state.highlight,
        state.depth,
        state.inSector);
  }

  private void paint() {
    Viewport view = state.view.get();
    List<Overlap> pairs = state.highlight.get() ? state.pairs.get().worst() : List.of();
    MapState.Chosen chosen = state.chosen.get();
    List<Geometry> inSector = state.inSector.get();
    if (pairs.isEmpty() && inSector.isEmpty() && chosen.features().isEmpty()) {
      painter.cancel();
      state.marks.set(Optional.empty());
      return;
    }
    boolean overDepth = state.depth.get();
    Map<List<@Nullable Object>, Geometry> known = shapes;
    painter.ask(
        job -> {
          if (known.size() > 8 * PairList.MOST) {
            known.keySet().retainAll(pairs.stream().map(PairList::key).collect(Collectors.toSet()));
          }
          List<Geometry> shared = new ArrayList<>();
          for (Overlap pair : pairs) {
            job.check();
            shared.add(known.computeIfAbsent(PairList.key(pair), key -> pair.geometry()));
          }
          MarkImage sheet = new MarkImage(view, job);
          sheet.overlaps(shared, overDepth);
          sheet.inSector(inSector);
          sheet.chosen(chosen);
          return sheet.finish();
        },
        picture -> state.marks.set(Optional.of(picture)));
  }
}
