package org.lapwing.model;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A wrong call, or an input or output that cannot be used. The message is written for the user: it
 * names the file, the cause and the remedy. {@link #getMessage} names options as the Java API does.
 */
public class LapwingException extends RuntimeException {
  private static final long serialVersionUID = 2L;

  private final Message message;

  /** Creates an error with a message for the user. */
  public LapwingException(String message) {
    this(Message.text(message));
  }

  /** Creates an error with a message for the user, and the failure behind it. */
  public LapwingException(String message, Throwable cause) {
    this(Message.text(message), cause);
  }

  /** Creates an error whose message may name options. */
  public LapwingException(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** Creates an error whose message may name options, with the failure behind it. */
  public LapwingException(Message message, Throwable cause) {
    super(message.toString(), cause);
    this.message = message;
  }

  /** An error whose message is filled in as by {@link Message#of}. */
  public static LapwingException of(String format, @Nullable Object... arguments) {
    return new LapwingException(Message.of(format, arguments));
  }

  /** The same, with the failure behind it. */
  public static LapwingException of(Throwable cause, String format, @Nullable Object... arguments) {
    return new LapwingException(Message.of(format, arguments), cause);
  }

  /** The message, for a front end that has its own words for the options. */
  public Message message() {
    return message;
  }

  /** The same error about other options, as by {@link Message#replacing}. */
  public LapwingException replacing(UnaryOperator<OptionKey> other) {
    return new LapwingException(message.replacing(other), this);
  }
}
