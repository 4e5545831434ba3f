package org.lapwing.app.map.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.lapwing.Layer;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.widget.Widgets;

/** The {@link ReadingOptions} of one layer, as a part of a dialog. */
@SuppressWarnings("serial")
final class ReadingForm extends JPanel {
  final JTextField crs;

  private final LayerFile input;
  private final JTextField encoding;
  private final JTextField geometry;
  private final JComboBox<String> longEdges = new JComboBox<>(ReadingOptions.labels());
  private final JCheckBox skip;

  ReadingForm(LayerFile input, String title) {
    this.input = input;
    ReadingOptions now = ReadingOptions.of(input.options());
    crs = text(now.crs());
    encoding = text(now.encoding());
    geometry = text(String.join(",", input.options().geometryFields()));
    longEdges.setSelectedItem(ReadingOptions.label(now.longEdges()));
    skip = new JCheckBox(ReadingOptions.SKIP, now.skipUnreadable());
    skip.setToolTipText(ReadingOptions.SKIP_HINT);
    List<JComponent> rows = new ArrayList<>(List.of(Widgets.heading(title)));
    if (Layer.takesGeometryFields(input.file())) {
      geometry.putClientProperty(
          "JTextField.placeholderText", "One of WKT, or two such as east,north");
      rows.add(
          field(
              ControlNames.GEOMETRY,
              "The column of geometries, or those of x and y. If empty, they are looked for.",
              geometry));
    }
    rows.add(field(ReadingOptions.CRS, ReadingOptions.CRS_HINT, crs));
    rows.add(field(ReadingOptions.ENCODING, ReadingOptions.ENCODING_HINT, encoding));
    rows.add(field(ReadingOptions.LONG_EDGES, ReadingOptions.LONG_EDGES_HINT, longEdges));
    rows.add(skip);
    Widgets.stack(this, 8, rows);
  }

  /** The layer, with the options as the form now has them. */
  LayerFile answer() {
    ReadingOptions chosen =
        new ReadingOptions(
            crs.getText(),
            encoding.getText(),
            ReadingOptions.labelled(String.valueOf(longEdges.getSelectedItem())),
            skip.isSelected());
    List<String> columns =
        Stream.of(geometry.getText().split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
    return new LayerFile(
        input.file(), chosen.replacing(input.options(), input.options().spans(), columns));
  }

  private static JTextField text(String value) {
    JTextField field = new JTextField(value, 24);
    field.putClientProperty("JTextField.placeholderText", "As the file says");
    return field;
  }

  private static JPanel field(String name, String hint, JComponent control) {
    control.setToolTipText(hint);
    control.getAccessibleContext().setAccessibleName(name);
    return Prompts.field(name, control);
  }
}
