package org.lapwing.model;

/**
 * A wrong call, or an input or output that cannot be used. The message is written for the user: it
 * names the file, the cause and the remedy. One that would run to a page, because it quotes a long
 * text, loses its middle.
 */
public class LapwingException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST = 900;
  private static final int KEPT_START = 140;
  private static final int KEPT_END = 180;

  /** Creates an error with a message for the user. */
  public LapwingException(String message) {
    super(brief(message));
  }

  /** Creates an error with a message for the user, and the failure behind it. */
  public LapwingException(String message, Throwable cause) {
    super(brief(message), cause);
  }

  private static String brief(String message) {
    String text =
        message.length() <= LONGEST
            ? message
            : message.substring(0, KEPT_START)
                + " ... "
                + message.substring(message.length() - KEPT_END);
    return text.lines().count() > 2 ? text.replaceAll("\\R+", " ") : text;
  }
}
