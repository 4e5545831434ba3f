package org.lapwing.app.map.dialog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.lapwing.Layer;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.WriteOptions;

/** Where a result is to be written, as a part of a dialog. */
@SuppressWarnings("serial")
final class OutputForm extends JPanel {
  final JTextField file;
  private final Prompts prompts;
  private final JTextField prefix = new JTextField();
  private final JCheckBox overwrite = new JCheckBox(ControlNames.OVERWRITE);

  /** Suggests a GeoPackage that does not exist yet, named after the layers and the result. */
  OutputForm(Prompts prompts, List<Layer> layers, String result) {
    this.prompts = prompts;
    Path unused =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> prompts.beside(layers, "-" + result + (n == 1 ? "" : "-" + n) + ".gpkg"))
            .filter(path -> !Files.exists(path))
            .findFirst()
            .orElseThrow();
    file = new JTextField(unused.toString(), 36);
    file.getAccessibleContext().setAccessibleName("Output file");
    Widgets.stack(
        this,
        12,
        List.of(
            Prompts.field(
                ControlNames.OUTPUT
                    + " a "
                    + Prompts.listed(Layer.writableExtensions())
                    + ", or postgresql://…",
                prompts.browsable(file, ControlNames.OUTPUT)),
            Prompts.field(ControlNames.PREFIX, prefix),
            overwrite));
  }

  /** The file or the database. Text that can name none is refused. */
  Path path() {
    return prompts.location(file.getText().strip());
  }

  WriteOptions options() {
    return WriteOptions.defaults()
        .withPrefix(prefix.getText().strip())
        .withOverwrite(overwrite.isSelected());
  }
}
