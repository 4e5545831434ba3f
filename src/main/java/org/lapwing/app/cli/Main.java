package org.lapwing.app.cli;

import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.report.Console;
import org.lapwing.app.report.Failures;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.model.LapwingException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Picks the command, and turns its failures into messages and exit codes. */
public final class Main {
  static final int DONE = 0;
  static final int FOUND = 1;
  static final int WRONG_CALL = 2;
  static final int FAILED = 3;

  static final List<String> COMMANDS =
      List.of(
          "overlaps",
          "gaps",
          "check",
          "clean",
          "classes",
          "select",
          "coverage",
          "index",
          "info",
          "view",
          "serve",
          "completion");

  private Main() {}

  /** Runs the command line, and exits with its code. */
  public static void main(String[] given) throws InterruptedException {
    String[] arguments = WindowsArguments.restored(given, System.getenv(WindowsArguments.VARIABLE));
    if (!List.of(arguments).contains("--debug")) {
      // A class that configures nothing leaves the log without a handler, and starts nothing.
      System.setProperty("java.util.logging.config.class", "java.lang.Object");
    }
    // No option has a date or an SQL type, so picocli need not load their converters.
    System.setProperty("picocli.converters.excludes", "java.time.*,java.sql.*");
    // SQLite is loaded while the arguments are parsed.
    Thread sqlite = new Thread(SqliteLibrary::load);
    if (String.join("\n", arguments).contains(".gpkg")) {
      sqlite.start();
    }
    int exit = run(Console.standard(), arguments);
    sqlite.join();
    System.exit(exit);
  }

  /** Runs the command line on these streams, and returns its exit code. */
  public static int run(OutputStream out, OutputStream err, String... arguments) {
    return run(new Console(out, err), arguments);
  }

  static int run(Console console, String... arguments) {
    try {
      return execute(arguments, console);
    } catch (RuntimeException | Error e) {
      console.error(Failures.message(e));
      // The parser quotes arguments, which may hold a password.
      if (List.of(arguments).contains("--debug") && !(e instanceof ParameterException)) {
        e.printStackTrace(console.err());
      }
      return e instanceof LapwingException || e instanceof ParameterException ? WRONG_CALL : FAILED;
    } finally {
      console.err().flush();
    }
  }

  /** Null if there is none of this name. */
  static @Nullable Subcommand command(String name) {
    return switch (name) {
      case "overlaps" -> new OverlapsCommand();
      case "gaps" -> new GapsCommand();
      case "check" -> new CheckCommand();
      case "clean" -> new CleanCommand();
      case "classes" -> new ClassesCommand();
      case "select" -> new SelectCommand();
      case "coverage" -> new CoverageCommand();
      case "index" -> new IndexCommand();
      case "info" -> new InfoCommand();
      case "view" -> new ViewCommand();
      case "serve" -> new ServeCommand();
      case "completion" -> new CompletionCommand();
      default -> null;
    };
  }

  /** The parser of every command. */
  static CommandLine parser(String... arguments) {
    CommandSpec root = CommandSpec.create().name("lapwing");
    // Picocli would read its own two options from annotations, which is slow.
    root.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Show this help message and exit.")
            .build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print version information and exit.")
            .build());
    root.version(
        "Lapwing "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    root.usageMessage()
        .description(
            "Finds the overlaps and gaps in a layer, writes them as new layers, and mends them.")
        .footer("", "lapwing COMMAND --help lists a command's options.");
    // Declaring a command takes time, so where one is named, the others are left out.
    boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    for (String name : named ? List.of(arguments[0]) : COMMANDS) {
      root.addSubcommand(name, Objects.requireNonNull(command(name)).spec());
    }
    return ArgumentParser.of(root);
  }

  private static int execute(String[] arguments, Console console) {
    Subcommand named = arguments.length == 0 ? null : command(arguments[0]);
    SettingValues plain = named == null ? null : named.plainValues(arguments);
    int exit =
        named != null && plain != null
            ? named.run(plain, console)
            : parseAndExecute(arguments, console);
    console.flush();
    return exit;
  }

  private static int parseAndExecute(String[] arguments, Console console) {
    CommandLine parser = parser(arguments);
    ParseResult root = parser.parseArgs(arguments);
    int exit = DONE;
    if (root.isVersionHelpRequested()) {
      console.print(parser.getCommandSpec().version()[0] + "\n");
    } else if (root.hasSubcommand()) {
      ParseResult parsed = root.subcommand();
      Subcommand command = Objects.requireNonNull(command(parsed.commandSpec().name()));
      if (root.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
        console.print(HelpPage.of(parsed.commandSpec(), command.usage()));
      } else {
        exit = command.run(ArgumentParser.values(parsed), console);
      }
    } else if (root.isUsageHelpRequested()) {
      console.print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else {
      parser.usage(console.err(), CommandLine.Help.Ansi.OFF);
      exit = WRONG_CALL;
    }
    return exit;
  }
}
