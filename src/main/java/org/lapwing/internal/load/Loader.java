package org.lapwing.internal.load;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.ExtentPlacer;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * Reads one layer or two into a {@link FeatureSet}. Which rows it reads is the planner's choice.
 */
public final class Loader {
  private final List<Source> sources;
  private final Work work;

  /** It needs the layers' boxes, so it is made when it is first asked for. */
  private @Nullable ExtentPlacer placer;

  /** Refuses layers that cannot be asked about together. */
  public Loader(List<Source> sources, Work work) {
    this.sources = sources;
    this.work = work;
    Source first = sources.get(0);
    Source last = sources.get(sources.size() - 1);
    if (last.spanFields().size() != first.spanFields().size()) {
      throw LapwingException.of(
          "%s and %s have different numbers of spans. Give %s fields for each span of %s.",
          first.label(), last.label(), OptionKey.SPAN_B, OptionKey.SPAN);
    }
  }

  public WorkingCrs workingCrs() {
    return placer().workingCrs();
  }

  /** Refuses layers whose CRS is in doubt. */
  private ExtentPlacer placer() {
    if (placer == null) {
      CrsChecks.require(sources);
      Source last = sources.get(sources.size() - 1);
      placer = new ExtentPlacer(sources.get(0).workingCrs().beside(last.crs()));
    }
    return placer;
  }

  /** The boxes, in the working CRS, that hold the extents; the whole plane if there is no list. */
  public List<Envelope> windows(@Nullable List<Extent> extents) {
    return extents == null
        ? List.of(WorkingCrs.plane())
        : extents.stream().flatMap(extent -> placer().keep(extent, work).boxes().stream()).toList();
  }

  /**
   * Reads, in one pass, at least the features whose boxes meet the needed extents and the strip.
   *
   * @param fids if given, only the features with these ascending ids, for each layer
   */
  public FeatureSet read(FeatureNeeds needs, @Nullable List<long[]> fids, Strip strip) {
    return join(needs, () -> layers(needs, fids, strip, work::warn));
  }

  /**
   * Reads one strip after another, each within so many bytes, until the features of one pass a
   * test.
   */
  public boolean anyStrip(FeatureNeeds needs, long room, Predicate<FeatureSet> test) {
    for (double west = Double.NEGATIVE_INFINITY; west != Double.POSITIVE_INFINITY; ) {
      Strip strip = new Strip(west, room);
      if (test.test(read(needs, null, strip))) {
        return true;
      }
      west = strip.east();
    }
    return false;
  }

  private List<FeatureSet> layers(
      FeatureNeeds needs, @Nullable List<long[]> fids, Strip strip, Consumer<Message> warnings) {
    boolean whole =
        fids == null
            && (needs.extents() == null || needs.extents().stream().anyMatch(Extent::isEverywhere));
    List<LayerReader> readers = whole && placer == null ? measuring(needs, strip, warnings) : null;
    if (readers == null) {
      List<Envelope> windows = strip.narrowed(windows(needs.extents()));
      readers = readers(needs, strip);
      for (int layer = 0; layer < readers.size(); layer++) {
        readers
            .get(layer)
            .read(workingCrs(), windows, fids == null ? null : fids.get(layer), warnings);
      }
    }
    // Only now is it settled what the strip holds.
    strip.release();
    return readers.stream().map(reader -> reader.features(workingCrs())).toList();
  }

  /**
   * Reads whole layers of one CRS, and finds their boxes on the way, which most formats would need
   * another pass for. Reading depends on the box only where that moves the range of longitudes.
   *
   * @return null if the boxes must be known first
   */
  private @Nullable List<LayerReader> measuring(
      FeatureNeeds needs, Strip strip, Consumer<Message> warnings) {
    Source first = sources.get(0);
    if (sources.stream()
        .anyMatch(
            source ->
                source.options().where().isPresent() || !source.crs().isSameAs(first.crs()))) {
      return null;
    }
    WorkingCrs usual = WorkingCrs.of(first.crs(), new Envelope(), first.label());
    List<LayerReader> readers = readers(needs, strip);
    if (readers.stream().allMatch(reader -> reader.readAndMeasure(usual, warnings))
        && workingCrs().longitudes().isSameAs(usual.longitudes())) {
      return readers;
    }
    strip.reset();
    return null;
  }

  private List<LayerReader> readers(FeatureNeeds needs, Strip strip) {
    return IntStream.range(0, sources.size())
        .mapToObj(layer -> new LayerReader(sources.get(layer), layer, needs, strip, work))
        .toList();
  }

  /** Reads a whole source as a first layer, into the CRS of some features and with their fields. */
  public static FeatureSet readLike(FeatureSet like, Source source, Work work) {
    LayerReader reader =
        new LayerReader(
            source, 0, new FeatureNeeds(like.classFields(), false, null), Strip.unlimited(), work);
    reader.read(like.workingCrs(), List.of(WorkingCrs.plane()), null, warning -> {});
    return reader.features(like.workingCrs()).withPlacer(like.placer());
  }

  /** All features, with the geometries that shared layers have read already. */
  public FeatureSet readShared(FeatureNeeds needs) {
    return join(
        needs,
        () ->
            IntStream.range(0, sources.size())
                .mapToObj(layer -> shared(layer, needs.classFields()))
                .toList());
  }

  private FeatureSet shared(int layer, List<ClassField> classFields) {
    Source source = sources.get(layer);
    Function<Consumer<Message>, FeatureSet> wholeLayer =
        warnings -> {
          if (sources.size() == 1) {
            return layers(FeatureNeeds.of(), null, Strip.unlimited(), warnings)
                .get(0)
                .withPlacer(placer());
          }
          LayerReader reader =
              new LayerReader(source, layer, FeatureNeeds.of(), Strip.unlimited(), work);
          reader.read(workingCrs(), windows(null), null, warnings);
          return reader.features(workingCrs());
        };
    SharedFeatures kept = source.sharedFeatures();
    FeatureSet features =
        kept == null ? wholeLayer.apply(work::warn) : kept.get(sources.get(0), wholeLayer, work);
    Map<ClassField, ClassColumn> columns = new HashMap<>();
    for (ClassField field : classFields) {
      columns.put(
          field, ColumnReader.classes(source, source.classField(field, layer), features, work));
    }
    source.table().warnings().forEach(work::warn);
    return features.withClasses(columns);
  }

  private FeatureSet join(FeatureNeeds needs, Supplier<List<FeatureSet>> layers) {
    CrsChecks.notes(sources).forEach(work::warn);
    FeatureSet all =
        work.timed(
            Work.Phase.READ, () -> layers.get().stream().reduce(FeatureSet::and).orElseThrow());
    return all.withPlacer(placer()).withSpans(all.spans().closed(needs.closedSpans()));
  }
}
