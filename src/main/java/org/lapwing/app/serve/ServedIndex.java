package org.lapwing.app.serve;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.AcceptedPairs;
import org.lapwing.EditableClassIndex;
import org.lapwing.EditableGapIndex;
import org.lapwing.EditableIndex;
import org.lapwing.EditableOverlapIndex;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.input.SpanText;
import org.lapwing.app.report.Failures;
import org.lapwing.app.settings.CoverageQuestions;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Coordinate;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The layers that {@code serve} has open, and their indexes, which all take every edit. */
final class ServedIndex implements AutoCloseable {
  private static final Setting<Boolean> GAPS =
      Setting.flag("gaps", "Find the first layer's gaps too.");
  private static final List<Setting<?>> OF_GAPS =
      List.of(CoverageSettings.MAX_GAP_WIDTH, CoverageSettings.MAX_AREA);

  final OpenLayers layers;
  final OverlapOptions options;
  private final FutureTask<EditableOverlapIndex> overlaps;

  final @Nullable EditableGapIndex gaps;
  final @Nullable EditableClassIndex classes;
  private final List<String> spans;
  private @Nullable Path accepted;

  /** Opened from a saved index. It answers while the whole layer is read for edits. */
  private @Nullable OverlapIndex saved;

  private ServedIndex(OpenLayers opened, SettingValues given, RunOptions run) {
    Layer a = opened.a().shared();
    Layer b = opened.b() == null ? null : opened.b().shared();
    layers = new OpenLayers(a, b);
    spans = given.all(Settings.SPAN);
    accepted = given.get(Settings.ACCEPTED).orElse(null);
    String by = given.get(Settings.BY).orElse(null);
    given.put(Settings.BY.name(), List.of());
    given.put(Settings.ACCEPTED.name(), List.of());
    options = Questions.overlapOptions(given);
    if (b == null
        && by == null
        && accepted == null
        && !given.has(GAPS)
        && OverlapIndex.isSaved(a, options)) {
      saved = OverlapIndex.of(opened.a(), options, run);
      overlaps = new FutureTask<>(() -> EditableOverlapIndex.of(a, options));
      new Thread(overlaps, "lapwing-reader").start();
    } else {
      EditableOverlapIndex built =
          b == null
              ? EditableOverlapIndex.of(a, options, run)
              : EditableOverlapIndex.of(a, b, options, run);
      overlaps = new FutureTask<>(() -> built);
      overlaps.run();
    }
    gaps =
        given.has(GAPS)
            ? CoverageQuestions.asCheck(
                () -> EditableGapIndex.of(a, CoverageQuestions.gapOptions(given, List.of()), run))
            : null;
    classes = by == null ? null : EditableClassIndex.of(a, by, run);
    if (accepted != null) {
      readAccepted(accepted);
    }
  }

  /** Opens and indexes what these arguments name. */
  static ServedIndex open(List<String> words, RunOptions run) {
    CommandSpec open =
        ArgumentParser.command(
            List.of(Settings.FILE_A.required(), Settings.FILE_B),
            Setting.all(
                Settings.READING,
                Settings.READING_B,
                Settings.PAIRS,
                Settings.PAIR_CHOICE,
                OF_GAPS,
                List.of(
                    Settings.SPAN, Settings.INCLUSIVE_END, Settings.EARLIER_B, Settings.BY, GAPS)));
    CommandLine parser = ArgumentParser.of(open.name("lapwing serve"));
    SettingValues given = ArgumentParser.values(parser.parseArgs(words.toArray(String[]::new)));
    if (given.hasAny(OF_GAPS) && !given.has(GAPS)) {
      throw new LapwingException(
          "--max-gap-width and --max-area would have no effect. Add --gaps.");
    }
    OpenLayers layers = LayerArguments.open(given);
    try {
      return new ServedIndex(layers, given, run);
    } catch (RuntimeException | Error e) {
      layers.close();
      throw e;
    }
  }

  Overlaps pairsIn(Extent extent) {
    return saved != null ? saved.find(extent) : overlaps().find(extent);
  }

  /** Waits until the whole layer has been read. From then on the saved index is out of date. */
  private EditableOverlapIndex overlaps() {
    try {
      EditableOverlapIndex whole = overlaps.get();
      saved = null;
      return whole;
    } catch (ExecutionException e) {
      throw LapwingException.of(e, "%s", Failures.message(Objects.requireNonNull(e.getCause())));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** The first layer's indexes. */
  List<EditableIndex> all() {
    return Stream.<@Nullable EditableIndex>of(overlaps(), gaps, classes)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The extent, with the ranges of the spans. */
  Extent ranged(Extent extent) {
    return SpanText.withRanges(extent, spans);
  }

  /** The same for gaps. As in a check, a span without a range lets every feature cover ground. */
  Extent rangedForGaps(Extent extent) {
    Extent all = extent;
    for (int span = 0; span < spans.size(); span++) {
      all = all.withSpanRange(span, null, null);
    }
    return ranged(all);
  }

  /**
   * Adds the pair or the gap of an {@code accept} to a file, which is the accepted file from then
   * on.
   */
  Map<String, ?> accept(Request request) {
    Path file = request.has("file") ? Path.of(request.text("file")) : accepted;
    if (file == null) {
      throw LapwingException.of(
          "An accept needs a \"file\", unless the layer was opened with %s.", OptionKey.ACCEPTED);
    }
    if (request.has("pair") == request.has("gap")) {
      throw new LapwingException("An accept has a \"pair\" or a \"gap\". See serve --help.");
    }
    String reason = request.text("reason");
    if (request.has("pair")) {
      Request pair = request.object("pair");
      Overlap found =
          only(
              pairsIn(ranged(around(pair.point()))).toList(),
              each ->
                  each.featureIdA() == pair.featureId("a")
                      && each.featureIdB() == pair.featureId("b"));
      AcceptedPairs.add(file, found, reason, pair.flag("by_place"));
    } else {
      Request gap = request.object("gap");
      Gap found =
          only(
              gaps == null ? List.of() : gaps.find(rangedForGaps(around(gap.point()))).toList(),
              each -> each.neighbourFeatureIds().contains(gap.featureId("beside")));
      AcceptedPairs.add(file, found, reason);
    }
    readAccepted(file);
    accepted = file;
    return Map.of("accepted", true);
  }

  @Override
  public void close() {
    overlaps.cancel(true);
    layers.close();
  }

  /** As in a check, the file may list only one of the two kinds. */
  private void readAccepted(Path file) {
    if (gaps != null && AcceptedPairs.listsGaps(file)) {
      gaps.setAccepted(file);
      if (!AcceptedPairs.listsPairs(file)) {
        return;
      }
    }
    overlaps().setAccepted(file);
  }

  private static <T> T only(List<T> findings, Predicate<T> isMeant) {
    return findings.stream()
        .filter(isMeant)
        .findFirst()
        .orElseThrow(
            () ->
                new LapwingException(
                    "That finding is not at that point, or is accepted already. Look again."));
  }

  /** Rounding may have put a point of a shared line beside it. */
  private static Extent around(Coordinate point) {
    double reach = 1e-12 * (1 + Math.abs(point.x) + Math.abs(point.y));
    return Extent.of(point.x - reach, point.y - reach, point.x + reach, point.y + reach);
  }
}
