package org.lapwing.internal.load;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.locationtech.jts.geom.Envelope;

/** Refuses a check that would pass only because it looks at no feature. */
public final class EmptyCheck {
  private EmptyCheck() {}

  /** Refuses if the first layer has no feature in any of the regions. */
  public static void requireFeatureIn(
      Source first, FeatureSet features, List<Region> regions, Work work) {
    if (!work.isCheck() || holdsOneIn(features, regions)) {
      return;
    }

    // If only features with a partner were kept, the table must be searched for any other.
    if (features.isPreselected()
        && (regions.stream().anyMatch(Region::limitsSpans)
            ? loadsOneIn(first, features, regions, work)
            : readsOneIn(first, regions, unreadable(features, 0)))) {
      return;
    }
    Object place =
        regions.stream().anyMatch(Region::limitsSpans)
            ? Message.of("extent and the range of %s", OptionKey.SPAN_RANGE)
            : "extent";
    Object filter =
        first.options().where().isPresent() ? Message.of(" that passes %s", OptionKey.WHERE) : "";
    work.warnOrRefuseCheck(
        Message.of(
            "%s has none%s in the %s. The layer lies in %s.",
            first.label(), filter, place, Extent.of(features.workingCrs().bounds())));
  }

  /** Refuses if a layer has no usable feature that passes its filter, in any place. */
  public static void requireFeatures(List<Source> sources, FeatureSet features, Work work) {
    for (int layer = 0; work.isCheck() && layer < sources.size(); layer++) {
      Source source = sources.get(layer);
      OptionKey option = layer == 0 ? OptionKey.WHERE : OptionKey.WHERE_B;
      boolean held = features.start(layer) < features.end(layer);
      Set<Long> skipped = held ? Set.of() : unreadable(features, layer);
      if (!held && !readsOneIn(source, List.of(Region.of(List.of(WorkingCrs.plane()))), skipped)) {
        work.warnOrRefuseCheck(
            !skipped.isEmpty()
                ? Message.of(
                    "All that it would look at in %s is unreadable. Mend those features.",
                    source.label())
                : source
                    .options()
                    .where()
                    .map(
                        filter ->
                            Message.of(
                                "None of %s passes %s %s. Check its values, and their letter case.",
                                source.label(), option, Excerpt.of(filter)))
                    .orElse(Message.of("%s has none with a geometry.", source.label())));
      }
    }
  }

  private static Set<Long> unreadable(FeatureSet features, int layer) {
    return features.faults().stream()
        .filter(fault -> fault.unreadable() && fault.layer() == layer)
        .map(Fault::fid)
        .collect(Collectors.toSet());
  }

  private static boolean holdsOneIn(FeatureSet features, List<Region> regions) {
    SpanColumns spans = features.spans();
    for (int feature = 0; feature < features.end(0); feature++) {
      for (Region region : regions) {
        if (region.meets(features.geometry(feature)) && spans.meet(feature, region)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * How spans are spelt is decided from all of them, so this loads the layer, in strips if need be.
   */
  private static boolean loadsOneIn(
      Source source, FeatureSet like, List<Region> regions, Work work) {
    Loader loader = new Loader(List.of(source), work);
    FeatureNeeds needs = new FeatureNeeds(List.of(), like.spans().isClosed(), null);
    return loader.anyStrip(
        needs, Heap.available(like.bytes()) / 2, held -> holdsOneIn(held, regions));
  }

  /** Reads until a feature that was not skipped lies in one of the regions, whatever its spans. */
  private static boolean readsOneIn(Source source, List<Region> regions, Set<Long> skipped) {
    List<Envelope> windows = regions.stream().flatMap(region -> region.boxes().stream()).toList();
    ScanPlan plan = new ScanPlan(source, source.workingCrs(), windows, null);
    Function<@Nullable PackedGeometry, Repaired> preparer = plan.preparer();
    ScanColumns columns = new ScanColumns();
    Predicate<Rows> filter = source.filter(columns);
    try (Rows rows = plan.open(columns.fields())) {
      while (rows.next()) {
        try {
          boolean counts = !skipped.contains(rows.id()) && filter.test(rows);
          ValidGeometry geometry = counts ? preparer.apply(rows.shape()).geometry() : null;
          if (geometry != null && regions.stream().anyMatch(region -> region.meets(geometry))) {
            return true;
          }
        } catch (UnreadableGeometry e) {
          // Loading has refused it or listed it, if it matters.
        }
      }
    }
    return false;
  }
}
