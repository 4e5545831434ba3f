package org.lapwing.internal.io.spi;

import org.lapwing.model.LapwingException;

/** A layer of a sound file needs something that Lapwing lacks. Its other layers can be read. */
public final class UnreadableLayer extends LapwingException {
  private static final long serialVersionUID = 1L;

  public UnreadableLayer(String message) {
    super(message);
  }

  public UnreadableLayer(String message, Throwable cause) {
    super(message, cause);
  }
}
