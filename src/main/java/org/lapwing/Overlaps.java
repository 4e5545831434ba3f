package org.lapwing;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.transform.DatumLink;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.DigestWriter;
import org.lapwing.internal.output.KeptValues;
import org.lapwing.internal.output.OverlapWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.OverlapChecks;
import org.lapwing.internal.plan.OverlapPlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.plan.SavedOverlaps;
import org.lapwing.internal.plan.accepted.AcceptedFile;
import org.lapwing.internal.plan.accepted.AcceptedKind;
import org.lapwing.internal.query.overlap.ClassNameFinder;
import org.lapwing.internal.query.overlap.GroupFinder;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapEngine.Use;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.query.overlap.ShareFinder;
import org.lapwing.internal.query.overlap.ShareRow;
import org.lapwing.internal.query.overlap.WorstPairs;
import org.lapwing.internal.report.GroupTopic;
import org.lapwing.internal.report.PairTopic;
import org.lapwing.internal.report.ShareTopic;
import org.lapwing.internal.report.Topic;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassNames;
import org.lapwing.model.ClassNamesSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.FeatureShare;
import org.lapwing.model.GroupMember;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.model.ShareSummary;
import org.lapwing.model.WriteOptions;

/**
 * The pairs of features that overlap in an extent. Its layers are {@code overlaps}, {@code
 * overlapping} and {@code problems}.
 *
 * <pre>{@code
 * Overlaps.of(parcels, OverlapOptions.defaults()).in(extent).writeTo(Path.of("overlaps.gpkg"));
 * }</pre>
 *
 * <p>{@link #of} reads only what the extent needs, and keeps nothing. To ask again and again, build
 * an {@link OverlapIndex}.
 */
public final class Overlaps extends Question<Overlap, OverlapSummary> {
  private final Subject subject;
  private final List<Extent> extents;
  private final boolean namesExtents;

  private final List<String> kept;

  /** How many of the worst pairs are the rows; null if all pairs are. */
  private final @Nullable Integer worst;

  private Overlaps(
      Subject subject,
      List<Extent> extents,
      boolean namesExtents,
      List<String> kept,
      @Nullable Integer worst,
      RunOptions run) {
    super(subject.sources, run);
    this.subject = subject;
    this.extents = List.copyOf(extents);
    this.namesExtents = namesExtents;
    this.kept = List.copyOf(kept);
    this.worst = worst;
  }

  private Overlaps(Subject subject) {
    this(subject, List.of(Extent.everything()), false, List.of(), null, RunOptions.defaults());
  }

  /** The pairs within a whole layer, each once. */
  public static Overlaps of(Layer layer, OverlapOptions options) {
    return new Overlaps(new Subject(List.of(layer.source()), options, null));
  }

  /** The pairs of a feature of one layer and a feature of another, in the first one's CRS. */
  public static Overlaps of(Layer a, Layer b, OverlapOptions options) {
    return new Overlaps(new Subject(List.of(a.source(), b.source()), options, null));
  }

  /** The structures that {@link RunOptions#withIndex} can force, beside {@code auto}. */
  public static List<String> indexNames() {
    return OverlapEngine.structures();
  }

  static Overlaps on(KeptIndex<OverlapEngine> kept) {
    return on(
            kept.sources(),
            kept.engine().options(),
            (extents, use, work) ->
                use == Use.SHARES && kept.engine().features().isPreselected()
                    ? null
                    : kept.engine())
        .with(kept.queries());
  }

  /** On an index that is built already, and gives an engine for any extents. */
  static Overlaps on(List<Source> sources, OverlapOptions options, Built built) {
    return new Overlaps(new Subject(sources, options, built));
  }

  /** The pairs whose shared part meets this extent, in place of any given before. */
  public Overlaps in(Extent extent) {
    return new Overlaps(subject, List.of(extent), false, kept, worst, run);
  }

  /** The pairs of each extent in turn. Written layers gain a first column {@code extent}. */
  public Overlaps in(List<Extent> many) {
    return new Overlaps(subject, many, true, kept, worst, run);
  }

  /** With other threads, a listener, or, unless an index is built already, a forced structure. */
  public Overlaps with(RunOptions options) {
    return new Overlaps(subject, extents, namesExtents, kept, worst, options);
  }

  /**
   * With the values of these fields in each row's {@link Overlap#attributes}. With two layers, a
   * field needs to be in one of them only. Written layers follow {@link WriteOptions#withKeep}.
   */
  public Overlaps keeping(List<String> fields) {
    return new Overlaps(subject, extents, namesExtents, fields, worst, run);
  }

