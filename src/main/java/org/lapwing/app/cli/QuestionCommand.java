package org.lapwing.app.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.Question;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import org.lapwing.text.IndexNames;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command that asks a {@link Question}: the options and the steps that all of those have. */
abstract class QuestionCommand extends Subcommand {
  final ExtentArguments where = new ExtentArguments();
  final WriteArguments write = new WriteArguments();
  final LayerArguments layer = new LayerArguments();
  final FormatArgument format = new FormatArgument();
  final RunArguments run = new RunArguments();
  private final OptionSpec failIfFound;
  private final OptionSpec index;

  /**
   * @param finding completes "Exit with 1 if"
   */
  QuestionCommand(CommandIndexes structures, String finding) {
    failIfFound =
        OptionSpec.builder("--fail-if-found")
            .type(boolean.class)
            .initialValue(false)
            .description("Exit with 1 if " + finding + ".")
            .build();
    index =
        OptionSpec.builder("--index")
            .type(String.class)
            .paramLabel("NAME")
            .order(100)
            .initialValue(IndexNames.AUTO)
            .completionCandidates(() -> structures.list().iterator())
            .description("Force a structure: auto, ${COMPLETION-CANDIDATES}.")
            .build();
  }

  /** Asks, prints and reports, and returns whether something was found. */
  abstract boolean ask(RunOptions running, Console console);

  @Override
  List<Object> groups() {
    return List.of(where, write, layer, format, run);
  }

  @Override
  final CommandSpec spec() {
    return super.spec().addOption(failIfFound).addOption(index);
  }

  @Override
  final int run(Console console) {
    write.check();
    boolean found;
    try {
      found =
          ask(run.options(index.getValue(), console).withCheck(failIfFound.getValue()), console);
    } catch (Console.Unread e) {
      found = true;
    }
    return found && failIfFound.<Boolean>getValue() ? Main.FOUND : Main.DONE;
  }

  /**
   * Answers a question, into the file of {@code -o} if there is one.
   *
   * @param rows prints each row; null if none is printed
   * @param isFinding whether a row settles the exit code, so that the rest need a reader to matter
   */
  final <R, S extends Summary> S answer(
      Question<R, S> question,
      @Nullable Consumer<R> rows,
      Predicate<R> isFinding,
      Console console) {
    if (write.file != null) {
      return question.writeTo(write.file, write.options(), rows == null ? row -> {} : rows);
    }
    if (rows == null) {
      return question.summary();
    }
    return question.forEach(
        row -> {
          rows.accept(row);
          if (isFinding.test(row)) {
            console.stopIfUnread();
          }
        });
  }
}
