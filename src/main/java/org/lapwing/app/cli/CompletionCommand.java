package org.lapwing.app.cli;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.app.report.Console;
import org.lapwing.app.settings.SettingValues;
import picocli.AutoComplete;

/** {@code lapwing completion}. */
final class CompletionCommand extends Subcommand {
  /** An option's values. picocli lists an enum's in capitals, which no one types. */
  private static final Pattern CHOICES = Pattern.compile("_option_args=\\([^)]*\\)");

  @Override
  Usage usage() {
    String description = "Prints a script that completes commands and options in bash and zsh.";
    return new Usage(description, List.of(), List.of(), "", List.of("> ~/.lapwing.bash"));
  }

  @Override
  int run(SettingValues given, Console console) {
    String script = AutoComplete.bash("lapwing", Main.parser());
    console.print(
        CHOICES
            .matcher(script)
            .replaceAll(list -> Matcher.quoteReplacement(list.group().toLowerCase(Locale.ROOT))));
    return Main.DONE;
  }
}
