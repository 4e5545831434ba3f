package org.lapwing.app.map.dialog;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.lapwing.Layer;
import org.lapwing.app.map.live.PairChooser;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** Asks where overlaps are to be written, and where accepted pairs are kept. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
public final class PairDialogs {
  public static final String FIND = "Find overlapping features in extent";

  private final MapState state;
  private final Prompts prompts;
  private final ResultWriter results;
  private final PairChooser chooser;

  public PairDialogs(MapState state, Prompts prompts, ResultWriter results, PairChooser chooser) {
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
    try {
      state
          .loaded
          .get()
          .ifPresent(loaded -> find(loaded, state.filter.get(), results.extentOf(box)));
    } catch (LapwingException e) {
      state.notices.fail(e);
    } catch (InvalidPathException e) {
      state.notices.fail(
          new LapwingException(e.getInput() + " is no name for a file. Give another."));
    }
  }

  /**
   * Other layers may finish opening behind the dialog, so the layers and the filter are passed in.
   */
  private void find(LoadedLayers loaded, PairFilter filter, Extent extent) {
    Path folder = prompts.folder();
    JTextField file = new JTextField(unusedOutput(loaded).toString(), 36);
    JTextField prefix = new JTextField();
    JCheckBox overwrite = new JCheckBox(ControlNames.OVERWRITE);
    JButton browse = new JButton("Browse…");
    browse.addActionListener(event -> browse(file));
    file.getAccessibleContext().setAccessibleName("Output file");
    String corners =
        Stream.of(extent.minX(), extent.minY(), extent.maxX(), extent.maxY())
            .map(end -> UiText.coordinate(end, state.view.get().unit()))
            .collect(Collectors.joining(","));
    JTextArea edges = Widgets.paragraph(corners, Theme.TEXT);
    edges.setFocusable(false);
    List<JComponent> form =
        List.of(
            Prompts.field("Extent", edges),
            Prompts.field(
                ControlNames.OUTPUT + " a " + Prompts.listed(Layer.writableExtensions()),
                Widgets.row(null, file, browse)),
            Prompts.field(ControlNames.PREFIX, prefix),
            overwrite);
    if (prompts.confirm(FIND, form, "Find", file)) {
      WriteOptions options =
          WriteOptions.defaults()
              .withPrefix(prefix.getText().strip())
              .withOverwrite(overwrite.isSelected());
      results.write(
          loaded.inputs(), filter, extent, folder.resolve(file.getText().strip()), options);
    }
  }

  /** Accepts the chosen pair. The first time, it asks for the file. */
  public void accept() {
    Overlap pair = state.chosen.get().pair().orElse(null);
    if (pair != null) {
      String usual = beside(state.loaded.get().orElseThrow(), "-accepted.csv").toString();
      Optional<Path> known = state.filter.get().accepted();
      known
          .or(() -> prompts.save("Keep accepted pairs in a new or existing CSV file", usual))
          // Other layers may have finished opening behind the dialog.
          .filter(file -> state.chosen.get().pair().isPresent())
          .ifPresent(file -> chooser.accept(pair, file));
    }
  }

  private void browse(JTextField file) {
    prompts.save(ControlNames.OUTPUT, file.getText()).map(Path::toString).ifPresent(file::setText);
  }

  private Path unusedOutput(LoadedLayers loaded) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> beside(loaded, "-overlaps" + (n == 1 ? "" : "-" + n) + ".gpkg"))
        .filter(file -> !Files.exists(file))
        .findFirst()
        .orElseThrow();
  }

  private Path beside(LoadedLayers loaded, String ending) {
    String names = loaded.layers().stream().map(Layer::name).collect(Collectors.joining("-"));
    return prompts.folder().resolve(names.replaceAll("[^\\p{L}\\p{N}_-]", "_") + ending);
  }
}
