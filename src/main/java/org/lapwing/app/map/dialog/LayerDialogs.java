package org.lapwing.app.map.dialog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JScrollPane;
import org.lapwing.Layer;
import org.lapwing.app.map.live.LiveScene;
import org.lapwing.app.map.state.LayerChoice;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairFilter;
import org.lapwing.app.map.state.Scene;
import org.lapwing.app.map.state.Words;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.widget.FieldChoice;
import org.lapwing.app.map.widget.Prompts;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;

/** Asks which layers to open, how to read them, and with which spans. */
@SuppressWarnings("FutureReturnValueIgnored")
public // Failures are shown as notices.
final class LayerDialogs {
  private final MapState state;
  private final Prompts prompts;
  private final LiveScene scenes;
  private final Worker lister;

  public LayerDialogs(MapState state, Prompts prompts, LiveScene scenes) {
    this.state = state;
    this.prompts = prompts;
    this.scenes = scenes;
    lister = state.worker("browse", Worker.Kind.BUILD);
  }

  public void open() {
    open(prompts.layerFiles("Open one layer or two", true));
  }

  /** Opens the layers of some files. A shapefile's other parts may be among them. */
  public void open(List<Path> files) {
    List<Path> known =
        files.stream().filter(f -> f.toString().matches("(?is).*\\.(shp|gpkg|zip)")).toList();
    chooseLayers(
        known.isEmpty() ? files : known,
        2,
        inputs ->
            scenes.open(inputs, PairFilter.of(OverlapOptions.defaults()), "", Extent.everything()));
  }

  public void compare() {
    chooseLayers(
        prompts.layerFiles("Compare with a second layer", false),
        1,
        second ->
            scenes.reopen(
                open ->
                    List.of(open.get(0), second.get(0).withSpans(open.get(0).options().spans()))));
  }

  /** Asks how to read the open layers. */
  public void changeReading() {
    state
        .scene
        .get()
        .ifPresent(scene -> askReading(scene.inputs(), next -> scenes.reopen(open -> next)));
  }

  /** Asks how to read the layers that a notice is about, which may have failed to open. */
  public void answerNotice() {
    askReading(scenes.lastAsked(), scenes::retry);
  }

  private void askReading(List<LayerChoice> inputs, Consumer<List<LayerChoice>> then) {
    List<ReadingForm> forms = new ArrayList<>();
    for (LayerChoice input : inputs) {
      String name =
          Words.value(input.options().name().orElse(String.valueOf(input.file().getFileName())));
      forms.add(new ReadingForm(input, forms.isEmpty() ? name : name + " (the options with -b)"));
    }
    if (!forms.isEmpty()
        && prompts.confirm("Reading options", List.copyOf(forms), "Read again", forms.get(0).crs)) {
      then.accept(forms.stream().map(ReadingForm::answer).toList());
    }
  }

  public void addSpan() {
    Scene scene = state.scene.get().orElseThrow();
    FieldChoice from = new FieldChoice("From", "Choose a field", fields -> {});
    FieldChoice to = new FieldChoice("To", "None: an instant", fields -> {});
    from.offer(scene.commonFields(), List.of());
    to.offer(scene.commonFields(), List.of());
    JLabel about =
        Widgets.label("Features then overlap only if their dates or numbers do too.", Theme.INK);
    if (prompts.confirm(
            "Add a span",
            List.of(about, Prompts.field("From", from), Prompts.field("To", to)),
            "Add",
            from)
        && !from.chosen().isEmpty()) {
      List<String> span = Stream.concat(from.chosen().stream(), to.chosen().stream()).toList();
      scenes.changeSpans(spans -> spans.add(span));
    }
  }

  private void chooseLayers(List<Path> files, int most, Consumer<List<LayerChoice>> then) {
    if (files.isEmpty()) {
      return;
    }
    lister.ask(
        job -> files.stream().flatMap(LayerDialogs::layersIn).toList(),
        all -> {
          List<LayerChoice> chosen =
              all.size() == files.size() && all.size() <= most ? all : pick(all, most);
          if (!chosen.isEmpty()) {
            then.accept(chosen);
          }
        });
  }

  /** A file without layers stands for itself, so that opening it says what is wrong. */
  private static Stream<LayerChoice> layersIn(Path file) {
    List<String> names = Layer.namesIn(file);
    return names.isEmpty()
        ? Stream.of(new LayerChoice(file, LayerOptions.defaults()))
        : names.stream().map(name -> new LayerChoice(file, LayerOptions.defaults().withName(name)));
  }

  private List<LayerChoice> pick(List<LayerChoice> all, int most) {
    JList<LayerChoice> list = new JList<>(all.toArray(LayerChoice[]::new));
    list.setCellRenderer(Widgets.renderer(item -> ((LayerChoice) item).label()));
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
