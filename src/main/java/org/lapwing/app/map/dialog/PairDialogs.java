package org.lapwing.app.map.dialog;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.lapwing.Layer;
import org.lapwing.app.map.live.LiveChoice;
import org.lapwing.app.map.live.ResultWriter;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.widget.Prompts;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** Asks where overlaps are to be written, and where accepted pairs are kept. */
@SuppressWarnings("FutureReturnValueIgnored")
public // Failures are shown as notices.
final class PairDialogs {
  public static final String FIND = "Find overlapping features in extent";

  private final MapState state;
  private final Prompts prompts;
  private final ResultWriter results;
  private final LiveChoice choice;

  public PairDialogs(MapState state, Prompts prompts, ResultWriter results, LiveChoice choice) {
    this.state = state;
    this.prompts = prompts;
    this.results = results;
    this.choice = choice;
  }

  public void findInView() {
    find(state.view.get().box());
  }

  /** Asks where to write the overlaps in a box, and writes them. */
  public void find(Envelope box) {
    try {
      state.scene.get().ifPresent(scene -> find(scene, state.filter.get(), results.extentOf(box)));
    } catch (LapwingException e) {
      state.notices.fail(e);
    } catch (InvalidPathException e) {
      state.notices.fail(
          new LapwingException(e.getInput() + " is no name for a file. Give another."));
    }
  }

  /** Other layers may finish opening behind the dialog, so the scene and the filter are fixed. */
  private void find(Scene scene, PairFilter filter, Extent extent) {
    Path folder = prompts.folder();
    JTextField file = new JTextField(unusedOutput(scene).toString(), 36);
    JTextField prefix = new JTextField();
    JCheckBox overwrite = new JCheckBox("Replace an earlier result (--overwrite)");
    JButton browse = new JButton("Browse…");
    browse.addActionListener(
        event ->
            prompts
                .save("Write to", file.getText())
                .ifPresent(chosen -> file.setText(chosen.toString())));
    file.getAccessibleContext().setAccessibleName("Output file");
    JTextArea edges = Widgets.paragraph(Words.extent(extent, state.view.get().unit()), Theme.INK);
    edges.setFocusable(false);
    List<JComponent> form =
        List.of(
            Prompts.field("Extent", edges),
            Prompts.field(
                "Write to a .gpkg, .shp, .geojson or .csv", Widgets.row(null, file, browse)),
            Prompts.field("Prefix for the layers' names (--name)", prefix),
            overwrite);
    if (prompts.confirm(FIND, form, "Find", file)) {
      WriteOptions options =
          WriteOptions.defaults()
              .withPrefix(prefix.getText().strip())
              .withOverwrite(overwrite.isSelected());
      results.write(
          scene.inputs(), filter, extent, folder.resolve(file.getText().strip()), options);
    }
  }

  /** Accepts the chosen pair. The first time, it asks for the file. */
  public void accept() {
    Overlap pair = state.chosen.get().pair().orElse(null);
    if (pair != null) {
      String usual = beside(state.scene.get().orElseThrow(), "-accepted.csv").toString();
      state
          .filter
          .get()
          .accepted()
          .or(() -> prompts.save("Keep accepted pairs in a new or existing CSV file", usual))
          // Other layers may have finished opening behind the dialog.
          .filter(file -> state.chosen.get().pair().isPresent())
          .ifPresent(file -> choice.accept(pair, file));
    }
  }

  private Path unusedOutput(Scene scene) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> beside(scene, "-overlaps" + (n == 1 ? "" : "-" + n) + ".gpkg"))
        .filter(file -> !Files.exists(file))
        .findFirst()
        .orElseThrow();
  }

  private Path beside(Scene scene, String ending) {
    String names = scene.layers().stream().map(Layer::name).collect(Collectors.joining("-"));
    return prompts.folder().resolve(names.replaceAll("[^\\p{L}\\p{N}_-]", "_") + ending);
  }
}
