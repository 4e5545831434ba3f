package org.lapwing.app.map.widget;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;

/** A combo box that chooses one field or none. It can show several that the command line named. */
@SuppressWarnings("serial")
public final class FieldComboBox extends JComboBox<List<String>> {

  public FieldComboBox(String name, String none, Consumer<List<String>> action) {
    getAccessibleContext().setAccessibleName(name);
    setRenderer(Widgets.renderer(item -> item.equals(List.of()) ? none : names((List<?>) item)));
    setPrototypeDisplayValue(List.of("a field"));
    setMaximumRowCount(16);
    addActionListener(event -> action.accept(chosen()));
  }

  public static List<String> of(String field) {
    return field.isEmpty() ? List.of() : List.of(field);
  }

  /** Replaces the items and the selection, without calling the action. */
  public void offer(List<String> fields, List<String> chosen) {
    offerSets(fields.stream().map(List::of).toList(), chosen);
  }

  /** The same, where an item may have several names. */
  public void offerSets(List<List<String>> offered, List<String> chosen) {
    Set<List<String>> items = new LinkedHashSet<>(List.of(List.of()));
    items.addAll(offered);
    items.add(chosen);
    DefaultComboBoxModel<List<String>> model = new DefaultComboBoxModel<>();
    model.addAll(items);
    model.setSelectedItem(chosen);
    setModel(model);
    setEnabled(items.size() > 1);
  }

  public List<String> chosen() {
    return getItemAt(getSelectedIndex());
  }

  private static String names(List<?> fields) {
    return fields.stream().map(UiText::value).collect(Collectors.joining(", "));
  }
}
