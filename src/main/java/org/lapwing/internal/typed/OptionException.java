package org.lapwing.internal.typed;

import org.lapwing.model.LapwingException;

/**
 * An error whose message names one option. A front end that took the value from another option, as
 * it does for a second layer, can have that one named, with the user's own words left as they are.
 */
public final class OptionException extends LapwingException {
  private static final long serialVersionUID = 1L;

  private final String before;
  private final String option;
  private final String after;

  /** The message is the three parts, joined. */
  public OptionException(String before, String option, String after) {
    super(before + option + after);
    this.before = before;
    this.option = option;
    this.after = after;
  }

  /** Such as {@code --layer}. */
  public String option() {
    return option;
  }

  /** The same error, about another option. */
  public LapwingException naming(String other) {
    return new LapwingException(before + other + after, this);
  }
}
