package org.lapwing.model;

/**
 * A wrong call, or an input or output that cannot be used. The message is written for the user: it
 * names the file, the cause and the remedy.
 */
public class LapwingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an error with a message for the user. */
  public LapwingException(String message) {
    super(message);
  }

  /** Creates an error with a message for the user, and the failure behind it. */
  public LapwingException(String message, Throwable cause) {
    super(message, cause);
  }
}
