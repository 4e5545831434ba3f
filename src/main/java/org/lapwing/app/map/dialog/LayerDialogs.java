package org.lapwing.app.map.dialog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JScrollPane;
import org.lapwing.Layer;
import org.lapwing.app.map.live.LayerLoader;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.LoadedLayers;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;

/** Asks which layers to open, how to read them, and with which spans. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
public final class LayerDialogs {
  private final MapState state;
  private final Prompts prompts;
  private final LayerLoader loader;
  private final Worker lister;

  public LayerDialogs(MapState state, Prompts prompts, LayerLoader loader) {
    this.state = state;
    this.prompts = prompts;
    this.loader = loader;
    lister = state.worker("browse", Worker.Kind.BUILD);
  }

  public void open() {
    open(prompts.layerFiles("Open one layer or two", true));
  }

  /** Opens the layers of some files. A shapefile's other parts may be among them. */
  public void open(List<Path> files) {
    List<Path> known = files.stream().filter(Layer::canOpen).toList();
    chooseLayers(
        known.isEmpty() ? files : known,
        2,
        inputs -> loader.open(inputs, OverlapOptions.defaults(), Extent.everything()));
  }

  public void compare() {
    List<Path> files = prompts.layerFiles("Compare with a second layer", false);
    chooseLayers(files, 1, second -> loader.reopen(open -> paired(open.get(0), second.get(0))));
  }

  /** Asks how to read the open layers. */
  public void changeReading() {
    askReading(state.loaded.get().orElseThrow().inputs(), next -> loader.reopen(open -> next));
  }

  /** Asks how to read the layers that a notice is about, which may have failed to open. */
  public void answerNotice() {
    askReading(loader.lastAsked(), loader::retry);
  }

  private void askReading(List<LayerFile> inputs, Consumer<List<LayerFile>> then) {
    List<ReadingForm> forms = new ArrayList<>();
    for (LayerFile input : inputs) {
      String name =
          UiText.value(input.options().name().orElse(String.valueOf(input.file().getFileName())));
      forms.add(new ReadingForm(input, forms.isEmpty() ? name : name + " (the second layer)"));
    }
    if (!forms.isEmpty()
        && prompts.confirm("Reading options", List.copyOf(forms), "Read again", forms.get(0).crs)) {
      try {
        then.accept(forms.stream().map(ReadingForm::answer).toList());
      } catch (LapwingException e) {
        state.notices.fail(e);
      }
    }
  }

  public void addSpan() {
    LoadedLayers loaded = state.loaded.get().orElseThrow();
    FieldComboBox to = new FieldComboBox("To", "None: only equal values are pairs", fields -> {});
    List<String> heights = List.of(LoadedLayers.HEIGHTS);
    FieldComboBox from =
        new FieldComboBox(
            "From", "Choose a field", fields -> to.setEnabled(!fields.equals(heights)));
    from.offer(Stream.concat(loaded.commonFields().stream(), heights.stream()).toList(), List.of());
    JCheckBox inclusive =
        new JCheckBox(ControlNames.INCLUSIVE_END, loaded.first().options().inclusiveEnd());
    to.offer(loaded.commonFields(), List.of());
    JLabel about =
        Widgets.label("Features then overlap only if their dates or numbers do too.", Theme.TEXT);
    List<JComponent> form =
        List.of(
            about,
            Prompts.field("From a field, or @z for the heights of each geometry", from),
            Prompts.field("To", to),
            inclusive);
    if (prompts.confirm("Add a span", form, "Add", from) && !from.chosen().isEmpty()) {
      List<String> span =
          from.chosen().equals(heights)
              ? heights
              : Stream.concat(from.chosen().stream(), to.chosen().stream()).toList();
      loader.reopen(
          inputs ->
              inputs.stream()
                  .map(
                      input ->
                          input
                              .withSpans(spans -> spans.add(span))
                              .withInclusiveEnd(inclusive.isSelected()))
                  .toList());
    }
  }

  /** The second layer takes the spans of the first. */
  private static List<LayerFile> paired(LayerFile first, LayerFile second) {
    return List.of(
        first,
        second
            .withSpans(spans -> spans.addAll(first.options().spans()))
            .withInclusiveEnd(first.options().inclusiveEnd()));
  }

  private void chooseLayers(List<Path> files, int most, Consumer<List<LayerFile>> then) {
    if (files.isEmpty()) {
      return;
    }
    lister.ask(
        task -> files.stream().flatMap(LayerDialogs::layersIn).toList(),
        all -> {
          List<LayerFile> chosen =
              all.size() == files.size() && all.size() <= most ? all : pick(all, most);
          if (!chosen.isEmpty()) {
            then.accept(chosen);
          }
        });
  }

  /** A file without layers is listed too, so that opening it gives the error that explains why. */
  private static Stream<LayerFile> layersIn(Path file) {
    List<String> names = Layer.namesIn(file);
    return names.isEmpty()
        ? Stream.of(new LayerFile(file, LayerOptions.defaults()))
        : names.stream().map(name -> new LayerFile(file, LayerOptions.defaults().withName(name)));
  }

  private List<LayerFile> pick(List<LayerFile> all, int most) {
    JList<LayerFile> list = new JList<>(all.toArray(LayerFile[]::new));
    list.setCellRenderer(Widgets.renderer(item -> ((LayerFile) item).label()));
    list.setSelectedIndex(0);
    String ask = most == 1 ? "Choose a layer." : "Choose one layer, or two to compare.";
    do {
      if (!prompts.confirm(
          "Layers", List.of(Prompts.field(ask, new JScrollPane(list))), "Open", list)) {
        return List.of();
      }
    } while (list.getSelectedIndices().length > most);
    return list.getSelectedValuesList();
  }
}
