package org.lapwing.app.map.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.Group;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.model.Gap;
import org.lapwing.model.GroupMember;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Geometry;

/**
 * Paints the listed overlaps and gaps, or a preview, and the chosen features, to lie over the
 * layers.
 */
public final class LiveHighlights {
  private final MapState state;
  private final Worker painter;

  /**
   * The shared parts by pair. Each costs an overlay, and most stay in view. Only the worker uses
   * it.
   */
  private Map<Object, Geometry> sharedParts = new HashMap<>();

  public LiveHighlights(MapState state) {
    this.state = state;
    painter = state.worker("mark", Worker.Kind.PICTURE);
    Property.watch(() -> sharedParts = new HashMap<>(), state.sources, state.filter);
    Property.watch(this::paint, state.view, state.pairs, state.chosen, state.inSector);
    Property.watch(this::paint, state.showsOverlaps, state.depth, state.groupOfPair);
    Property.watch(this::paint, state.gaps, state.preview, state.tab);
  }

  private void paint() {
    Viewport view = state.view.get();
    Optional<CleanPreview> preview = state.shownPreview();
    List<Gap> gaps = preview.isEmpty() ? state.gaps.get().largest() : List.of();
    List<Overlap> pairs =
        preview.isEmpty() && state.showsOverlaps.get() ? state.pairs.get().worst() : List.of();
    MapState.Chosen chosen = state.chosen.get();
    List<Geometry> inSector = state.inSector.get();
    if (pairs.isEmpty()
        && gaps.isEmpty()
        && preview.isEmpty()
        && inSector.isEmpty()
        && chosen.features().isEmpty()) {
      painter.cancel();
      state.highlights.set(Optional.empty());
      return;
    }
    boolean gapsOnTop = state.tab.get() == MapState.Tab.GAPS;
    List<GroupMember> members =
        chosen.group().or(state.groupOfPair::get).map(Group::members).orElse(List.of());
    boolean overDepth = state.depth.get();
    Map<Object, Geometry> known = sharedParts;
    painter.ask(
        task -> {
          if (known.size() > 8 * PairList.MOST) {
            known
                .keySet()
                .retainAll(pairs.stream().map(Drawing::keyOf).collect(Collectors.toSet()));
          }
          List<Geometry> shared = new ArrayList<>();
          for (Overlap pair : pairs) {
            task.check();
            shared.add(known.computeIfAbsent(Drawing.keyOf(pair), key -> pair.geometry()));
          }
          HighlightImage image = new HighlightImage(view, task);
          chosen.gap().ifPresent(gap -> image.neighbours(chosen.features()));
          // The faults of the list that is in front lie on top.
          List<Geometry> uncovered = gaps.stream().map(Gap::geometry).toList();
          image.gaps(gapsOnTop ? List.of() : uncovered);
          image.overlaps(shared, overDepth);
          image.gaps(gapsOnTop ? uncovered : List.of());
          preview.ifPresent(image::preview);
          image.inSector(inSector);
          image.group(members.stream().map(Drawing::geometryOf).toList());
          image.chosen(chosen);
          return image.finish();
        },
        picture -> state.highlights.set(Optional.of(picture)));
  }
}
