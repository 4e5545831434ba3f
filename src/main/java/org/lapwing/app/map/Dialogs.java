package org.lapwing.app.map;

import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.filechooser.FileNameExtensionFilter;
import javax.swing.filechooser.FileView;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** The questions that are put to the user, and what follows from the answers. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures are shown as notices.
final class Dialogs {
  static final String FIND = "Find overlapping features in extent";

  private final JComponent owner;
  private final MapState state;
  private final LiveScene scenes;
  private final LiveChoice choice;
  private final Worker lister;

  Dialogs(JComponent owner, MapState state, LiveScene scenes, LiveChoice choice) {
    this.owner = owner;
    this.state = state;
    this.scenes = scenes;
    this.choice = choice;
    lister = state.worker("browse", Worker.Kind.BUILD);
  }

  void open() {
    JFileChooser chooser = layerChooser("Open one layer or two");
    chooser.setMultiSelectionEnabled(true);
    if (chooser.showOpenDialog(owner) == JFileChooser.APPROVE_OPTION) {
      open(Stream.of(chooser.getSelectedFiles()).map(File::toPath).toList());
    }
  }

  /** Opens the layers of some files. A shapefile's other parts may be among them. */
  void open(List<Path> files) {
    List<Path> known =
        files.stream().filter(f -> f.toString().matches("(?is).*\\.(shp|gpkg|zip)")).toList();
    chooseLayers(
        known.isEmpty() ? files : known,
        2,
        inputs ->
            scenes.open(inputs, Filter.of(OverlapOptions.defaults()), "", Extent.everything()));
  }

  void compare() {
    Input first = state.scene.get().orElseThrow().inputs().get(0);
    JFileChooser chooser = layerChooser("Compare with a second layer");
    if (chooser.showOpenDialog(owner) == JFileChooser.APPROVE_OPTION) {
      chooseLayers(
          List.of(chooser.getSelectedFile().toPath()),
          1,
          second ->
              scenes.reopen(List.of(first, second.get(0).withSpans(first.options().spans()))));
    }
  }

  void findInView() {
    find(state.view.get().box());
  }

  /** Asks where to write the overlaps in a box, and writes them. */
  void find(Envelope box) {
    Scene scene = state.scene.get().orElse(null);
    if (scene == null) {
      return;
    }
    Extent extent = state.question(box).orElseGet(() -> state.extent(box));
    JTextField file = new JTextField(unusedOutput(scene).toString(), 36);
    JTextField prefix = new JTextField();
    JCheckBox overwrite = new JCheckBox("Replace layers that exist (--overwrite)");
    JButton browse = new JButton("Browse…");
    browse.addActionListener(
        event ->
            save("Write to", file.getText()).ifPresent(chosen -> file.setText(chosen.toString())));
    file.getAccessibleContext().setAccessibleName("Output file");
    JTextArea edges = Widgets.paragraph(Words.extent(extent, state.view.get().unit()), Theme.INK);
    edges.setFocusable(false);
    List<JComponent> form =
        List.of(
            field("Extent", edges),
            field("Write to a .gpkg, .shp, .geojson or .csv", Widgets.row(null, file, browse)),
            field("Prefix for the layers' names (--name)", prefix),
            overwrite);
    if (confirm(FIND, form, "Find", file)) {
      try {
        WriteOptions options =
            WriteOptions.defaults()
                .withPrefix(prefix.getText().strip())
                .withOverwrite(overwrite.isSelected());
        scenes.write(extent, folder().resolve(file.getText().strip()), options);
      } catch (InvalidPathException e) {
        state.notices.fail(
            new LapwingException(e.getInput() + " is no name for a file. Give another."));
      }
    }
  }

  /** Accepts the chosen pair. The first time, it asks for the file. */
  void accept() {
    Overlap pair = state.chosen.get().pair().orElse(null);
    if (pair != null) {
      String usual = beside(state.scene.get().orElseThrow(), "-accepted.csv").toString();
      state
          .filter
          .get()
          .accepted()
          .or(() -> save("Keep accepted pairs in a new or existing CSV file", usual))
          .ifPresent(file -> choice.accept(pair, file));
    }
  }

