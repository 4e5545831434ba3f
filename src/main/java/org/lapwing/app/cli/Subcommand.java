package org.lapwing.app.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One command, whose fields picocli has filled from the arguments. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
  @Option(names = "--debug", order = 98, description = "Print a stack trace with an error.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  /** Does the work, and returns the exit code. */
  abstract int run(Console console);
}
