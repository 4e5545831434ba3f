package org.lapwing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.report.Findings;
import org.lapwing.internal.report.ReportFile;
import org.lapwing.internal.report.Topic;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/** A question that writes an HTML report whenever it is answered. */
final class Reported<R, S extends Summary> extends Question<R, S> {
  private final Question<R, S> asked;

  private final Path file;
  private final ReportOptions options;

  Reported(Question<R, S> asked, Path file, ReportOptions options) {
    super(asked.sources, asked.run);
    this.asked = asked;
    asked.topic(); // It refuses a question that has no report.
    this.file = file;
    this.options = options;
  }

  @Override
  public S summary() {
    return forEach(row -> {});
  }

  @Override
  S search(Consumer<? super R> action, Planner planner) {
    return asked.search(action, planner);
  }

  @Override
  S write(ResultFile layers, WriteOptions write, Consumer<? super R> action, Planner planner) {
    return asked.write(layers, write, action, planner);
  }

  @Override
  List<String> layers(WriteOptions write) {
    asked.topic().requireRows(write);
    return asked.layers(write);
  }

  @Override
  List<String> borrowedLayers() {
    return asked.borrowedLayers();
  }

  @Override
  Topic<R, S> topic() {
    throw LapwingException.of("The question has a report already. Call %s once.", OptionKey.REPORT);
  }

  @Override
  S answer(Consumer<? super R> action, BiFunction<Question<R, S>, Consumer<? super R>, S> job) {
    Topic<R, S> topic = asked.topic();
    Function<Findings, S> answer =
        findings -> {
          Consumer<R> noting = row -> topic.take(row, findings);
          return job.apply(asked.reportingTo(findings), noting.andThen(action));
        };
    return ReportFile.write(file, options, topic, sources, run, answer);
  }
}
