package org.lapwing.app.settings;

import java.util.List;
import org.lapwing.Classes;
import org.lapwing.Coverage;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.Question;
import org.lapwing.Selection;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.ShareSummary;

/** Builds the public API's questions from settings. The caller adds where to look. */
public final class Questions {
  /** A question about classes takes one of these at most. */
  public static final List<Setting<?>> CLASS_RANGES =
      List.of(RangeSettings.CIRCLE, RangeSettings.IN, Settings.LEFT_OF, Settings.HALFSPACE);

  private Questions() {}

  public static OverlapOptions overlapOptions(SettingValues given) {
    OverlapOptions options = OverlapOptions.defaults();
    options = given.apply(options, Settings.RELATION, OverlapOptions::withRelation);
    options = given.apply(options, Settings.MIN_WIDTH, OverlapOptions::withMinWidth);
    options = given.apply(options, Settings.MIN_AREA, OverlapOptions::withMinArea);
    options = given.apply(options, Settings.SAME, OverlapOptions::withSame);
    options = given.apply(options, Settings.DIFFERENT, OverlapOptions::withDifferent);
    options = given.apply(options, Settings.ACCEPTED, OverlapOptions::withAccepted);
    options = given.apply(options, Settings.BY, OverlapOptions::withBy);
    options =
        given.has(Settings.PER_FEATURE)
            ? options
            : given.apply(options, Settings.BY_B, OverlapOptions::withByB);
    options = given.apply(options, Settings.DISTANCE, OverlapOptions::withDistance);
    options =
        given.apply(
            options,
            Settings.KIND,
            (all, names) -> all.withKinds(Settings.KIND.constants(names, Overlap.Kind.class)));
    options = given.apply(options, Settings.MIN_PCT, OverlapOptions::withMinPercent);
    options = given.apply(options, Settings.EARLIER, OverlapOptions::withEarlier);
    options = given.apply(options, Settings.EARLIER_B, OverlapOptions::withEarlierB);
    options = given.apply(options, Settings.APPROX, OverlapOptions::withApproximation);
    return options.withClip(given.has(Settings.CLIP)).withUnrefined(given.has(Settings.UNREFINED));
  }

  public static Overlaps overlaps(OpenLayers layers, OverlapOptions options) {
    Layer b = layers.b();
    return b == null ? Overlaps.of(layers.a(), options) : Overlaps.of(layers.a(), b, options);
  }

  /** The share of each feature, or with {@link Settings#BY_B} its share in each class. */
  public static Question<FeatureShare, ShareSummary> perFeature(
      Overlaps pairs, SettingValues given) {
    return given.get(Settings.BY_B).map(pairs::perFeature).orElseGet(pairs::perFeature);
  }

  public static Coverage coverage(Layer layer, SettingValues given) {
    CoverageOptions options =
        CoverageOptions.defaults().withUnrefined(given.has(Settings.UNREFINED));
    Coverage all =
        Coverage.of(layer, given.apply(options, Settings.MIN_WIDTH, CoverageOptions::withMinWidth));
    return given.apply(
        given.has(Settings.BY_DEPTH) ? all.byDepth() : all,
        Settings.MIN_DEPTH,
        Coverage::withMinDepth);
  }

  public static Selection selection(Layer layer, SettingValues given) {
    return Selection.of(
        layer, given.apply(SelectOptions.defaults(), Settings.BY, SelectOptions::withBy));
  }

  public static Classes classes(Layer layer, SettingValues given) {
    given.requireOneAtMost(CLASS_RANGES);
    Detail detail = Detail.COUNTS;
    detail = given.has(Settings.COUNT) ? Detail.NUMBER : detail;
    detail = given.has(Settings.NAMES) ? Detail.NAMES : detail;
    detail = given.has(Settings.AREA) ? Detail.AREAS : detail;
    Classes all = Classes.of(layer, given.get(Settings.BY).orElseThrow()).withDetail(detail);
    if (given.has(RangeSettings.CIRCLE)) {
      double[] circle = RangeSettings.numbers(given, RangeSettings.CIRCLE);
      return all.inCircle(circle[0], circle[1], circle[2]);
    }
    if (given.has(RangeSettings.IN)) {
      return all.inShape(RangeSettings.shape(given));
    }
    if (given.has(Settings.LEFT_OF)) {
      double[] line = RangeSettings.numbers(given, Settings.LEFT_OF);
      return all.leftOf(line[0], line[1], line[2], line[3]);
    }
    return given.apply(all, Settings.HALFSPACE, Classes::inHalfSpace);
  }
}
