package org.lapwing.app.process;

import static org.lapwing.app.settings.CoverageSettings.WITHIN_FEATURES;
import static org.lapwing.app.settings.Settings.BY;
import static org.lapwing.app.settings.Settings.ID;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.lapwing.Check;
import org.lapwing.Classes;
import org.lapwing.Cleaning;
import org.lapwing.Coverage;
import org.lapwing.Gaps;
import org.lapwing.Overlaps;
import org.lapwing.Selection;
import org.lapwing.app.settings.CoverageQuestions;
import org.lapwing.app.settings.CoverageSettings;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.RangeSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.CheckSummary;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.Range;

/** The processes: what each takes, returns and does. A layer that would be empty may be absent. */
final class ProcessList {
  private static final Setting<?> PROBLEMS = layer("problems", "The repaired or skipped features");
  private static final Setting<?> WARNINGS = value("warnings", List.class, "A list of sentences");
  private static final Setting<?> HAIRLINES =
      value("hairlines", Long.class, "The number of pairs that were left out as too narrow");

  private static final List<Setting<?>> OF_ALL =
      List.of(
          Settings.FEATURES,
          ProcessCall.EXTENT,
          Settings.SPAN,
          Settings.INCLUSIVE_END,
          Settings.CRS,
          Settings.LONG_EDGES,
          Settings.SKIP_UNREADABLE);
  private static final List<Setting<?>> PAIRS =
      List.of(
          Settings.FEATURES_B,
          Settings.CRS_B,
          Settings.GRID,
          Settings.MIN_WIDTH,
          Settings.MIN_AREA,
          Settings.CLIP,
          Settings.DISTANCE,
          Settings.KIND,
          Settings.MIN_PCT,
          Settings.EARLIER,
          Settings.EARLIER_B);
  private static final List<Setting<?>> OF_FEATURES =
      List.of(Settings.RELATION, Settings.SAME, Settings.DIFFERENT, ID, Settings.ID_B);

