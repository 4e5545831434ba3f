package org.lapwing.app.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.lapwing.model.LapwingException;
import org.lapwing.text.Excerpt;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the command, and turns its failures into messages and exit codes. */
public final class Main {
  static final int DONE = 0;
  static final int FOUND = 1;
  static final int WRONG_CALL = 2;
  static final int FAILED = 3;

  private static final int LONGEST_FILE_NAME = 255;

  private Main() {}

  /** Runs the command line, and exits with its code. */
  public static void main(String[] arguments) throws InterruptedException {
    if (!List.of(arguments).contains("--debug")) {
      Logger.getLogger("").setLevel(Level.OFF);
    }
    // No option is of these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.time.*,java.sql.*");
    // SQLite is loaded while the arguments are parsed.
    Thread sqlite = new Thread(SqliteLibrary::load);
    if (String.join("\n", arguments).contains(".gpkg")) {
      sqlite.start();
    }
    int exit =
        run(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            arguments);
    sqlite.join();
    System.exit(exit);
  }

  /** Runs the command line on these streams, and returns its exit code. */
  public static int run(OutputStream out, OutputStream err, String... arguments) {
    Console console = new Console(out, err);
    try {
      return execute(parser(arguments), arguments, console);
    } catch (ParameterException e) {
      console.error(usageError(e));
      return WRONG_CALL;
    } catch (RuntimeException | Error e) {
      console.error(message(e));
      if (List.of(arguments).contains("--debug")) {
        e.printStackTrace(console.err());
      }
      return e instanceof LapwingException ? WRONG_CALL : FAILED;
    } finally {
      console.err().flush();
    }
  }

  private static Map<String, Supplier<Subcommand>> commands() {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("overlaps", OverlapsCommand::new);
    commands.put("classes", ClassesCommand::new);
    commands.put("select", SelectCommand::new);
    commands.put("coverage", CoverageCommand::new);
    commands.put("index", IndexCommand::new);
    commands.put("info", InfoCommand::new);
    commands.put("view", ViewCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("completion", CompletionCommand::new);
    return commands;
  }

  /** The parser of every command. */
  static CommandLine parser(String... arguments) {
    CommandSpec root = CommandSpec.create().name("lapwing").mixinStandardHelpOptions(true);
    root.version(
        "Lapwing "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    root.usageMessage()
        .description("Finds the features that overlap in an extent, and writes them as new layers.")
        .footer("", "lapwing COMMAND --help lists a command's options.");
    CommandLine parser = new CommandLine(root);
    Map<String, Supplier<Subcommand>> commands = commands();
    // Reflecting on a command takes time, so where one is named, the others are left out.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(List.of(arguments[0]));
    }
    commands.forEach((name, command) -> parser.addSubcommand(name, command.get().spec()));
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .registerConverter(Path.class, Main::path);
  }

  private static int execute(CommandLine parser, String[] arguments, Console console) {
    ParseResult parsed = parser.parseArgs(arguments);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = last.commandSpec().commandLine();
    if (parsed.isVersionHelpRequested()) {
      console.print(parser.getCommandSpec().version()[0] + "\n");
    } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      console.print(HelpPage.of(command));
    } else if (!parsed.hasSubcommand()) {
      PrintWriter err = console.err();
      command.usage(err, CommandLine.Help.Ansi.OFF);
      return WRONG_CALL;
    } else {
      int exit = command.<Subcommand>getCommand().run(console);
      console.flush();
      return exit;
    }
    console.flush();
    return DONE;
  }

  private static Path path(String text) {
    if (new File(text).getName().length() > LONGEST_FILE_NAME) {
      throw new CommandLine.TypeConversionException(text + " is too long for a file's name");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(
          "Java cannot name the file " + text + " in this locale. Set LC_ALL=C.UTF-8");
    }
  }

  private static String usageError(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    List<String> alike =
        e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
    return "%s. %sSee %s --help."
        .formatted(
            message(e).replaceFirst("\\.$", ""),
            alike.isEmpty() ? "" : "Did you mean " + String.join(" or ", alike) + "? ",
            command);
  }

  static String message(Throwable failure) {
    if (failure instanceof LapwingException refusal) {
      return Flags.worded(refusal.message());
    }
    if (failure instanceof ParameterException wrong) {
      // Picocli quotes arguments whole, or what follows their equals sign.
      String text = String.valueOf(wrong.getMessage());
      for (String argument : wrong.getCommandLine().getParseResult().originalArgs()) {
        String value = argument.substring(argument.indexOf('=') + 1);
        text = text.replace(argument, Excerpt.of(argument)).replace(value, Excerpt.of(value));
      }
      return message(new LapwingException(text));
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return String.format(
          Locale.ROOT,
          "Ran out of memory with %,d MB. Give Java more, as in LAPWING_JAVA_OPTS=-Xmx%dg, or ask for a smaller --extent.",
          megabytes,
          Math.max(2, (3 * megabytes + 1023) / 1024));
    }
    return "Unexpected failure: "
        + failure
        + ". Run it again with --debug, and report what that prints.";
  }
}
