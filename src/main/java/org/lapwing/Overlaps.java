package org.lapwing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.overlap.Detail;
import org.lapwing.internal.overlap.OverlapEngine;
import org.lapwing.internal.overlap.OverlapWriter;
import org.lapwing.internal.result.Attributes;
import org.lapwing.internal.result.MemoryOutput;
import org.lapwing.internal.result.ResultFile;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * The pairs of features that overlap in an extent. This is the question: each method that answers
 * it does the work anew, and streams the pairs, always in the same order. Immutable.
 *
 * <pre>{@code
 * Overlaps.of(parcels, OverlapOptions.defaults()).in(extent).writeTo(Path.of("overlaps.gpkg"));
 * }</pre>
 *
 * <p>{@link #of} reads only what the extent needs, and keeps nothing. To ask again and again, build
 * an {@link OverlapIndex}.
 */
public final class Overlaps {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;
  private final RunOptions run;

  private Overlaps(Subject subject, List<Extent> extents, boolean namesExtents, RunOptions run) {
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
    this.run = run;
  }

  private Overlaps(Subject subject) {
    this(subject, List.of(Extent.everything()), false, RunOptions.defaults());
  }

  /** The pairs within a whole layer, each once. */
  public static Overlaps of(Layer layer, OverlapOptions options) {
    return new Overlaps(new Subject(List.of(layer.source()), options, null));
  }

  /** The pairs of a feature of one layer and a feature of another, in the first one's CRS. */
  public static Overlaps of(Layer a, Layer b, OverlapOptions options) {
    return new Overlaps(new Subject(List.of(a.source(), b.source()), options, null));
  }

  static Overlaps on(OverlapEngine engine) {
    return new Overlaps(new Subject(engine.features().sources(), engine.options(), engine));
  }

  /** The pairs whose shared part meets this extent, in place of any given before. */
  public Overlaps in(Extent extent) {
    return new Overlaps(subject, List.of(extent), false, run);
  }

  /** The pairs of each extent in turn. Written layers gain a first column {@code extent}. */
  public Overlaps in(List<Extent> many) {
    return new Overlaps(subject, many, true, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Overlaps with(RunOptions options) {
    return new Overlaps(subject, extents, namesExtents, options);
  }

  /** The number of pairs. No geometry is built that the number does not need. */
  public long count() {
    return tally().pairs();
  }

  /** As {@link #count}, with all else that counting shows. */
  public OverlapSummary tally() {
    return search(subject.options.by().isPresent() ? Detail.MEASURES : Detail.COUNT, pair -> {});
  }

  /** Hands each pair to the action, on the calling thread. The action may throw to stop. */
  public OverlapSummary forEach(Consumer<? super Overlap> action) {
    return search(Detail.MEASURES, action);
  }

  /** All pairs, in memory. */
  public List<Overlap> toList() {
    List<Overlap> pairs = new ArrayList<>();
    forEach(pairs::add);
    return pairs;
  }

  /** Writes all layers to a {@code .gpkg}, {@code .shp}, {@code .geojson} or {@code .csv}. */
  public OverlapSummary writeTo(Path file) {
    return writeTo(file, WriteOptions.defaults());
  }

  /**
   * Writes the layers {@code overlaps}, {@code overlapping} and {@code problems}: all of them or,
   * on any failure, none. They are added to a GeoPackage that exists.
   */
  public OverlapSummary writeTo(Path file, WriteOptions options) {
    return writeTo(file, options, pair -> {});
  }

  /** Writes the layers, and hands each pair to the action too. */
  public OverlapSummary writeTo(Path file, WriteOptions options, Consumer<? super Overlap> action) {
    return write(
        work ->
            ResultFile.create(
                file, options, OverlapWriter.layers(subject.options), subject.sources, work),
        options,
        action);
  }

  /** The layers that {@link #writeTo} would write, by name, in memory. */
  public Map<String, SimpleFeatureCollection> toFeatureCollections(WriteOptions options) {
    MemoryOutput memory = new MemoryOutput();
    write(
        work ->
            ResultFile.into(
                memory, options, OverlapWriter.layers(subject.options), subject.sources),
        options,
        pair -> {});
    return memory.layers();
  }

  private OverlapSummary search(Detail detail, Consumer<? super Overlap> action) {
    return Work.run(
        run,
        work -> {
          OverlapEngine engine = engine(work);
          return engine
              .search(engine.features().regions(extents, work), detail, action::accept, work)
              .summary(List.of());
        });
  }

  private OverlapSummary write(
      Function<Work, ResultFile> opener, WriteOptions options, Consumer<? super Overlap> action) {
    if (subject.options.unrefined()) {
      throw new LapwingException(
          "--unrefined gives ids without geometry, so there is no layer to write. Leave out -o, and use --format csv.");
    }
    return Work.run(
        run,
        work -> {
          Attributes attributes = new Attributes(subject.sources, options);
          try (ResultFile file = work.timed(Work.Phase.WRITE, () -> opener.apply(work))) {
            OverlapEngine engine = engine(work);
            return new OverlapWriter(engine, file, attributes, namesExtents, action, work)
                .write(engine.features().regions(extents, work));
          }
        });
  }

  private OverlapEngine engine(Work work) {
    return subject.built != null
        ? subject.built
        : OverlapEngine.open(subject.sources, subject.options, run.index(), extents, work);
  }

  private record Subject(
      List<Source> sources, OverlapOptions options, @Nullable OverlapEngine built) {}
}
