package org.lapwing.internal.load.filter;

import java.util.Arrays;
import org.lapwing.model.Message;
import org.lapwing.text.Excerpt;

/**
 * A mistake in a filter, or a row's value that it cannot use. The message is a clause for the user,
 * which the caller completes with the filter's text. Callers catch the superclass, because the JDK
 * and JTS reject a bad date pattern or a bad geometry with that.
 */
final class FilterFault extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  final Message clause;

  /** Formats as {@link Message#of} does. Strings and the labels of terms are cut to an excerpt. */
  FilterFault(String format, Object... arguments) {
    this(Message.of(format, Arrays.stream(arguments).map(FilterFault::quoted).toArray()));
  }

  private FilterFault(Message clause) {
    super(clause.toString());
    this.clause = clause;
  }

  private static Object quoted(Object argument) {
    Object shown = argument instanceof Term term ? term.label : argument;
    return shown instanceof String text ? Excerpt.of(text) : shown;
  }
}
