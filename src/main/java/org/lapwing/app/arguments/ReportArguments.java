package org.lapwing.app.arguments;

import static org.lapwing.app.settings.Settings.REPORT;

import java.util.List;
import java.util.stream.Collectors;
import org.lapwing.Locations;
import org.lapwing.Question;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.model.LapwingException;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.Summary;

/** Reads where the HTML report goes, and what it shows. */
public final class ReportArguments {
  private static final Setting<String> LAYER_NAME =
      Setting.text(
              "report-layer",
              "NAME",
              "What the report calls each layer. It then shows neither files nor the call.")
          .repeated();
  public static final List<Setting<?>> ALL = List.of(REPORT, LAYER_NAME);

  /** For a command in which nothing else has a choice of attributes. */
  public static final Setting<String> KEEP =
      WriteArguments.KEEP.withHelp("The attributes that the report shows. Default: all.");

  private ReportArguments() {}

  public static void check(SettingValues given) {
    if (given.has(LAYER_NAME) && !given.has(REPORT)) {
      throw new LapwingException("--report-layer needs --report FILE.html.");
    }
  }

  /** The question with its report, if one is asked for. */
  public static <R, S extends Summary> Question<R, S> reported(
      Question<R, S> question, SettingValues given) {
    if (!given.has(REPORT)) {
      return question;
    }
    String call =
        given.all(ArgumentParser.CALL).stream()
            .map(Locations::withoutPassword)
            .map(ReportArguments::quoted)
            .collect(Collectors.joining(" ", "lapwing ", ""));
    ReportOptions options =
        ReportOptions.defaults().withCall(call).withLayerNames(given.all(LAYER_NAME));
    return question.withReport(
        given.get(REPORT).orElseThrow(),
        given.has(KEEP) ? options.withKeep(WriteArguments.kept(given)) : options);
  }

  /** As a POSIX shell takes it. */
  private static String quoted(String argument) {
    if (argument.matches("[\\p{L}\\d_@%+=:,./-]+")) {
      return argument;
    }
    return argument.matches("[^\"$`!\\\\]*")
        ? '"' + argument + '"'
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
