package org.lapwing.app.map.widget;

import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.filechooser.FileNameExtensionFilter;
import javax.swing.filechooser.FileView;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.map.state.MapState;

/** The modal dialogs that questions are put in: a form, and a chooser of files. */
public final class Prompts {
  private final JComponent owner;
  private final MapState state;

  public Prompts(JComponent owner, MapState state) {
    this.owner = owner;
    this.state = state;
  }

  /** Shows a form, and returns whether the user chose the verb. */
  public boolean confirm(String title, List<JComponent> form, String verb, JComponent focus) {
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

  public static JPanel field(String name, JComponent control) {
    return Widgets.stack(new JPanel(), 4, List.of(Widgets.label(name, Theme.MUTED), control));
  }

  public Optional<Path> save(String title, String usual) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(usual));
    return chooser.showSaveDialog(owner) == JFileChooser.APPROVE_OPTION
        ? Optional.of(chooser.getSelectedFile().toPath())
        : Optional.empty();
  }

  /** The files that the user chooses; none if they cancel. */
  public List<Path> layerFiles(String title, boolean several) {
    JFileChooser chooser = chooser(title);
    chooser.setFileFilter(
        new FileNameExtensionFilter("Shapefiles and GeoPackages", "shp", "gpkg", "zip"));
    chooser.setMultiSelectionEnabled(several);
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    File[] files = several ? chooser.getSelectedFiles() : new File[] {chooser.getSelectedFile()};
    return Stream.of(files).map(File::toPath).toList();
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

  /** That of the first layer, or else the working directory. */
  public Path folder() {
    Path file = state.scene.get().map(scene -> scene.inputs().get(0).file()).orElse(Path.of("any"));
    return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
  }
}
