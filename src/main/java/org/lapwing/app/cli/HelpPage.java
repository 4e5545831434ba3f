package org.lapwing.app.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.Settings;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What {@code --help} prints for a command: its examples, its common options, and then the others
 * by purpose. An option that no group here names belongs to the command's own question.
 */
final class HelpPage {
  private static final String QUESTION = "The question";

  private HelpPage() {}

  static String of(CommandSpec command, Subcommand.Usage usage) {
    Help help = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF));
    StringBuilder page = new StringBuilder(help.synopsisHeading());
    page.append(help.synopsis(0)).append(help.description()).append(help.parameterList());
    page.append("\nExamples:\n");
    for (String example : usage.examples()) {
      page.append("  lapwing %s %s\n".formatted(command.name(), example));
    }
    Map<String, List<String>> groups = groups(usage.common());
    for (String heading : groups.keySet()) {
      List<OptionSpec> options =
          command.options().stream().filter(one -> heading(one, groups).equals(heading)).toList();
      if (!options.isEmpty()) {
        page.append('\n').append(heading).append(":\n");
        page.append(help.optionListExcludingGroups(options));
      }
    }
    return page.toString();
  }

  /** The names of the options under each heading. */
  private static Map<String, List<String>> groups(String common) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    groups.put("Common options", List.of(common.split(" ")));
    groups.put(QUESTION, List.of());
    groups.put("Where and when to look", names(Settings.PLACE));
    groups.put("Reading the layer", names(Settings.READING));
    groups.put(
        "Reading a second layer",
        names(Setting.all(Settings.READING_B, List.of(Settings.BY_B, Settings.EARLIER_B))));
    groups.put(
        "Writing layers and reports", names(Setting.all(WriteArguments.ALL, ReportArguments.ALL)));
    groups.put("Printing", List.of("format", "count", "fail-if-found", "quiet", "help"));
    groups.put(
        "For experts",
        List.of("approx", "unrefined", "stats", "threads", "progress", "debug", "index"));
    return groups;
  }

  private static List<String> names(List<Setting<?>> settings) {
    return settings.stream().map(Setting::name).toList();
  }

  private static String heading(OptionSpec option, Map<String, List<String>> groups) {
    return groups.entrySet().stream()
        .filter(group -> group.getValue().contains(option.longestName().substring(2)))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(QUESTION);
  }
}
