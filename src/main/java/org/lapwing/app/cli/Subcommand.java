package org.lapwing.app.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** One command, whose fields picocli has filled from the arguments. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
  static final String LAYER = "A .shp, a .gpkg, or a .zip that holds one.";

  @Option(names = "--debug", order = 98, description = "Print a stack trace with an error.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  /** Calls for the help, without the command's name. A command that has some groups its options. */
  List<String> examples() {
    return List.of();
  }

  /** The long names of the options that the help lists first, separated by spaces. */
  String commonOptions() {
    return "--layer --where --extent --output --format";
  }

  /** The objects that hold its further options, in the order of the help. */
  List<Object> groups() {
    return List.of();
  }

  /** Its own options, and then those of its groups. */
  CommandSpec spec() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this);
    for (Object group : groups()) {
      spec.addMixin(group.getClass().getName(), CommandSpec.forAnnotatedObject(group));
      if (group instanceof WriteArguments write) {
        write.command = spec;
      }
    }
    return spec;
  }

  /** Does the work, and returns the exit code. */
  abstract int run(Console console);
}
