package org.lapwing.app.cli;

import static org.lapwing.app.settings.Settings.BY;
import static org.lapwing.app.settings.Settings.COUNT;
import static org.lapwing.app.settings.Settings.GROUPS;
import static org.lapwing.app.settings.Settings.NAMES;
import static org.lapwing.app.settings.Settings.PER_FEATURE;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.Overlaps;
import org.lapwing.app.arguments.ExtentArguments;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.arguments.ReportArguments;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.arguments.WriteArguments.KeepUse;
import org.lapwing.app.report.DigestWords;
import org.lapwing.app.report.OverlapRows;
import org.lapwing.app.report.OverlapWords;
import org.lapwing.app.report.PrintedRows;
import org.lapwing.app.report.Printer;
import org.lapwing.app.report.Report;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.ClassNames;
import org.lapwing.model.ClassNamesSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.GroupMember;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.ShareSummary;
import org.lapwing.model.Summary;

/** {@code lapwing overlaps}. */
final class OverlapsCommand extends QuestionCommand {
  OverlapsCommand() {
    super(Overlaps::indexNames, "there is a pair");
  }

  @Override
  Usage usage() {
    List<Setting<?>> own =
        List.of(
            GROUPS,
            PER_FEATURE,
            Settings.CLIP,
            BY.withHelp("Which classes overlap which: sum the pairs by this field."),
            NAMES.withHelp("With --by, only the names of those classes, which is quicker."),
            Settings.BY_B.withHelp(
                "B's class field, where it has another name. With --per-feature, a row for each class that a feature meets."),
            Settings.EARLIER_B,
            COUNT.withHelp("Print the number of rows, or of groups, alone."),
            Settings.APPROX,
            Settings.UNREFINED.withHelp("Print the pairs of those boxes or disks themselves."));
    Setting<?> keep =
        WriteArguments.KEEP.withHelp(
            "Print these attributes, and copy no others. Default: print none and copy all. A name with a comma goes in double quotes.");
    return new Usage(
        "Finds the features that overlap, within layer A or between A and B.",
        List.of(Settings.FILE_A.required(), Settings.FILE_B),
        Setting.all(
            Settings.PAIRS,
            Settings.PAIR_CHOICE,
            Settings.READING_B,
            own,
            ReportArguments.ALL,
            keep.replacingIn(SHARED)),
        "layer extent min-width output format",
        List.of(
            "parcels.shp -o overlaps.gpkg",
            "trees.shp --distance 1 --groups",
            "parcels.shp zones.shp --per-feature --keep name"));
  }

  @Override
  KeepUse keepUse(SettingValues given) {
    return given.hasAny(List.of(COUNT, BY)) ? KeepUse.LAYERS : KeepUse.ROWS;
  }

  @Override
  int ask(Call call) {
    SettingValues given = call.given();
    given.requireOneAtMost(List.of(GROUPS, PER_FEATURE, NAMES));
    OverlapOptions options = Questions.overlapOptions(given);
    List<Extent> extents = ExtentArguments.extents(given);
    ExtentArguments.requireExtentToClip(given, extents);
    try (OpenLayers layers = LayerArguments.open(given)) {
      Overlaps all = Questions.overlaps(layers, options).with(call.run());
      all = call.keep() == KeepUse.ROWS ? all.keeping(WriteArguments.kept(given)) : all;
      Overlaps pairs = call.has(Settings.EXTENTS) ? all.in(extents) : all.in(extents.get(0));
      OverlapRows rows = new OverlapRows(call.report(), options, layers, pairs.keptColumns());
      Asking asking = new Asking(call, pairs, rows, extents);
      return call.exitCode(
          call.has(GROUPS)
              ? asking.groups()
              : call.has(PER_FEATURE)
                  ? asking.shares()
                  : call.has(NAMES) ? asking.names() : asking.pairs(options));
    }
  }

  /** The four answers. Each prints its rows and its summary, and tells whether there is a pair. */
  private record Asking(Call call, Overlaps question, OverlapRows rows, List<Extent> extents) {
    boolean pairs(OverlapOptions options) {
      boolean byClass = call.has(BY);
      PrintedRows<Overlap> printed = rows.pairs(question.shiftsDatum());
      // A report is made from every row. Otherwise a table needs only those that it shows.
      boolean printsNone = byClass || call.has(COUNT);
      boolean needsAll = call.has(Settings.REPORT) || !(printsNone || rows.isTable());
      Overlaps asked = needsAll ? question : question.worst(printsNone ? 0 : Printer.SCREEN);
      OverlapSummary summary =
          call.has(COUNT) && !call.given().hasAny(List.of(WriteArguments.OUTPUT, Settings.REPORT))
              ? question.counted()
              : call.answer(asked, byClass ? null : action(printed), pair -> true);
      printed.printer().setTotal(summary.pairs());
      Printer printer = byClass && !call.has(COUNT) ? rows.classPairs(summary) : printed.printer();
      List<Long> counts =
          byClass ? OverlapRows.classPairsByExtent(summary) : summary.pairsByExtent();
      finish(
          printer,
          counts,
          summary,
          OverlapWords.totals(summary, options),
          OverlapWords.summary(summary, options, extents));
      return summary.pairs() > 0;
    }

    boolean groups() {
      PrintedRows<GroupMember> printed = rows.groups();
      GroupSummary summary = call.answer(question.groups(), action(printed), member -> true);
      finish(
          printed.printer(),
          summary.groupsByExtent(),
          summary,
          DigestWords.totals(summary),
          DigestWords.summary(summary, extents));
      return summary.groups() > 0;
    }

    boolean shares() {
      PrintedRows<FeatureShare> printed = rows.shares(call.has(Settings.BY_B));
      ShareSummary summary =
          call.answer(
              Questions.perFeature(question, call.given()),
              action(printed),
              share -> share.partners() > 0);
      finish(
          printed.printer(),
          summary.rowsByExtent(),
          summary,
          DigestWords.totals(summary),
          DigestWords.summary(summary, extents));
      return summary.paired() > 0;
    }

    boolean names() {
      PrintedRows<ClassNames> printed = rows.classNames();
      ClassNamesSummary summary =
          call.answer(question.classNames(), action(printed), names -> true);
      finish(
          printed.printer(),
          summary.pairsByExtent(),
          summary,
          DigestWords.totals(summary),
          DigestWords.summary(summary, extents));
      return summary.pairs() > 0;
    }

    private <R> @Nullable Consumer<R> action(PrintedRows<R> printed) {
      return call.has(COUNT) ? null : printed.action();
    }

    private void finish(
        Printer printer,
        List<Long> counts,
        Summary summary,
        Map<String, ?> totals,
        List<String> sentences) {
      Report report = call.report();
      report.finishRows(
          call.has(COUNT) ? report.counts(extents, counts) : printer, totals, summary);
      report.summarize(summary, sentences, Map.of());
    }
  }
}
