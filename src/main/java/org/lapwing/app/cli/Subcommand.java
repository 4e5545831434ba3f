package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.arguments.PlainArguments;
import org.lapwing.app.report.Console;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import picocli.CommandLine.Model.CommandSpec;

/** One command of the command line. */
abstract class Subcommand {
  private static final List<Setting<?>> OF_ALL =
      List.of(
          Setting.flag("debug", "Print a stack trace with an error."),
          Setting.flag("help", "Print this help."));

  /**
   * What a command takes, and what its help says.
   *
   * @param description its first line also stands in the list of commands
   * @param files the positional parameters
   * @param common the names of the options that the help lists first, with spaces between them
   * @param examples calls, without the command's name
   */
  record Usage(
      String description,
      List<Setting<Path>> files,
      List<Setting<?>> options,
      String common,
      List<String> examples) {}

  abstract Usage usage();

  /** Does the work, and returns the exit code. */
  abstract int run(SettingValues given, Console console);

  /** The options that it has beside those of its usage. */
  List<Setting<?>> furtherOptions() {
    return List.of();
  }

  /** The values of a call that starts with this command; null if that takes picocli. */
  final @Nullable SettingValues plainValues(String... arguments) {
    Usage usage = usage();
    return PlainArguments.values(
        usage.files(), Setting.all(usage.options(), OF_ALL, furtherOptions()), arguments);
  }

  /** The command as picocli knows it. */
  CommandSpec spec() {
    Usage usage = usage();
    CommandSpec spec = ArgumentParser.command(usage.files(), Setting.all(usage.options(), OF_ALL));
    spec.usageMessage().description(usage.description().split("\n"));
    return spec;
  }
}
