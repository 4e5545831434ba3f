package org.lapwing.app.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.OptionWords;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/** Words the options in a message as flags, or leaves the wording to the calling program. */
public final class Flags {
  private Flags() {}

  public static String worded(Message message) {
    return message.worded(Flags::flag);
  }

  /** The message for JSON: a list of texts, and of objects that hold an option and its value. */
  public static List<Object> parts(Message message) {
    return message.parts(
        text -> text,
        (option, value) ->
            Json.object(
                List.of("option", "value"),
                option.key(),
                value == null ? null : OptionWords.typed(value)));
  }

  private static String flag(OptionKey option, @Nullable Object value) {
    String flag =
        switch (option) {
          case OUTPUT -> "-o";
          case SPAN_RANGE -> "--span";
          case HEAP -> "LAPWING_JAVA_OPTS=-Xmx";
          default -> "--" + option.key();
        };
    return value == null
        ? flag
        : flag + (option == OptionKey.HEAP ? "" : " ") + OptionWords.typed(value);
  }
}
