package org.lapwing.text;

import org.lapwing.model.LapwingException;

/**
 * An error whose message names one option. A front end that took the value from another option, as
 * it does for a second layer, can have that one named, with the user's own words left as they are.
 *
 * <p>It may list all that the option could be given, so its message is never cut. The user's own
 * text goes into it as an {@link Excerpt}.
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

  @Override
  public String getMessage() {
    return before + option + after;
  }

  /** Such as {@code --layer}. */
  public String option() {
    return option;
  }

  /** The same error, about another option. */
  public LapwingException naming(String other) {
    return new OptionException(before, other, after);
  }
}
