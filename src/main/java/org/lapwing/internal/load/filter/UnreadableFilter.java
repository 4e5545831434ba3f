package org.lapwing.internal.load.filter;

import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/** A fault in a filter whose remedy names an option. The parser adds the filter's text. */
final class UnreadableFilter extends LapwingException {
  private static final long serialVersionUID = 1L;

  UnreadableFilter(Message fault) {
    super(fault);
  }
}
