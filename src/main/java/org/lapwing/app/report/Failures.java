package org.lapwing.app.report;

import java.util.List;
import org.lapwing.Locations;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains any failure of a command or a request to the user. */
public final class Failures {
  private Failures() {}

  public static Message message(Throwable failure) {
    if (failure instanceof LapwingException refusal) {
      return refusal.message();
    }
    if (failure instanceof ParameterException wrong) {
      return usageError(wrong);
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      Message more = OptionKey.HEAP.with(Math.max(2, (3 * megabytes + 1023) / 1024) + "g");
      return Message.of(
          "Ran out of memory with %,d MB. Give Java more, as in %s, or ask for a smaller %s.",
          megabytes, more, OptionKey.EXTENT);
    }
    return Message.text(
        "Unexpected failure: "
            + failure
            + ". Run it again with --debug, and report what that prints.");
  }

  private static Message usageError(ParameterException e) {
    // Picocli quotes arguments whole, or what follows their equals sign, however long they are.
    String text = String.valueOf(e.getMessage());
    for (String typed : e.getCommandLine().getParseResult().originalArgs()) {
      String argument = Locations.withoutPassword(typed);
      String typedValue = typed.substring(typed.indexOf('=') + 1);
      text =
          text.replace(typed, argument).replace(typedValue, Locations.withoutPassword(typedValue));
      String value = argument.substring(argument.indexOf('=') + 1);
      text = text.replace(argument, Excerpt.of(argument)).replace(value, Excerpt.of(value));
    }
    List<String> alike =
        e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
    return Message.of(
        "%s. %sSee %s --help.",
        text.replaceFirst("\\.$", ""),
        alike.isEmpty() ? "" : "Did you mean " + String.join(" or ", alike) + "? ",
        e.getCommandLine().getCommandSpec().qualifiedName());
  }
}
