package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.Question;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.arguments.WriteArguments.KeepUse;
import org.lapwing.app.report.Console;
import org.lapwing.app.report.Report;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import picocli.CommandLine.Model.CommandSpec;

/** A command that asks a {@link Question}: the options and the steps that all of those have. */
abstract class QuestionCommand extends Subcommand {
  /** The options that every question takes. */
  static final List<Setting<?>> SHARED =
      Setting.all(
          Settings.PLACE,
          Settings.READING,
          WriteArguments.ALL,
          List.of(Report.FORMAT),
          Report.RUNNING);

  static final Setting<String> INDEX =
      Setting.text("index", "NAME", "Force a structure: auto, ${COMPLETION-CANDIDATES}.");

  private final Setting<Boolean> failIfFound;
  private final @Nullable Supplier<List<String>> indexNames;

  /**
   * @param indexNames asked only for the help, since it loads the engine's classes; null if there
   *     is only one structure
   * @param finding completes "Exit with 1 if"
   */
  QuestionCommand(@Nullable Supplier<List<String>> indexNames, String finding) {
    this.indexNames = indexNames;
    failIfFound = Setting.flag("fail-if-found", "Exit with 1 if " + finding + ".");
  }

  /** One run of a question: its arguments, and where its rows go. */
  record Call(SettingValues given, RunOptions run, Report report, Console console, KeepUse keep) {
    boolean has(Setting<?> setting) {
      return given.has(setting);
    }

    /** The exit code, which tells of a finding only under {@code --fail-if-found}. */
    int exitCode(boolean found) {
      return found && run.check() ? Main.FOUND : Main.DONE;
    }

    /**
     * Answers a question, into the files of {@code -o} and {@code --report} if there are any.
     *
     * @param rows prints each row; null if none is printed
     * @param isFinding whether a row settles the exit code. After such a row, the work stops if
     *     nobody reads standard output any more.
     */
    <R, S extends Summary> S answer(
        Question<R, S> asked, @Nullable Consumer<R> rows, Predicate<R> isFinding) {
      Question<R, S> question = ReportArguments.reported(asked, given);
      Path file = given.get(WriteArguments.OUTPUT).orElse(null);
      if (file != null) {
        return question.writeTo(
            file, WriteArguments.options(given, keep), rows == null ? row -> {} : rows);
      }
      if (rows == null) {
        return question.summary();
      }
      boolean mayStop = !has(Settings.REPORT);
      return question.forEach(
          row -> {
            rows.accept(row);
            if (mayStop && isFinding.test(row)) {
              console.stopIfUnread();
            }
          });
    }
  }

  /** Asks, prints and reports, and returns the exit code. */
  abstract int ask(Call call);

  KeepUse keepUse(SettingValues given) {
    return KeepUse.LAYERS;
  }

  @Override
  final List<Setting<?>> furtherOptions() {
    return indexNames == null ? List.of(failIfFound) : List.of(failIfFound, INDEX);
  }

  @Override
  final CommandSpec spec() {
    CommandSpec spec = super.spec().addOption(ArgumentParser.option(failIfFound).build());
    Supplier<List<String>> known = indexNames;
    if (known == null) {
      return spec;
    }
    Iterable<String> names = () -> known.get().iterator();
    return spec.addOption(ArgumentParser.option(INDEX).completionCandidates(names).build());
  }

  @Override
  final int run(SettingValues given, Console console) {
    WriteArguments.check(given, keepUse(given));
    ReportArguments.check(given);
    Report report = new Report(given, console);
    RunOptions run = given.apply(report.runOptions(), INDEX, RunOptions::withIndex);
    Call call =
        new Call(given, run.withCheck(given.has(failIfFound)), report, console, keepUse(given));
    try {
      return ask(call);
    } catch (Console.Unread e) {
      return call.exitCode(true);
    }
  }
}
