package org.lapwing.app.arguments;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lapwing.Locations;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.model.LapwingException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Declares settings to picocli as flags and positional parameters, and collects their values. */
public final class ArgumentParser {
  /** The arguments as they were typed. It is no option, but is among the values of every call. */
  static final Setting<String> CALL = Setting.text("call", "", "").repeated();

  private static final int LONGEST_FILE_NAME = 255;
  private static final Map<String, String> SHORT_NAMES =
      Map.of("output", "-o ", "quiet", "-q ", "help", "-h ");

  private ArgumentParser() {}

  /** A command that takes these files in order, and these options. */
  public static CommandSpec command(List<Setting<Path>> files, List<Setting<?>> options) {
    CommandSpec command = CommandSpec.create();
    command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    for (int index = 0; index < files.size(); index++) {
      Setting<Path> file = files.get(index);
      boolean required = file.use() == Setting.Use.REQUIRED;
      command.addPositional(
          PositionalParamSpec.builder()
              .index(Integer.toString(index))
              .arity(required ? "1" : "0..1")
              .required(required)
              .type(Path.class)
              .paramLabel(file.form())
              .description(file.help())
              .userObject(file)
              .build());
    }
    options.forEach(setting -> command.addOption(option(setting).build()));
    return command;
  }

  public static OptionSpec.Builder option(Setting<?> setting) {
    String name = setting.name();
    boolean repeated = setting.use() == Setting.Use.REPEATED;
    return OptionSpec.builder(flags(setting))
        .type(repeated ? List.class : setting.type())
        .auxiliaryTypes(setting.type())
        .required(setting.use() == Setting.Use.REQUIRED)
        .usageHelp(name.equals("help"))
        .splitRegex(isList(setting) ? "," : "")
        .paramLabel(setting.form())
        .completionCandidates(setting.type().isEnum() ? List.of(setting.form().split("\\|")) : null)
        .description(setting.help() + (repeated ? " Repeatable." : ""))
        .userObject(setting);
  }

  static String[] flags(Setting<?> setting) {
    return (SHORT_NAMES.getOrDefault(setting.name(), "") + "--" + setting.name()).split(" ");
  }

  /** Whether one argument holds several values, with commas between them. */
  static boolean isList(Setting<?> setting) {
    return setting.name().equals("only");
  }

  /** A parser of the command, and of the subcommands that it has so far. */
  public static CommandLine of(CommandSpec command) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .registerConverter(Path.class, ArgumentParser::path)
        .registerConverter(
            Double.class,
            text -> number(text, Double::valueOf, "a number with a decimal point and no unit"))
        .registerConverter(Integer.class, text -> number(text, Integer::valueOf, "a whole number"));
  }

  public static SettingValues values(ParseResult parsed) {
    SettingValues values = new SettingValues();
    values.put(CALL.name(), parsed.originalArgs());
    for (ArgSpec argument : parsed.matchedArgs()) {
      Object value = argument.getValue();
      values.put(
          ((Setting<?>) argument.userObject()).name(),
          value instanceof List<?> repeated ? repeated : List.of(value));
    }
    return values;
  }

  private static <T> T number(String text, Function<String, T> parser, String form) {
    try {
      return parser.apply(text);
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not " + form);
    }
  }

  static Path path(String text) {
    try {
      Path path = Locations.of(text);
      if (!Locations.isDatabase(path) && new File(text).getName().length() > LONGEST_FILE_NAME) {
        throw new CommandLine.TypeConversionException(text + " is too long for a file's name");
      }
      return path;
    } catch (LapwingException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(
          File.separatorChar == '\\'
              ? text
                  + " cannot be a file's name on Windows, which forbids < > : \" | ? * and a space at the end"
              : "Java cannot name the file " + text + " in this locale. Set LC_ALL=C.UTF-8");
    }
  }
}
