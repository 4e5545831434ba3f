package org.lapwing.app.cli;

import picocli.CommandLine.Option;

/** The form of standard output. */
final class FormatArgument {
  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "A table for people, cut to a screen (the default), or every row in full.")
  Printer.Format value = Printer.Format.TABLE;
}
