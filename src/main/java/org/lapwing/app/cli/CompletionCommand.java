package org.lapwing.app.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code lapwing completion}. */
@Command(description = "Prints a script that completes commands and options in bash and zsh.")
final class CompletionCommand extends Subcommand {
  /** An option's values. picocli lists an enum's in capitals, which no one types. */
  private static final Pattern CHOICES = Pattern.compile("_option_args=\\([^)]*\\)");

  @Override
  int run(Console console) {
    String script = AutoComplete.bash("lapwing", Main.parser());
    console.print(
        CHOICES
            .matcher(script)
            .replaceAll(list -> Matcher.quoteReplacement(list.group().toLowerCase(Locale.ROOT))));
    return Main.DONE;
  }
}
