package org.lapwing.app.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code lapwing completion}. */
@Command(description = "Prints a script that completes commands and options in bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  int run(Console console) {
    console.print(AutoComplete.bash("lapwing", Main.parser()));
    return Main.DONE;
  }
}
