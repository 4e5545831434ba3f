package org.lapwing.app.cli;

import java.util.List;
import org.lapwing.app.report.Console;
import org.lapwing.app.settings.SettingValues;
import picocli.AutoComplete;

/** {@code lapwing completion}. */
final class CompletionCommand extends Subcommand {
  @Override
  Usage usage() {
    String description = "Prints a script that completes commands and options in bash and zsh.";
    return new Usage(description, List.of(), List.of(), "", List.of("> ~/.lapwing.bash"));
  }

  @Override
  int run(SettingValues given, Console console) {
    console.print(AutoComplete.bash("lapwing", Main.parser()));
    return Main.DONE;
  }
}
