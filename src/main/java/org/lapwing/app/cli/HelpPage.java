package org.lapwing.app.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What {@code --help} prints for a command: its examples, its common options, and then the others
 * by purpose. An option that no group here names belongs to the command's own question.
 */
final class HelpPage {
  private static final String QUESTION = "The question";

  private HelpPage() {}

  /** A heading, and the options under it. */
  private record Group(String heading, List<String> options) {
    Group(String heading, String options) {
      this(heading, List.of(options.split(" ")));
    }
  }

  static String of(CommandLine command) {
    if (!(command.getCommand() instanceof Subcommand subcommand)
        || subcommand.examples().isEmpty()) {
      return command.getUsageMessage(Help.Ansi.OFF);
    }
    Help help = new Help(command.getCommandSpec(), Help.defaultColorScheme(Help.Ansi.OFF));
    StringBuilder page = new StringBuilder(help.synopsisHeading());
    page.append(help.synopsis(0)).append(help.description()).append(help.parameterList());
    page.append("\nExamples:\n");
    for (String example : subcommand.examples()) {
      page.append("  lapwing ")
          .append(command.getCommandName())
          .append(' ')
          .append(example)
          .append('\n');
    }
    List<Group> groups = groups(subcommand.commonOptions());
    for (Group group : groups) {
      List<OptionSpec> options =
          command.getCommandSpec().options().stream()
              .filter(option -> heading(option, groups).equals(group.heading))
              .toList();
      if (!options.isEmpty()) {
        page.append('\n').append(group.heading).append(":\n");
        page.append(help.optionListExcludingGroups(options));
      }
    }
    return page.toString();
  }

  private static List<Group> groups(String common) {
    return List.of(
        new Group("Common options", common),
        new Group(QUESTION, List.of()),
        new Group(
            "Where and when to look", "--extent --extent-crs --extents --extents-layer --span"),
        new Group(
            "Reading the layer",
            "--layer --where --crs --encoding --id --long-edges --skip-unreadable"),
        new Group(
            "Reading a second layer",
            "--layer-b --where-b --crs-b --encoding-b --id-b --span-b --by-b"),
        new Group("Writing layers", "--output --overwrite --name --keep --only"),
        new Group("Printing", "--format --count --fail-if-found --quiet --help"),
        new Group(
            "For experts", "--approx --unrefined --stats --threads --progress --debug --index"));
  }

  private static String heading(OptionSpec option, List<Group> groups) {
    return groups.stream()
        .filter(group -> group.options.contains(option.longestName()))
        .map(Group::heading)
        .findFirst()
        .orElse(QUESTION);
  }
}
