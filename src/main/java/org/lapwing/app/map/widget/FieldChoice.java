package org.lapwing.app.map.widget;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import org.lapwing.app.map.state.Words;

/** A choice of a field or of none. It can show several, where the command line has named them. */
@SuppressWarnings("serial")
public final class FieldChoice extends JComboBox<List<String>> {
  private boolean updating;

  public FieldChoice(String name, String none, Consumer<List<String>> action) {
    getAccessibleContext().setAccessibleName(name);
    setRenderer(
        Widgets.renderer(
            item ->
                item instanceof List<?> fields && !fields.isEmpty()
                    ? fields.stream().map(Words::value).collect(Collectors.joining(", "))
                    : none));
    setPrototypeDisplayValue(List.of("a field"));
    setMaximumRowCount(16);
    addActionListener(
        event -> {
          if (!updating) {
            action.accept(chosen());
          }
        });
  }

  public static List<String> of(String field) {
    return field.isEmpty() ? List.of() : List.of(field);
  }

  public void offer(List<String> fields, List<String> chosen) {
    updating = true;
    DefaultComboBoxModel<List<String>> model = new DefaultComboBoxModel<>();
    model.addAll(
        Stream.of(Stream.of(List.<String>of()), fields.stream().map(List::of), Stream.of(chosen))
            .flatMap(Function.identity())
            .distinct()
            .toList());
    model.setSelectedItem(chosen);
    setModel(model);
    setEnabled(!fields.isEmpty());
    updating = false;
  }

  public List<String> chosen() {
    return getItemAt(getSelectedIndex());
  }
}