  static final List<LapwingProcess> ALL =
      List.of(
          new LapwingProcess(
              "FindOverlaps",
              "Find overlapping features in extent",
              "Finds the features whose interiors share a point, within a layer or between two.",
              Setting.all(OF_ALL, PAIRS, OF_FEATURES),
              List.of(
                  primary("overlaps", "The pairs that share an area"),
                  layer("overlaps_lines", "The pairs that share lines"),
                  layer("overlaps_points", "The pairs that share points"),
                  layer("overlapping", "The features that are in a pair"),
                  layer("overlapping_lines", "Those that are lines, beside polygons"),
                  layer("overlapping_points", "Those that are points, beside lines or polygons"),
                  PROBLEMS,
                  HAIRLINES,
                  WARNINGS),
              call -> overlaps(call, null)),
          new LapwingProcess(
              "OverlapsByClass",
              "Overlaps by class",
              "Says which classes overlap which, in how many pairs, and over what area.",
              Setting.all(
                  OF_ALL,
                  List.of(
                      BY.required(),
                      Settings.BY_B,
                      Settings.NAMES.withHelp("Only class_a and class_b, which is quicker.")),
                  PAIRS),
              List.of(
                  primary("result", "Rows of class_a, class_b, pairs and area_m2"),
                  PROBLEMS,
                  HAIRLINES,
                  WARNINGS),
              call -> overlaps(call, "overlaps_by_class")),
          new LapwingProcess(
              "GroupOverlaps",
              "Group overlapping features",
              "Numbers the groups of features that pairs connect.",
              Setting.all(OF_ALL, PAIRS, OF_FEATURES),
              List.of(
                  primary(
                      "groups", "The features that have a partner, with their group and its size"),
                  layer("groups_lines", "Those that are lines, beside polygons"),
                  layer("groups_points", "Those that are points, beside lines or polygons"),
                  PROBLEMS,
                  WARNINGS),
              call -> call.results(pairs(call).groups(), null, summary -> Map.of())),
          new LapwingProcess(
              "OverlapPerFeature",
              "Overlap of each feature",
              "Says how much of each feature others cover, and which partner covers most.",
              Setting.all(
                  OF_ALL,
                  PAIRS,
                  OF_FEATURES,
                  List.of(
                      Settings.BY_B.withHelp(
                          "A field of the partners: each feature gets a row for each class that it meets."))),
              List.of(
                  primary("per_feature", "The features, with the area_m2 and pct that are covered"),
                  layer("per_feature_lines", "Those that are lines, beside polygons"),
                  layer("per_feature_points", "Those that are points, beside lines or polygons"),
                  PROBLEMS,
                  WARNINGS),
              ProcessList::shares),
          new LapwingProcess(
              "SelectInRange",
              "Select in range",
              "Finds the features at a point, in a circle, a shape or a view, or along a ray or a transect.",
              Setting.all(OF_ALL, RangeSettings.ALL, List.of(BY, ID)),
              List.of(
                  primary("selected", "The features that meet the range"),
                  layer("selected_lines", "Those that are lines, beside polygons"),
                  layer("selected_points", "Those that are points, beside lines or polygons"),
                  layer("crossings", "Where they cross a transect, from south to north"),
                  layer("selected_by_class", "Rows of class and count"),
                  PROBLEMS,
                  WARNINGS),
              ProcessList::select),
          new LapwingProcess(
              "MeasureCoverage",
              "Measure coverage",
              "Measures the ground that polygons cover, and cuts it into pieces by depth.",
              Setting.all(
                  OF_ALL, List.of(Settings.MIN_WIDTH, Settings.UNREFINED, Settings.MIN_DEPTH, ID)),
              List.of(
                  primary("depth", "Pieces that do not overlap, with depth, ids and area_m2"),
                  value("gross_m2", Double.class, "The sum of the areas"),
                  value("net_m2", Double.class, "The ground covered"),
                  value("overlapped_m2", Double.class, "The ground covered twice or more"),
                  value("max_depth", Integer.class, "The deepest stack"),
                  value("by_depth", Map.class, "The area at each depth, from 1"),
                  PROBLEMS,
                  WARNINGS),
              ProcessList::coverage),
          new LapwingProcess(
              "ClassesInExtent",
              "Classes in extent",
              "Lists the values of a field among the features in an extent, with their counts.",
              Setting.all(
                  OF_ALL,
                  List.of(
                      BY.required(),
                      Settings.AREA,
                      RangeSettings.CIRCLE,
                      RangeSettings.IN,
                      Settings.HALFSPACE)),
              List.of(
                  primary("result", "Rows of class and count; with area, also their areas and pct"),
                  PROBLEMS,
                  WARNINGS),
              ProcessList::classes),
          new LapwingProcess(
              "FindGaps",
              "Find gaps",
              "Finds the ground that polygons enclose and none covers.",
              Setting.all(OF_ALL, CoverageSettings.GAPS, List.of(WITHIN_FEATURES, ID)),
              List.of(
                  primary(
                      "gaps",
                      "The gaps, with area_m2, width_m, and the number and ids of their neighbours"),
                  PROBLEMS,
                  HAIRLINES.withHelp("The number of gaps that were left out as too narrow"),
                  WARNINGS),
              ProcessList::gaps),
          new LapwingProcess(
              "CheckLayer",
              "Check layer",
              "Tests a layer for missing and invalid geometry, duplicates, overlaps and gaps.",
              Setting.all(OF_ALL, CoverageSettings.CHECK, List.of(WITHIN_FEATURES, ID)),
              List.of(
                  Setting.flag("passed", "Whether no test has found anything"),
                  value("found", Map.class, "How much each test has found, by its name"),
                  layer("overlaps", "The pairs that share an area"),
                  layer("overlaps_lines", "The pairs that share lines"),
                  layer("overlaps_points", "The pairs that share points"),
                  layer("overlapping", "The features that are in a pair"),
                  layer("overlapping_lines", "Those that are lines, beside polygons"),
                  layer("overlapping_points", "Those that are points, beside lines or polygons"),
                  layer("gaps", "The gaps"),
                  PROBLEMS,
                  WARNINGS),
              call -> CoverageQuestions.asCheck(() -> check(call))),
          new LapwingProcess(
              "CleanLayer",
              "Clean layer",
              "Copies a layer without its overlaps, narrow gaps and invalid polygons.",
              Setting.all(
                  OF_ALL.stream().filter(one -> !Settings.PLACE.contains(one)).toList(),
                  CoverageSettings.CLEAN,
                  List.of(ID)),
              List.of(
                  primary(
                      "cleaned",
                      "The features in their order, with their attributes and source_id"),
                  layer("changes", "The pieces of ground that changed hands"),
                  layer("removed", "The features that were left with no ground"),
                  layer("overlaps", "The overlaps that are left for a person to judge"),
                  value("complete", Boolean.class, "Whether every fault was mended that was to be"),
                  PROBLEMS.withHelp("The repaired, skipped or unmended features"),
                  WARNINGS),
              ProcessList::clean));

