package org.lapwing.internal.feature;

import java.util.List;
import org.lapwing.model.OptionKey;

/**
 * A field whose values are read as classes.
 *
 * @param option the option that named it, for errors
 * @param nameB its name in the second layer
 */
public record ClassField(String name, OptionKey option, String nameB, OptionKey optionB) {
  /** A field that has one name in both layers. */
  public ClassField(String name, OptionKey option) {
    this(name, option, name, option);
  }

  /** The fields in which features must agree to be compared. */
  public static List<ClassField> same(List<String> names) {
    return names.stream().distinct().map(name -> new ClassField(name, OptionKey.SAME)).toList();
  }

  /** The field by which the user groups an answer. */
  public static ClassField by(String name) {
    return new ClassField(name, OptionKey.BY);
  }
}