  /**
   * With only so many pairs as its rows, the worst first: by area, then by length, then by
   * nearness. The earlier pair wins a tie. The totals and the written layers still have every pair.
   * The pairs among exact copies are then not listed one by one, so a stack of them costs about its
   * features.
   */
  public Overlaps worst(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("The number of pairs is negative: " + count);
    }
    return new Overlaps(subject, extents, namesExtents, kept, count, run);
  }

  /**
   * The keys of {@link Overlap#attributes}: {@code a_NAME} and then {@code b_NAME}, for each field
   * that is kept.
   */
  public List<String> keptColumns() {
    return new KeptValues<PairRow>(sources, kept, true, row -> {}).columns();
  }

  /**
   * Whether the two layers are on different datums, so that a pair may be {@linkplain
   * Overlap#uncertain uncertain}.
   */
  public boolean shiftsDatum() {
    return !DatumLink.between(sources.get(0).crs(), sources.get(sources.size() - 1).crs())
        .isNeedless();
  }

  /**
   * The features that the pairs connect, group by group. A stack of copies or near copies costs
   * about its features, and not its pairs. Its layers are {@code groups} and {@code problems}.
   */
  public Question<GroupMember, GroupSummary> groups() {
    OverlapChecks.checkDigest(OptionKey.GROUPS, subject.options);
    return new OverlapView<>(
        this,
        DigestWriter.GROUP_LAYERS,
        () -> new GroupTopic(subject.options, extents),
        (planner, writer, action) -> {
          KeptValues<GroupFinder.Member> rows =
              new KeptValues<GroupFinder.Member>(sources, kept, sources.size() == 2, action);
          OverlapEngine engine = engine(planner, Use.LINKS);
          GroupFinder finder = new GroupFinder(engine, regions(engine, planner), planner.work());
          if (writer == null) {
            finder.run(rows);
          } else {
            writer.groups(finder, rows);
          }
          rows.flush();
          return finder;
        });
  }

  /**
   * A row for every feature of the first layer in the extent, paired or not, with how much of it
   * its partners cover. Its layers are {@code per_feature} and {@code problems}.
   */
  public Question<FeatureShare, ShareSummary> perFeature() {
    return shares(null);
  }

  /**
   * A row for each feature of the first layer and each class of its partners.
   *
   * @param classField a field of the second layer, or of the only one
   */
  public Question<FeatureShare, ShareSummary> perFeature(String classField) {
    Source partners = sources.get(sources.size() - 1);
    int field = partners.field(classField, OptionKey.BY_B);
    if (partners.type(field) == FieldType.BLOB) {
      throw LapwingException.of(
          "%s of %s holds binary data. Give %s another field.",
          classField, partners.label(), OptionKey.BY_B);
    }
    return shares(field);
  }

  private Question<FeatureShare, ShareSummary> shares(@Nullable Integer classField) {
    OverlapChecks.checkDigest(OptionKey.PER_FEATURE, subject.options);
    return new OverlapView<>(
        this,
        DigestWriter.SHARE_LAYERS,
        () -> new ShareTopic(subject.options, extents, classField != null),
        (planner, writer, action) -> {
          KeptValues<ShareRow> rows = new KeptValues<ShareRow>(sources, kept, true, action);
          OverlapEngine engine = engine(planner, Use.SHARES);
          ClassColumn classes =
              classField == null ? null : planner.partnerClasses(engine.features(), classField);
          ShareFinder finder =
              new ShareFinder(engine, classes, regions(engine, planner), planner.work());
          if (writer == null) {
            finder.run(rows);
          } else {
            writer.shares(finder, rows);
          }
          rows.flush();
          return finder;
        });
  }

  /**
   * Which classes of {@link OverlapOptions#withBy} overlap which, at a cost that does not follow
   * the pairs of features. Its layers are {@code overlaps_by_class} and {@code problems}.
   */
  public Question<ClassNames, ClassNamesSummary> classNames() {
    OverlapChecks.checkDigest(OptionKey.NAMES, subject.options);
    return new OverlapView<>(
        this,
        DigestWriter.NAME_LAYERS,
        () -> {
          throw LapwingException.of(
              "%s finds no pairs of features for %s to show. Leave it out: the report then has the classes with their sums.",
              OptionKey.NAMES, OptionKey.REPORT);
        },
        (planner, writer, action) -> {
          OverlapEngine engine = engine(planner, Use.LINKS);
          ClassNameFinder finder =
              new ClassNameFinder(engine, regions(engine, planner), planner.work());
          if (writer == null) {
            finder.run(action);
          } else {
            writer.names(finder, action);
          }
          return finder;
        });
  }

  /** The number of pairs. No geometry is built that the number does not need. */
  public long count() {
    return counted().pairs();
  }

  /**
   * The totals without measures, for which no geometry is built that the numbers of pairs do not
   * need. The area is then NaN, unless pairs are summed by class.
   */
  public OverlapSummary counted() {
    PairDetail detail = subject.options.by().isPresent() ? PairDetail.MEASURES : PairDetail.COUNT;
    boolean mayBeSaved = subject.built == null && run.index().equals("auto");
    return ask(
        planner ->
            (mayBeSaved
                    ? SavedOverlaps.counted(planner, subject.options, extents)
                    : Optional.<OverlapSummary>empty())
                .orElseGet(() -> worst(0).search(detail, pair -> {}, planner)));
  }

  /** The totals, for which every pair is measured. {@link #counted} is quicker. */
  @Override
  public OverlapSummary summary() {
    return worst(0).forEach(pair -> {});
  }

  @Override
  OverlapSummary search(Consumer<? super Overlap> action, Planner planner) {
    return search(PairDetail.MEASURES, action, planner);
  }

  private OverlapSummary search(
      PairDetail detail, Consumer<? super Overlap> action, Planner planner) {
    return handingOn(
            action,
            rows -> {
              OverlapEngine engine = engine(planner, Use.PAIRS);
              return engine.search(regions(engine, planner), detail, rows, planner.work());
            })
        .summary(List.of());
  }

  /** Runs a search, and hands the action those of its pairs that are this question's rows. */
  private OverlapTotals handingOn(
      Consumer<? super Overlap> action, Function<OverlapEngine.Sink, OverlapTotals> search) {
    KeptValues<PairRow> rows = new KeptValues<PairRow>(sources, kept, true, action);
    WorstPairs chosen = worst == null ? null : new WorstPairs(worst);
    OverlapTotals totals = search.apply(chosen == null ? rows::accept : chosen);
    if (chosen != null) {
      chosen.rows().forEach(rows);
    }
    rows.flush();
    return totals;
  }

  @Override
  Topic<Overlap, OverlapSummary> topic() {
    if (worst != null) {
      throw LapwingException.of(
          "%s needs every pair, and lists the worst ones itself. Leave out the call of worst.",
          OptionKey.REPORT);
    }
    return new PairTopic(subject.options, extents);
  }

  @Override
  List<String> layers(WriteOptions options) {
    if (subject.options.unrefined()) {
      throw LapwingException.of(
          "%s gives ids without geometry, so there is no layer to write. Leave out %s, and take the rows.",
          OptionKey.UNREFINED, OptionKey.OUTPUT);
    }
    return OverlapWriter.layers(subject.options);
  }

  @Override
  OverlapSummary write(
      ResultFile file, WriteOptions options, Consumer<? super Overlap> action, Planner planner) {
    spareAccepted(file);
    CopiedAttributes attributes = new CopiedAttributes(sources, options);
    OverlapTotals totals =
        handingOn(
            action,
            rows -> {
              OverlapEngine engine = engine(planner, Use.PAIRS);
              return new OverlapWriter(
                      engine, file, attributes, namesExtents, null, rows, planner.work())
                  .write(regions(engine, planner));
            });
    return totals.summary(file.commit(totals.problems()));
  }

  void spareAccepted(ResultFile file) {
    subject
        .options
        .accepted()
        .ifPresent(accepted -> AcceptedFile.spare(accepted, file, AcceptedKind.PAIRS));
  }

  boolean namesExtents() {
    return namesExtents;
  }

  private List<Region> regions(OverlapEngine engine, Planner planner) {
    return planner.regions(engine.features(), extents);
  }

  private OverlapEngine engine(Planner planner, Use use) {
    OverlapEngine built =
        subject.built == null ? null : subject.built.engine(extents, use, planner.work());
    return built != null
        ? built
        : OverlapPlan.engine(planner, subject.options, run.index(), extents, use);
  }

  /**
   * An index that gives the engine for a question, or null if it lacks features that this needs.
   */
  interface Built {
    @Nullable OverlapEngine engine(List<Extent> extents, Use use, Work work);
  }

  private record Subject(List<Source> sources, OverlapOptions options, @Nullable Built built) {}
}
