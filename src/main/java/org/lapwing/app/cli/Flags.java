package org.lapwing.app.cli;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/** Words the options in a message as the command line's flags. */
final class Flags {
  private Flags() {}

  static String worded(Message message) {
    return message.worded(Flags::flag);
  }

  static List<String> worded(List<Message> messages) {
    return messages.stream().map(Flags::worded).toList();
  }

  private static String flag(OptionKey option, @Nullable Object value) {
    String flag =
        switch (option) {
          case OUTPUT -> "-o";
          case SPAN_RANGE -> "--span";
          case HEAP -> "LAPWING_JAVA_OPTS=-Xmx";
          default -> "--" + option.key();
        };
    if (value == null) {
      return flag;
    }
    String typed =
        value instanceof Enum<?> e ? e.name().toLowerCase(Locale.ROOT) : value.toString();
    return flag + (option == OptionKey.HEAP ? "" : " ") + typed;
  }
}
