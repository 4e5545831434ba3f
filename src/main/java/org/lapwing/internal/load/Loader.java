package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.feature.WorkingCrs;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.io.spi.FieldType;
import org.lapwing.internal.load.reproject.CrsChecks;
import org.lapwing.internal.load.reproject.ExtentPlacer;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * Reads one layer or two into {@link FeatureSet}. Say what is needed, then call {@link #load} once.
 */
public final class Loader {
  private final List<Source> sources;
  private final Work work;
  private final WorkingCrs frame;
  private final ExtentPlacer placer;
  private final List<int[]> classFields = new ArrayList<>();
  private final List<ClassColumn.Builder> classes = new ArrayList<>();
  private boolean closedSpans;
  private List<Envelope> windows = List.of(WorkingCrs.plane());
  private @Nullable List<long[]> fids;
  private Strip strip = Strip.unlimited();

  public Loader(List<Source> sources, Work work) {
    this.sources = List.copyOf(sources);
    this.work = work;
    CrsChecks.require(sources);
    frame = WorkingCrs.of(sources.get(0));
    placer = new ExtentPlacer(sources.get(0), frame);
    Source last = sources.get(sources.size() - 1);
    if (last.spanFields().size() != sources.get(0).spanFields().size()) {
      throw new LapwingException(
          Message.of(
              "%s and %s have different numbers of spans. Give one %s for each %s.",
              frame.label(), last.label(), OptionKey.SPAN_B, OptionKey.SPAN));
    }
  }

  /** Reads a field as classes, and returns its number for {@link FeatureSet#classes}. */
  public int addClasses(String field, OptionKey option) {
    return addClasses(field, option, field, option);
  }

  /** The same, for a field that has another name in the second layer. */
  public int addClasses(String fieldA, OptionKey optionA, String fieldB, OptionKey optionB) {
    int[] fields = new int[sources.size()];
    FieldType common = null;
    for (int layer = 0; layer < fields.length; layer++) {
      Source source = sources.get(layer);
      String name = layer == 0 ? fieldA : fieldB;
      OptionKey option = layer == 0 ? optionA : optionB;
      fields[layer] = source.field(name, option);
      FieldType type = source.type(fields[layer]);
      if (type == FieldType.BLOB) {
        throw new LapwingException(
            Message.of(
                "%s of %s holds binary data. Give %s another field.",
                name, source.label(), option));
      }
      common = common == null ? type : ClassColumn.commonType(common, type);
    }
    classFields.add(fields);
    classes.add(new ClassColumn.Builder(common == null ? FieldType.TEXT : common));
    return classes.size() - 1;
  }

  /** Whether spans hold their ends too. */
  public Loader closedSpans(boolean closed) {
    closedSpans = closed;
    return this;
  }

  /** Needs only the features whose boxes meet one of these extents. Others may be read too. */
  public Loader within(List<Extent> extents) {
    windows =
        extents.stream().flatMap(extent -> placer.keep(extent, work).boxes().stream()).toList();
    return this;
  }

  /** Needs only the features with these ascending feature ids, for each layer. */
  public Loader only(List<long[]> ascendingFids) {
    fids = ascendingFids;
    return this;
  }

  /** Holds only the features that meet a strip, which narrows to fit its room. Call it last. */
  public Loader in(Strip narrowing) {
    strip = narrowing;
    windows = narrowing.narrowed(windows);
    return this;
  }

  /** The boxes that {@link #within} has set. */
  public List<Envelope> windows() {
    return windows;
  }

  public FeatureSet load() {
    return work.timed(Work.Phase.READ, this::read);
  }

  private FeatureSet read() {
    CrsChecks.notes(sources).forEach(work::warn);
    List<LayerReader> layers = new ArrayList<>();
    for (int layer = 0; layer < sources.size(); layer++) {
      LayerReader reader = new LayerReader(sources.get(layer), layer, windows, strip, work);
      for (int number = 0; number < classes.size(); number++) {
        reader.readInto(classes.get(number), classFields.get(number)[layer]);
      }
      reader.read(
          new ScanPlan(
              sources.get(layer),
              sources.get(0),
              frame,
              windows,
              fids == null ? null : fids.get(layer)));
      layers.add(reader);
    }
    layers.forEach(LayerReader::finish);
    ValidGeometry[] figures =
        new ValidGeometry[layers.stream().mapToInt(layer -> layer.kept().length).sum()];
    long[] featureIds = new long[figures.length];
    int start = 0;
    for (LayerReader layer : layers) {
      layer.copyTo(figures, featureIds, start);
      start += layer.kept().length;
    }
    strip.release();
    boolean named = sources.stream().anyMatch(source -> source.idField() != Source.FEATURE_ID);
    int[] kept = classes.isEmpty() ? new int[0] : keptRows(layers);
    return new FeatureSet(
        sources,
        frame,
        placer,
        figures,
        featureIds,
        named ? layers.stream().flatMap(LayerReader::ids).toArray() : null,
        layers.size() == 1 ? FeatureSet.ONE_LAYER : layers.get(0).kept().length,
        spans(layers),
        classes.stream().map(builder -> builder.build(kept)).toList(),
        layers.stream()
            .flatMap(layer -> layer.faults().stream().sorted(Comparator.comparing(Fault::fid)))
            .toList(),
        fids == null);
  }

  /** The rows that became features, counted through both layers. */
  private static int[] keptRows(List<LayerReader> layers) {
    LayerReader first = layers.get(0);
    if (layers.size() == 1) {
      return first.kept();
    }
    IntStream second = Arrays.stream(layers.get(1).kept()).map(row -> row + first.rowCount());
    return IntStream.concat(Arrays.stream(first.kept()), second).toArray();
  }

  private SpanColumns spans(List<LayerReader> layers) {
    List<SpanColumns.Dimension> dimensions = new ArrayList<>();
    for (int next = 0; next < sources.get(0).spanFields().size(); next++) {
      int span = next;
      dimensions.add(
          new SpanColumns.Dimension(
              SpanReader.commonAxis(layers.stream().map(layer -> layer.span(span)).toList()),
              layers.stream().flatMapToDouble(l -> l.ends(l.span(span)::start)).toArray(),
              layers.stream().flatMapToDouble(l -> l.ends(l.span(span)::end)).toArray()));
    }
    return new SpanColumns(dimensions, closedSpans);
  }
}
