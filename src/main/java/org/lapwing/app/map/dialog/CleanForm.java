package org.lapwing.app.map.dialog;

import java.awt.GridLayout;
import java.util.List;
import java.util.function.DoubleFunction;
import javax.swing.ButtonGroup;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JTextField;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.app.map.widget.WidthField;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapRule;

/** The options of cleaning, as a part of a dialog. It keeps them from one preview to the next. */
@SuppressWarnings("serial")
final class CleanForm extends JPanel {
  final JComboBox<OverlapRule.Kind> rule = new JComboBox<>(OverlapRule.Kind.values());
  final WidthField maxGap =
      new WidthField(
          ControlNames.MAX_GAP_WIDTH,
          "Each goes to the neighbour with the longest border. Wider gaps stay.");
  private final FieldComboBox field =
      new FieldComboBox("Field to compare", "Choose a field", any -> {});
  private final WidthField maxOverlap =
      new WidthField(ControlNames.MAX_OVERLAP_WIDTH, "Wider overlaps stay, for a person to judge.");
  private final WidthField snap =
      new WidthField(ControlNames.SNAP, "How far an outline may move to meet its neighbour's.");
  private final JTextField fixed = new JTextField(30);
  private final JRadioButton whole = new JRadioButton("The whole layer", true);
  private final JRadioButton view = new JRadioButton("This view");

  CleanForm() {
    rule.setRenderer(Widgets.renderer(kind -> label((OverlapRule.Kind) kind)));
    rule.getAccessibleContext().setAccessibleName(ControlNames.OVERLAP_TO);
    rule.addActionListener(event -> field.setEnabled(needsField()));
    field.offer(List.of(), List.of());
    maxOverlap.setPlaceholder("any width");
    fixed.getAccessibleContext().setAccessibleName(ControlNames.FIXED);
    fixed.putClientProperty(
        "JTextField.placeholderText", "None, or a filter such as status = 'surveyed'");
    fixed.setToolTipText("The features that pass this ECQL filter keep their outlines.");
    ButtonGroup where = new ButtonGroup();
    where.add(whole);
    where.add(view);
  }

  /** Lays the form out for a layer. */
  void offer(List<String> fields, boolean metric, double hairlineWidth) {
    field.offer(fields, fields.containsAll(field.chosen()) ? field.chosen() : List.of());
    field.setEnabled(needsField());
    maxGap.setPlaceholder(UiText.value(hairlineWidth));
    snap.setPlaceholder(UiText.value(hairlineWidth));
    JPanel widths = new JPanel(new GridLayout(1, 3, Widgets.MARGIN, 0));
    widths.add(Prompts.field(ControlNames.MAX_OVERLAP_WIDTH, maxOverlap.withUnit(metric)));
    widths.add(Prompts.field(ControlNames.MAX_GAP_WIDTH, maxGap.withUnit(metric)));
    widths.add(Prompts.field(ControlNames.SNAP, snap.withUnit(metric)));
    Widgets.stack(
        this,
        12,
        List.of(
            Prompts.field(ControlNames.OVERLAP_TO, Widgets.row(rule, field, null)),
            widths,
            Prompts.field(ControlNames.FIXED, fixed),
            Prompts.field("Mend the faults in", Widgets.row(whole, view, null))));
  }

  boolean isOfView() {
    return view.isSelected();
  }

  /**
   * The options as the form has them. A width that is no number, or a missing field, is refused.
   */
  CleanOptions answer() {
    if (needsField() && field.chosen().isEmpty()) {
      throw new LapwingException(
          "Choose the field to compare, under “%s”.".formatted(ControlNames.OVERLAP_TO));
    }
    CleanOptions options =
        CleanOptions.defaults()
            .withOverlapTo(
                OverlapRule.of(kind().name() + (needsField() ? ":" + field.chosen().get(0) : "")));
    options = with(options, maxOverlap, options::withMaxOverlapWidth);
    options = with(options, maxGap, options::withMaxGapWidth);
    options = with(options, snap, options::withSnap);
    return fixed.getText().isBlank() ? options : options.withFixed(fixed.getText().strip());
  }

  private static CleanOptions with(
      CleanOptions options, WidthField width, DoubleFunction<CleanOptions> setter) {
    return width.typed().stream().mapToObj(setter).findAny().orElse(options);
  }

  private OverlapRule.Kind kind() {
    return rule.getItemAt(rule.getSelectedIndex());
  }

  private boolean needsField() {
    return kind() == OverlapRule.Kind.HIGHEST || kind() == OverlapRule.Kind.LOWEST;
  }

  private static String label(OverlapRule.Kind kind) {
    return switch (kind) {
      case LONGEST_BORDER -> "The feature with the longest border";
      case LARGEST -> "The largest feature";
      case SMALLEST -> "The smallest feature";
      case FIRST -> "The first feature in the layer";
      case LAST -> "The last feature in the layer";
      case HIGHEST -> "The feature with the highest";
      case LOWEST -> "The feature with the lowest";
    };
  }
}
