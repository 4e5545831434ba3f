package org.lapwing.app.settings;

import org.lapwing.Classes;
import org.lapwing.Coverage;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.Selection;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.SelectOptions;

/** Builds the public API's questions from settings. The caller adds where to look. */
public final class Questions {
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
    options = given.apply(options, Settings.BY_B, OverlapOptions::withByB);
    options = given.apply(options, Settings.APPROX, OverlapOptions::withApproximation);
    return options.withClip(given.has(Settings.CLIP)).withUnrefined(given.has(Settings.UNREFINED));
  }

  public static Overlaps overlaps(OpenLayers layers, OverlapOptions options) {
    Layer b = layers.b();
    return b == null ? Overlaps.of(layers.a(), options) : Overlaps.of(layers.a(), b, options);
  }

  public static Coverage coverage(Layer layer, SettingValues given) {
    CoverageOptions options =
        CoverageOptions.defaults().withUnrefined(given.has(Settings.UNREFINED));
    return Coverage.of(
        layer, given.apply(options, Settings.MIN_WIDTH, CoverageOptions::withMinWidth));
  }

  public static Selection selection(Layer layer, SettingValues given) {
    return Selection.of(
        layer, given.apply(SelectOptions.defaults(), Settings.BY, SelectOptions::withBy));
  }

  public static Classes classes(Layer layer, SettingValues given) {
    Detail detail = Detail.COUNTS;
    detail = given.has(Settings.COUNT) ? Detail.NUMBER : detail;
    detail = given.has(Settings.NAMES) ? Detail.NAMES : detail;
    detail = given.has(Settings.AREA) ? Detail.AREAS : detail;
    Classes all = Classes.of(layer, given.get(Settings.BY).orElseThrow()).withDetail(detail);
    if (given.has(Settings.LEFT_OF)) {
      double[] line = RangeSettings.numbers(given, Settings.LEFT_OF);
      return all.leftOf(line[0], line[1], line[2], line[3]);
    }
    return given.apply(all, Settings.HALFSPACE, Classes::inHalfSpace);
  }
}
