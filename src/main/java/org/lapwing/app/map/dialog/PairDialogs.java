package org.lapwing.app.map.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JTextArea;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.live.RowChooser;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Envelope;

/** Asks where overlaps or gaps are to be written, and where accepted pairs are kept. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
public final class PairDialogs {
  public static final String FIND = "Find overlapping features in extent";

  private final MapState state;
  private final Prompts prompts;
  private final ResultWriter results;
  private final RowChooser chooser;

  public PairDialogs(MapState state, Prompts prompts, ResultWriter results, RowChooser chooser) {
    this.state = state;
    this.prompts = prompts;
    this.results = results;
    this.chooser = chooser;
  }

  public void findInView() {
    find(state.view.get().box());
  }

  /** Asks where to write the overlaps in a box, and writes them. */
  public void find(Envelope box) {
    // Other layers may finish opening behind the dialog, so the layers and the filter are kept.
    LoadedLayers loaded = state.loaded.get().orElse(null);
    PairFilter filter = state.filter.get();
    if (loaded != null) {
      ask(
          FIND,
          "Find",
          box,
          new OutputForm(prompts, loaded.layers(), "overlaps"),
          (extent, output) ->
              results.write(loaded.inputs(), filter, extent, output.path(), output.options()));
    }
  }

  /** Asks where to write the gaps in the view, and writes them. */
  public void writeGaps() {
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    GapOptions gaps = state.gapOptions();
    ask(
        "Write the gaps in this view",
        "Write",
        state.view.get().box(),
        new OutputForm(prompts, List.of(loaded.first()), "gaps"),
        (extent, output) ->
            results.writeGaps(loaded.inputs(), gaps, extent, output.path(), output.options()));
  }

  private void ask(
      String title,
      String verb,
      Envelope box,
      OutputForm output,
      BiConsumer<Extent, OutputForm> write) {
    try {
      Extent extent = state.withEveryRange(results.extentOf(box));
      String corners =
          Stream.of(extent.minX(), extent.minY(), extent.maxX(), extent.maxY())
              .map(end -> UiText.coordinate(end, state.view.get().unit()))
              .collect(Collectors.joining(","));
      JTextArea edges = Widgets.paragraph(corners, Theme.TEXT);
      edges.setFocusable(false);
      if (prompts.confirm(
          title, List.of(Prompts.field("Extent", edges), output), verb, output.file)) {
        write.accept(extent, output);
      }
    } catch (LapwingException e) {
      state.notices.fail(e);
    }
  }

  /** Accepts the chosen pair. The first time, it asks for the file. */
  public void accept() {
    Overlap pair = state.chosen.get().pair().orElse(null);
    if (pair != null) {
      String usual =
          prompts.beside(state.loaded.get().orElseThrow().layers(), "-accepted.csv").toString();
      Optional<Path> known = state.filter.get().accepted();
      known
          .or(() -> prompts.save("Keep accepted pairs in a new or existing CSV file", usual))
          // Other layers may have finished opening behind the dialog.
          .filter(file -> state.chosen.get().pair().isPresent())
          .ifPresent(file -> chooser.accept(pair, file));
    }
  }
}
