package org.lapwing.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.StagedFile;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.render.Picture;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;

/** A report on its way to a file. It replaces only an earlier report, and does so in one step. */
public final class ReportFile implements AutoCloseable {
  /** Every report begins with this. */
  private static final String SIGNATURE = "<!DOCTYPE html>\n<!-- Lapwing report -->";

  private final Path file;
  private final StagedFile staged;

  private ReportFile(Path file, List<Source> sources) {
    this.file = file;
    requireReplaceable();
    staged =
        StagedFile.create(
            file, sources.stream().flatMap(source -> source.table().files().stream()).toList());
  }

  /**
   * Answers a question and reports on it. A wrong file or field is refused before any work.
   *
   * @param answer does the work, and hands its rows to the topic
   */
  public static <S extends Summary> S write(
      Path file,
      ReportOptions options,
      Topic<?, S> topic,
      List<Source> sources,
      RunOptions run,
      Function<Findings, S> answer) {
    // The listener and the warnings belong to the question.
    Work work = Work.run(RunOptions.defaults().withThreads(run.threads()), own -> own);
    Scope scope = new Scope(sources, options);
    AttributeTable attributes = new AttributeTable(sources, options);
    try (ReportFile report = blamingTheReport(() -> new ReportFile(file, sources))) {
      Atlas atlas = new Atlas(sources, topic.extents(), work);
      Picture overview = atlas.overview(sources.get(0).options().where().isPresent());
      Findings findings = new Findings(atlas.crs().metric().surface(), overview, run.check());
      S summary = answer.apply(findings);
      Outcome outcome = topic.conclude(summary, findings);
      // This is a snapshot of its own, since the answer may have added layers to the input's file.
      String page =
          Snapshot.during(
              sources.stream().map(Source::table).toList(),
              () ->
                  new ReportPage(scope, atlas, attributes, findings)
                      .html(outcome, summary, topic.extents()));
      blamingTheReport(() -> report.commit(page));
      return summary;
    }
  }

  @Override
  public void close() {
    staged.close();
  }

  private Path commit(String page) {
    // A value may hold half of a surrogate pair, which getBytes replaces and a writer refuses.
    FileErrors.whileWriting(
        file, () -> Files.write(staged.path(), page.getBytes(StandardCharsets.UTF_8)));
    requireReplaceable();
    staged.commit();
    return file;
  }

  private void requireReplaceable() {
    if (!String.valueOf(file.getFileName()).matches("(?is).+\\.html?")) {
      throw LapwingException.of(
          "A report is a web page, and %s is not the name of one. Give %s a name that ends in .html.",
          file, OptionKey.REPORT);
    }
    if (Files.isRegularFile(file) && file.toFile().length() > 0 && !holdsReport()) {
      throw LapwingException.of(
          "%s exists and is no earlier report, so it stays. Give %s another name.",
          file, OptionKey.REPORT);
    }
  }

  private boolean holdsReport() {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(2 * SIGNATURE.length()), StandardCharsets.UTF_8);
      return start.replace("\r", "").startsWith(SIGNATURE);
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
  }

  /** The errors of files name the option of written layers. */
  private static <T> T blamingTheReport(Supplier<T> step) {
    try {
      return step.get();
    } catch (LapwingException e) {
      throw e.replacing(key -> key == OptionKey.OUTPUT ? OptionKey.REPORT : key);
    }
  }
}
