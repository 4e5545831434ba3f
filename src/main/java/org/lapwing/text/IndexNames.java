package org.lapwing.text;

import java.util.List;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** The names by which a user chooses an index structure. */
public final class IndexNames {
  /** Leaves the choice to Lapwing. */
  public static final String AUTO = "auto";

  private IndexNames() {}

  /** Refuses a name that is neither {@link #AUTO} nor one of a command's structures. */
  public static void check(String command, String name, List<String> structures) {
    if (!name.equals(AUTO) && !structures.contains(name)) {
      throw LapwingException.of(
          "%s has no index called %s. Give %s one of: %s, %s.",
          command, Excerpt.of(name), OptionKey.INDEX, AUTO, structures);
    }
  }
}
