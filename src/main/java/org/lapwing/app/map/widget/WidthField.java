package org.lapwing.app.map.widget;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.OptionalDouble;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.lapwing.model.LapwingException;

/** A text field for a width or another size, which may be left empty. */
@SuppressWarnings("serial")
public final class WidthField extends JTextField {
  private final String name;
  private final String what;

  public WidthField(String name, String tip) {
    this(name, "width", tip);
  }

  /** The second argument is what an error calls the size. */
  public WidthField(String name, String what, String tip) {
    super(4);
    this.what = what;
    this.name = name;
    getAccessibleContext().setAccessibleName(name);
    setToolTipText(tip);
  }

  /** Says what holds while the field is empty. */
  public void setPlaceholder(String text) {
    putClientProperty("JTextField.placeholderText", text);
  }

  /** A row of this field and its unit. */
  public JPanel withUnit(boolean metric) {
    return withUnit(metric ? "m" : "units");
  }

  public JPanel withUnit(String unit) {
    return Widgets.row(null, this, Widgets.label(unit, Theme.MUTED));
  }

  /** The width that was typed, if any. Text that is no width is refused. */
  public OptionalDouble typed() {
    String text = getText().strip();
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    // 1,000 may be one or a thousand, so a comma is no decimal mark before three digits.
    if (!text.matches("\\d{0,12}\\.?\\d{1,12}|0,\\d{1,12}|\\d{1,12},\\d{1,2}")) {
      throw new LapwingException(
          "“%s” is \"%s\", which is no %s. Write it like 0.05.".formatted(name, text, what));
    }
    return OptionalDouble.of(Double.parseDouble(text.replace(',', '.')));
  }

  public void setWidth(OptionalDouble width) {
    setText(width.isPresent() ? UiText.value(width.getAsDouble()) : "");
  }

  /** Runs the action when the user presses Enter, or leaves the field. */
  public void onEntry(Runnable action) {
    addActionListener(event -> action.run());
    addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            action.run();
          }
        });
  }
}
