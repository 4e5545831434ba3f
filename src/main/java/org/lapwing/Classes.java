package org.lapwing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.reproject.Figure;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.ClassWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.HalfSpaceParser;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.classes.Catalog;
import org.lapwing.internal.query.classes.ClassSearch;
import org.lapwing.internal.query.classes.ClassStructures;
import org.lapwing.internal.query.classes.FixedCatalog;
import org.lapwing.internal.query.classes.HalfSpaceRange;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.ClassSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.WriteOptions;

/**
 * The distinct values of a field among the features that meet a range, in their order, the empty
 * one first. Its layers are {@code classes} and {@code problems}.
 *
 * <pre>{@code
 * List<Object> species = Classes.of(trees, "species").in(extent).names();
 * }</pre>
 *
 * <p>{@link #of} reads only what the range needs, and keeps nothing. To ask again and again, build
 * a {@link ClassIndex}.
 */
public final class Classes extends Question<ClassRow, ClassSummary> {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;
  private final Limit limit;
  private final Detail detail;

  private Classes(
      Subject subject,
      List<Extent> extents,
      boolean namesExtents,
      Limit limit,
      Detail detail,
      RunOptions run) {
    super(List.of(subject.source), run);
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
    this.limit = limit;
    this.detail = detail;
  }

  /** The classes of a whole layer. */
  public static Classes of(Layer layer, String field) {
    Subject subject = new Subject(layer.source(), field, null);
    return new Classes(
        subject,
        List.of(Extent.everything()),
        false,
        Limit.NONE,
        Detail.COUNTS,
        RunOptions.defaults());
  }

  /** The structures that {@link RunOptions#withIndex} can force, beside {@code auto}. */
  public static List<String> indexNames() {
    return ClassStructures.names();
  }

  static Classes on(KeptIndex<? extends Catalog> kept) {
    return new Classes(
        new Subject(kept.sources().get(0), "", kept.engine()),
        List.of(),
        false,
        Limit.NONE,
        Detail.COUNTS,
        kept.queries());
  }

  /** The classes in this extent and its span ranges, in place of any given before. */
  public Classes in(Extent extent) {
    return new Classes(subject, List.of(extent), false, limit, detail, run);
  }

  /** The classes of each extent in turn. A written layer gains a first column {@code extent}. */
  public Classes in(List<Extent> many) {
    return new Classes(subject, many, true, limit, detail, run);
  }

  /**
   * The classes on or to the left of the line from the first point through the second, in the
   * layer's coordinates. The extent may have span ranges, but no bounds in x and y.
   */
  public Classes leftOf(double x1, double y1, double x2, double y2) {
    return limited(HalfSpaceRange.leftOf(x1, y1, x2, y2), null);
  }

  /**
   * The classes that meet a linear rule over {@code x}, {@code y} and numeric fields, such as
   * {@code 0.02*x + 0.01*y - height <= 150}. The extent may have span ranges, but no bounds in x
   * and y.
   */
  public Classes inHalfSpace(String rule) {
    return limited(HalfSpaceParser.parse(rule, subject.source), null);
  }

  /**
   * The classes in the part of each extent that lies in a {@link Range#circle}, in place of any
   * half-space or shape.
   */
  public Classes inCircle(double x, double y, double radius) {
    return limited(null, Range.circle(x, y, radius));
  }

  /**
   * The classes in the part of each extent that lies in a {@link Range#shape(Extent)}, in place of
   * any half-space or circle.
   */
  public Classes inShape(Extent shape) {
    return limited(null, Range.shape(shape));
  }

  /**
   * How much the rows tell; by default, {@link Detail#COUNTS}. Under {@link Detail#AREAS} a written
   * row has the ground that its class covers in the extent; otherwise it has no geometry.
   */
  public Classes withDetail(Detail value) {
    return new Classes(subject, extents, namesExtents, limit, value, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Classes with(RunOptions options) {
    return new Classes(subject, extents, namesExtents, limit, detail, options);
  }

  /** The number of distinct classes. With many extents, a class counts once in each. */
  public long count() {
    return ask(planner -> prepare(Detail.NUMBER, planner).run(rows -> {}));
  }

  /** The classes' values, as {@link ClassRow#value} gives them. */
  public List<@Nullable Object> names() {
    List<@Nullable Object> names = new ArrayList<>();
    ask(planner -> prepare(Detail.NAMES, planner).run(rows -> names.addAll(rows.values())));
    return names;
  }

  @Override
  public ClassSummary summary() {
    return withDetail(Detail.NUMBER).forEach(row -> {});
  }

  /** Builds no summary, which would cost more than the few rows of a usual answer. */
  @Override
  List<ClassRow> rows() {
    List<ClassRow> all = new ArrayList<>();
    ask(planner -> prepare(detail, planner).run(all::addAll));
    return all;
  }

  @Override
  ClassSummary search(Consumer<? super ClassRow> action, Planner planner) {
    ClassSearch search = prepare(detail, planner);
    search.run(rows -> rows.forEach(action));
    return search.summary(List.of());
  }

  @Override
  List<String> layers(WriteOptions options) {
    if (options.keep().isPresent()) {
      throw LapwingException.of(
          "A class has many features, so there are no attributes to copy. Leave out %s.",
          OptionKey.KEEP);
    }
    return ClassWriter.LAYERS;
  }

  @Override
  ClassSummary write(
      ResultFile file, WriteOptions options, Consumer<? super ClassRow> action, Planner planner) {
    return ClassWriter.write(prepare(detail, planner), file, namesExtents, action, planner.work());
  }

  private Classes limited(@Nullable HalfSpaceRange halfSpace, @Nullable Range shape) {
    return new Classes(subject, extents, namesExtents, new Limit(halfSpace, shape), detail, run);
  }

  private List<Extent> reach(Planner planner) {
    return limit.shape == null ? extents : List.of(Figure.reach(limit.shape, planner.workingCrs()));
  }

  private ClassSearch prepare(Detail asked, Planner planner) {
    ClassSearch.check(extents, limit.halfSpace);
    Work work = planner.work();
    ClassField field = ClassField.by(subject.field);
    Catalog catalog =
        subject.built != null
            ? subject.built
            : new FixedCatalog(
                planner.read(FeatureNeeds.of(field).within(reach(planner))),
                field,
                run.index(),
                false,
                work);
    if (catalog instanceof FixedCatalog) {
      planner.requireFeatures(catalog.features());
    }
    return new ClassSearch(
        catalog,
        extents,
        limit.halfSpace,
        limit.shape,
        position -> planner.numbers(catalog.features(), position),
        asked,
        work);
  }

  /** What narrows the extents: at most one of the two. */
  private record Limit(@Nullable HalfSpaceRange halfSpace, @Nullable Range shape) {
    static final Limit NONE = new Limit(null, null);
  }

  private record Subject(Source source, String field, @Nullable Catalog built) {}
}
