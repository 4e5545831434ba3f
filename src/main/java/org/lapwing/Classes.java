package org.lapwing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.classes.Catalog;
import org.lapwing.internal.classes.ClassSearch;
import org.lapwing.internal.classes.ClassWriter;
import org.lapwing.internal.classes.Cut;
import org.lapwing.internal.classes.FixedCatalog;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.result.MemoryOutput;
import org.lapwing.internal.result.ResultFile;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.ClassSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * The distinct values of a field among the features that meet a range. This is the question: each
 * method that answers it does the work anew. Classes come in the order of their values, the empty
 * one first. Immutable.
 *
 * <pre>{@code
 * List<Object> species = Classes.of(trees, "species").in(extent).names();
 * }</pre>
 *
 * <p>{@link #of} reads only what the range needs, and keeps nothing. To ask again and again, build
 * a {@link ClassIndex}.
 */
public final class Classes {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;
  private final @Nullable Cut cut;
  private final RunOptions run;

  private Classes(
      Subject subject,
      List<Extent> extents,
      boolean namesExtents,
      @Nullable Cut cut,
      RunOptions run) {
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
    this.cut = cut;
    this.run = run;
  }

  /** The classes of a whole layer. */
  public static Classes of(Layer layer, String field) {
    Subject subject = new Subject(layer.source(), field, null);
    return new Classes(subject, List.of(Extent.everything()), false, null, RunOptions.defaults());
  }

  static Classes on(Catalog catalog, Extent extent, RunOptions run) {
    return new Classes(
        new Subject(catalog.source(), "", catalog), List.of(extent), false, null, run);
  }

  /** The classes in this extent and its span ranges, in place of any given before. */
  public Classes in(Extent extent) {
    return new Classes(subject, List.of(extent), false, cut, run);
  }

  /** The classes of each extent in turn. A written layer gains a first column {@code extent}. */
  public Classes in(List<Extent> many) {
    return new Classes(subject, many, true, cut, run);
  }

  /**
   * The classes on or to the left of the line from the first point through the second, in the
   * layer's coordinates. The extent may have span ranges, but no bounds in x and y.
   */
  public Classes leftOf(double x1, double y1, double x2, double y2) {
    return new Classes(subject, extents, namesExtents, Cut.leftOf(x1, y1, x2, y2), run);
  }

  /**
   * The classes that meet a linear rule over {@code x}, {@code y} and numeric fields, such as
   * {@code 0.02*x + 0.01*y - height <= 150}. The extent may have span ranges, but no bounds in x
   * and y.
   */
  public Classes inHalfSpace(String rule) {
    return new Classes(subject, extents, namesExtents, Cut.parse(rule, subject.source), run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Classes with(RunOptions options) {
    return new Classes(subject, extents, namesExtents, cut, options);
  }

  /** The number of distinct classes. With many extents, a class counts once in each. */
  public long count() {
    return Work.run(run, work -> search(Detail.NUMBER, work).run(rows -> {}));
  }

  /** The classes' values, as {@link ClassRow#value} gives them. */
  public List<@Nullable Object> names() {
    List<@Nullable Object> names = new ArrayList<>();
    Work.run(run, work -> search(Detail.NAMES, work).run(rows -> names.addAll(rows.values())));
    return names;
  }

  /** The classes, each with the number of its features in the range. */
  public List<ClassRow> counts() {
    return toList(Detail.COUNTS);
  }

  /** The classes, each with its count and its areas. This costs what the features in range hold. */
  public List<ClassRow> areas() {
    return toList(Detail.AREAS);
  }

  /** Hands each row to the action, on the calling thread. The action may throw to stop. */
  public ClassSummary forEach(Detail detail, Consumer<? super ClassRow> action) {
    return Work.run(
        run,
        work -> {
          ClassSearch search = search(detail, work);
          search.run(rows -> rows.forEach(action));
          return search.summary(List.of());
        });
  }

  /** Writes the rows to a {@code .gpkg}, {@code .shp}, {@code .geojson} or {@code .csv}. */
  public ClassSummary writeTo(Path file, Detail detail, WriteOptions options) {
    return writeTo(file, detail, options, row -> {});
  }

  /**
   * Writes the layers {@code classes} and {@code problems}, all or none, and hands each row to the
   * action too. Under {@link Detail#AREAS} a row has the ground that its class covers in the
   * extent; otherwise it has no geometry.
   */
  public ClassSummary writeTo(
      Path file, Detail detail, WriteOptions options, Consumer<? super ClassRow> action) {
    return write(
        work -> ResultFile.create(file, options, ClassWriter.LAYERS, List.of(subject.source), work),
        detail,
        options,
        action);
  }

  /** The layers that {@link #writeTo} would write, by name, in memory. */
  public Map<String, SimpleFeatureCollection> toFeatureCollections(
      Detail detail, WriteOptions options) {
    MemoryOutput memory = new MemoryOutput();
    write(
        work -> ResultFile.into(memory, options, ClassWriter.LAYERS, List.of(subject.source)),
        detail,
        options,
        row -> {});
    return memory.layers();
  }

  private List<ClassRow> toList(Detail detail) {
    List<ClassRow> all = new ArrayList<>();
    Work.run(run, work -> search(detail, work).run(all::addAll));
    return all;
  }

  private ClassSummary write(
      Function<Work, ResultFile> opener,
      Detail detail,
      WriteOptions options,
      Consumer<? super ClassRow> action) {
    if (options.keep().isPresent()) {
      throw new LapwingException(
          "A class has many features, so there are no attributes to copy. Leave out --keep.");
    }
    return Work.run(
        run,
        work -> {
          try (ResultFile file = work.timed(Work.Phase.WRITE, () -> opener.apply(work))) {
            return ClassWriter.write(search(detail, work), file, namesExtents, action, work);
          }
        });
  }

  private ClassSearch search(Detail detail, Work work) {
    ClassSearch.check(extents, cut);
    Catalog catalog =
        subject.built != null
            ? subject.built
            : FixedCatalog.forOneCall(subject.source, subject.field, run.index(), extents, work);
    return new ClassSearch(catalog, extents, cut, detail, work);
  }

  private record Subject(Source source, String field, @Nullable Catalog built) {}
}
