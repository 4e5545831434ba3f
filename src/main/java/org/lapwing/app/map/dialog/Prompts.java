package org.lapwing.app.map.dialog;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.filechooser.FileNameExtensionFilter;
import javax.swing.filechooser.FileView;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Locations;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.LapwingException;

/** Shows the modal dialogs: forms, and file choosers that start in the first layer's folder. */
public final class Prompts {
  private final JComponent owner;
  private final MapState state;
  private final DatabaseForm databaseForm = new DatabaseForm();

  public Prompts(JComponent owner, MapState state) {
    this.owner = owner;
    this.state = state;
  }

  /** Shows a form, and returns whether the user pressed the button that the verb labels. */
  boolean confirm(String title, List<JComponent> form, String verb, JComponent focus) {
    @SuppressWarnings("serial")
    JOptionPane pane =
        new JOptionPane(Widgets.stack(new JPanel(), 12, form)) {
          @Override
          public void selectInitialValue() {
            super.selectInitialValue();
            focus.requestFocusInWindow();
          }
        };
    pane.setOptions(new Object[] {verb, "Cancel"});
    pane.setInitialValue(verb);
    JDialog dialog = pane.createDialog(owner, title);
    dialog.setVisible(true);
    dialog.dispose();
    return verb.equals(pane.getValue());
  }

  static JPanel field(String name, JComponent control) {
    return Widgets.stack(4, Widgets.label(name, Theme.MUTED), control);
  }

  /** Extensions as a label shows them, such as ".gpkg, .shp or .csv". */
  static String listed(List<String> extensions) {
    return ("." + String.join(", .", extensions)).replaceFirst(",([^,]*)$", " or$1");
  }

  /** A row of a field for a file that is to be written, and a button that chooses one. */
  JPanel browsable(JTextField file, String title) {
    JButton browse = new JButton("Browse…");
    browse.addActionListener(
        event -> save(title, file.getText()).map(Path::toString).ifPresent(file::setText));
    return Widgets.row(null, file, browse);
  }

  Optional<Path> save(String title, String usual) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(usual));
    return chooser.showSaveDialog(owner) == JFileChooser.APPROVE_OPTION
        ? Optional.of(chooser.getSelectedFile().toPath())
        : Optional.empty();
  }

  /** The files, the folders or the database that the user chooses; none if they cancel. */
  List<Path> layerFiles(String title, boolean several) {
    JFileChooser chooser = chooser(title);
    String[] extensions = Layer.readableExtensions().toArray(String[]::new);
    chooser.setFileFilter(new FileNameExtensionFilter("Layers", extensions));
    chooser.setFileSelectionMode(JFileChooser.FILES_AND_DIRECTORIES);
    chooser.setMultiSelectionEnabled(several);
    AtomicBoolean wantsDatabase = new AtomicBoolean();
    JButton database = new JButton("Database…");
    database.addActionListener(
        event -> {
          wantsDatabase.set(true);
          chooser.cancelSelection();
        });
    chooser.setAccessory(Widgets.stack(new JPanel(), 0, List.of(database)));
    chooser.getAccessory().setBorder(BorderFactory.createEmptyBorder(0, 8, 0, 0));
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return wantsDatabase.get() ? databaseForm.ask(this) : List.of();
    }
    File[] files = several ? chooser.getSelectedFiles() : new File[] {chooser.getSelectedFile()};
    return Stream.of(files).map(File::toPath).toList();
  }

  /** The place that a text names. An open database keeps its password, which the text lacks. */
  Path location(String text) {
    Path named;
    try {
      named = Locations.of(text);
    } catch (InvalidPathException e) {
      throw LapwingException.of(e, "%s is no name for a file. Give another.", e.getInput());
    }
    if (!Locations.isDatabase(named)) {
      return folder().resolve(named);
    }
    return state.loaded.get().stream()
        .flatMap(loaded -> loaded.inputs().stream())
        .map(LayerFile::file)
        .filter(open -> open.toString().equals(text))
        .findFirst()
        .orElse(named);
  }

  private JFileChooser chooser(String title) {
    @SuppressWarnings("serial")
    JFileChooser chooser =
        Widgets.plain(
            new JFileChooser(folder().toFile()) {
              /** A folder that is no layer is entered. */
              @Override
              public void approveSelection() {
                File chosen = getSelectedFile();
                if (chosen != null && chosen.isDirectory() && !Layer.canOpen(chosen.toPath())) {
                  setCurrentDirectory(chosen);
                } else {
                  super.approveSelection();
                }
              }
            });
    chooser.setDialogTitle(title);
    // A space stops Swing from reading a file's name as HTML.
    chooser.setFileView(
        new FileView() {
          @Override
          public @Nullable Boolean isTraversable(File file) {
            return file.getName().toLowerCase(Locale.ROOT).endsWith(".gdb") ? false : null;
          }

          @Override
          public @Nullable String getName(File file) {
            return file.getName().startsWith("<") ? " " + file.getName() : null;
          }
        });
    return chooser;
  }

  /** A file in the first layer's folder that is named after some layers. */
  Path beside(List<Layer> layers, String ending) {
    String names = layers.stream().map(Layer::name).collect(Collectors.joining("-"));
    return folder().resolve(names.replaceAll("[^\\p{L}\\p{N}_-]", "_") + ending);
  }

  /** The folder of the first layer's file, or else the working directory. */
  Path folder() {
    Path file =
        state
            .loaded
            .get()
            .map(loaded -> loaded.inputs().get(0).file())
            .filter(first -> !Locations.isDatabase(first))
            .orElse(Path.of("any"));
    return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
  }
}