  void addSpan() {
    Scene scene = state.scene.get().orElseThrow();
    FieldChoice from = new FieldChoice("From", "Choose a field", fields -> {});
    FieldChoice to = new FieldChoice("To", "None: an instant", fields -> {});
    from.offer(scene.commonFields(), List.of());
    to.offer(scene.commonFields(), List.of());
    JLabel about =
        Widgets.label("Features then overlap only if their dates or numbers do too.", Theme.INK);
    if (confirm("Add a span", List.of(about, field("From", from), field("To", to)), "Add", from)
        && !from.chosen().isEmpty()) {
      List<String> span = Stream.concat(from.chosen().stream(), to.chosen().stream()).toList();
      scenes.reopen(
          scene.inputs().stream()
              .map(
                  in ->
                      in.withSpans(
                          Stream.concat(in.options().spans().stream(), Stream.of(span)).toList()))
              .toList());
    }
  }

  private void chooseLayers(List<Path> files, int most, Consumer<List<Input>> then) {
    lister.ask(
        job -> files.stream().flatMap(Dialogs::layersIn).toList(),
        all -> {
          List<Input> chosen =
              all.size() == files.size() && all.size() <= most ? all : pick(all, most);
          if (!chosen.isEmpty()) {
            then.accept(chosen);
          }
        });
  }

  /** A file without layers stands for itself, so that opening it says what is wrong. */
  private static Stream<Input> layersIn(Path file) {
    List<String> names = Layer.namesIn(file);
    return names.isEmpty()
        ? Stream.of(new Input(file, LayerOptions.defaults()))
        : names.stream().map(name -> new Input(file, LayerOptions.defaults().withName(name)));
  }

  private List<Input> pick(List<Input> all, int most) {
    JList<Input> list = new JList<>(all.toArray(Input[]::new));
    list.setCellRenderer(Widgets.renderer(item -> ((Input) item).label()));
    list.setSelectedIndex(0);
    String ask = most == 1 ? "Choose a layer." : "Choose one layer, or two to compare.";
    do {
      if (!confirm("Layers", List.of(field(ask, new JScrollPane(list))), "Open", list)) {
        return List.of();
      }
    } while (list.getSelectedIndices().length > most);
    return list.getSelectedValuesList();
  }

  private boolean confirm(String title, List<JComponent> form, String verb, JComponent focus) {
    JOptionPane pane = new JOptionPane(Widgets.stack(new JPanel(), 12, form));
    pane.setOptions(new Object[] {verb, "Cancel"});
    pane.setInitialValue(verb);
    JDialog dialog = pane.createDialog(owner, title);
    dialog.addWindowFocusListener(
        new WindowAdapter() {
          @Override
          public void windowGainedFocus(WindowEvent event) {
            focus.requestFocusInWindow();
            dialog.removeWindowFocusListener(this);
          }
        });
    dialog.setVisible(true);
    dialog.dispose();
    return verb.equals(pane.getValue());
  }

  private static JPanel field(String name, JComponent control) {
    return Widgets.stack(new JPanel(), 4, List.of(Widgets.label(name, Theme.MUTED), control));
  }

  private Optional<Path> save(String title, String usual) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(usual));
    return chooser.showSaveDialog(owner) == JFileChooser.APPROVE_OPTION
        ? Optional.of(chooser.getSelectedFile().toPath())
        : Optional.empty();
  }

  private JFileChooser layerChooser(String title) {
    JFileChooser chooser = chooser(title);
    chooser.setFileFilter(
        new FileNameExtensionFilter("Shapefiles and GeoPackages", "shp", "gpkg", "zip"));
    return chooser;
  }

  private JFileChooser chooser(String title) {
    JFileChooser chooser = Widgets.plain(new JFileChooser(folder().toFile()));
    chooser.setDialogTitle(title);
    chooser.setFileView(
        new FileView() {
          @Override
          public @Nullable String getName(File file) {
            return file.getName().startsWith("<") ? " " + file.getName() : null;
          }
        });
    return chooser;
  }

  private Path folder() {
    Path file = scenes.inputs().isEmpty() ? Path.of("any") : scenes.inputs().get(0).file();
    return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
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
    return folder().resolve(names.replaceAll("[^\\p{L}\\p{N}_-]", "_") + ending);
  }
}