  private ProcessList() {}

  private static Setting<?> primary(String name, String description) {
    return Setting.of(name, SimpleFeatureCollection.class, "", description);
  }

  private static Setting<?> layer(String name, String description) {
    return primary(name, description).required();
  }

  private static Setting<?> value(String name, Class<?> type, String description) {
    return Setting.of(name, type, "", description).required();
  }

  private static Map<String, Object> overlaps(ProcessCall call, @Nullable String table) {
    return call.given().has(Settings.NAMES)
        ? call.results(pairs(call).classNames(), table, summary -> Map.of())
        : call.results(pairs(call), table, summary -> Map.of("hairlines", summary.hairlines()));
  }

  private static Map<String, Object> shares(ProcessCall call) {
    call.given().put(Settings.PER_FEATURE.name(), List.of(true));
    return call.results(Questions.perFeature(pairs(call), call.given()), null, summary -> Map.of());
  }

  private static Overlaps pairs(ProcessCall call) {
    return Questions.overlaps(call.layers(), Questions.overlapOptions(call.given()))
        .in(call.extent())
        .with(call.run());
  }

  private static Map<String, Object> select(ProcessCall call) {
    Range range = RangeSettings.range(call.given()).within(call.extent());
    Selection all = Questions.selection(call.layers().a(), call.given());
    return call.results(all.in(range).with(call.run()), null, summary -> Map.of());
  }

  private static Map<String, Object> classes(ProcessCall call) {
    Classes all = Questions.classes(call.layers().a(), call.given());
    return call.results(all.in(call.extent()).with(call.run()), "classes", summary -> Map.of());
  }

  private static Map<String, Object> coverage(ProcessCall call) {
    Coverage all = Questions.coverage(call.layers().a(), call.given()).byDepth();
    return call.results(all.in(call.extent()).with(call.run()), null, ProcessList::numbers);
  }

  private static Map<String, Object> gaps(ProcessCall call) {
    Gaps all =
        Gaps.of(call.layers().a(), CoverageQuestions.gapOptions(call.given(), call.within()));
    return call.results(
        all.in(call.extent()).with(call.run()), null, sum -> Map.of("hairlines", sum.hairlines()));
  }

  private static Map<String, Object> check(ProcessCall call) {
    Check all =
        Check.of(call.layers().a(), CoverageQuestions.checkOptions(call.given(), call.within()));
    return call.results(all.in(call.extent()).with(call.run()), null, ProcessList::findings);
  }

  private static Map<String, Object> clean(ProcessCall call) {
    Cleaning all = Cleaning.of(call.layers().a(), CoverageQuestions.cleanOptions(call.given()));
    return call.results(
        all.in(call.extent()).with(call.run()), null, sum -> Map.of("complete", sum.isComplete()));
  }

  private static Map<String, ?> findings(CheckSummary summary) {
    Map<String, Long> found = new LinkedHashMap<>();
    summary.rows().forEach(row -> found.put(row.test().label(), row.found()));
    return Map.of("passed", summary.passed(), "found", found);
  }

  private static Map<String, ?> numbers(CoverageSummary summary) {
    CoverageSummary.Totals totals = summary.totals().get(0);
    return Map.of(
        "gross_m2",
        totals.grossArea(),
        "net_m2",
        totals.netArea(),
        "overlapped_m2",
        totals.overlappedArea(),
        "max_depth",
        totals.maxDepth(),
        "by_depth",
        totals.areaByDepth());
  }
}
