package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.measure.InscribedCircle;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.query.DelegatingSummary;
import org.lapwing.internal.query.gap.PolygonGroups;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Problem;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.Surface;
import org.lapwing.model.Transfer;
import org.locationtech.jts.geom.Geometry;

/**
 * Cleans a feature set, and holds what has changed. Every other feature stays as it is. Immutable
 * once built.
 */
public final class CleanEngine {
  /** Real layers need up to five rounds, of which the last changes nothing. */
  private static final int MOST_ROUNDS = 24;

  /** A group of up to this many features is cleaned on one thread. */
  private static final int SMALL_GROUP = 2048;

  private final CleanInput input;
  private final FeatureSet features;
  private final Metric metric;
  private final Exemptions exemptions;
  private final Work work;
  private final Steps steps = new Steps();

  /** By the features' numbers. */
  private final Map<Integer, PackedGeometry> rebuilt = new HashMap<>();

  private final List<FeatureChange> changes = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private final List<Fault> problems;

  private record Group(int[] members, double snap, Cleaner.Outcome outcome) {}

  private record Piece(
      @Nullable Object fromId,
      @Nullable Object toId,
      Reason reason,
      double area,
      PackedGeometry ground)
      implements Transfer {
    @Override
    public Geometry geometry() {
      return Jts.geometry(ground);
    }
  }

  private record Totals(
      CommonSummary report,
      Surface surface,
      Map<Change.Action, Long> counts,
      List<Transfer> transfers,
      long overlapsLeft,
      boolean isComplete)
      implements CleanSummary, DelegatingSummary {
    @Override
    public long changed(Change.Action action) {
      return counts.getOrDefault(action, 0L);
    }
  }

  public CleanEngine(CleanInput input, Work work) {
    this(input, MOST_ROUNDS, work);
  }

  CleanEngine(CleanInput input, int rounds, Work work) {
    this.input = input;
    this.work = work;
    features = input.features();
    metric = features.workingCrs().metric();
    problems =
        new ArrayList<>(
            input.chosen() == null ? features.faultsIn(List.of(input.region())) : List.of());
    exemptions = new Exemptions(input, work);
    cleanGroups(rounds);
    for (Fault fault : problems) {
      if (fault.hasCollapsed()) {
        changes.add(
            new FeatureChange(
                fault.fid(), fault.id(), Change.Action.REMOVED, 0, 0, PackedGeometry.EMPTY));
      }
    }
    changes.sort(Comparator.comparingLong(FeatureChange::fid));
    problems.sort(Comparator.comparingLong(Fault::fid));
  }

  /** In the order of the layer. */
  public List<FeatureChange> changes() {
    return Collections.unmodifiableList(changes);
  }

  public List<Transfer> transfers() {
    return Collections.unmodifiableList(transfers);
  }

  public List<Fault> problems() {
    return Collections.unmodifiableList(problems);
  }

  /** Whether these options can leave an overlap for a person to judge. */
  public static boolean mayLeaveOverlaps(CleanOptions options) {
    return options.maxOverlapWidth().isPresent() || options.fixed().isPresent();
  }

  /**
   * The features that are in an overlap for a person to judge, as cleaning leaves them, and the
   * test of whether two of them are such a pair.
   */
  public record Disputes(FeatureSet features, Predicate<PairRow> isDispute) {}

  public Disputes disputes() {
    int[] kept =
        exemptions.featuresForAPerson().stream()
            .filter(feature -> !after(feature).isEmpty())
            .toArray();
    ValidGeometry[] now =
        Arrays.stream(kept)
            .mapToObj(feature -> ValidGeometry.ofValid(after(feature)))
            .toArray(ValidGeometry[]::new);
    return new Disputes(
        features.standIns(kept, now), row -> exemptions.isForAPerson(kept[row.a()], kept[row.b()]));
  }

  public CleanSummary summary(List<WrittenLayer> written) {
    Disputes disputes = disputes();
    long[] left = {0};
    if (disputes.features.size() > 0) {
      Exemptions.search(
          disputes.features,
          List.of(),
          PairDetail.MEASURES,
          row -> left[0] += disputes.isDispute.test(row) ? 1 : 0,
          work);
    }
    CommonSummary.Cost cost = new CommonSummary.Cost("outline", 0, steps.count());
    return new Totals(
        CommonSummary.of(features.size(), problems, written, cost, work, work),
        metric.surface(),
        changes.stream().collect(Collectors.groupingBy(Change::action, Collectors.counting())),
        transfers(),
        left[0],
        problems.stream()
            .noneMatch(fault -> fault.action() == Problem.Action.UNMENDED || fault.unreadable()));
  }

  private PackedGeometry after(int feature) {
    return rebuilt.getOrDefault(feature, features.geometry(feature));
  }

  /** A large group has all threads to itself, and small ones are shared out among them. */
  private void cleanGroups(int rounds) {
    List<int[]> groups = PolygonGroups.of(features, input.options().same(), feature -> true);
    List<int[]> small = new ArrayList<>();
    for (int[] members : groups) {
      if (groups.size() == 1 || members.length > SMALL_GROUP) {
        note(clean(members, rounds, work));
      } else {
        small.add(members);
      }
    }
    if (!small.isEmpty()) {
      work.begin("Cleaning groups", small.size(), 0.6);
      RunOptions alone = RunOptions.defaults().withThreads(1);
      work.inBatches(
          small,
          members -> members.length,
          SMALL_GROUP,
          members -> Work.run(alone, own -> clean(members, rounds, own)),
          group -> {
            note(group);
            work.advance(1);
          });
    }
  }

  private Group clean(int[] members, int rounds, Work own) {
    CleanRules rules = new CleanRules(input, members, exemptions);
    return new Group(members, rules.snap, new Cleaner(features, members, rules, own).clean(rounds));
  }

  private void note(Group group) {
    int[] members = group.members;
    Cleaner.Outcome outcome = group.outcome;
    steps.add(outcome.steps());
    BitSet reshaped = new BitSet();
    for (Edit.Handover piece : outcome.edit().handovers()) {
      boolean isGap = piece.from() == Edit.NOBODY;
      transfers.add(
          new Piece(
              isGap ? null : features.id(members[piece.from()]),
              features.id(members[piece.to()]),
              isGap ? Transfer.Reason.GAP : Transfer.Reason.OVERLAP,
              metric.area(piece.ground()),
              piece.ground()));
      int changed = isGap ? piece.to() : piece.from();
      if (!reshaped.get(changed)
          && !InscribedCircle.isAtMost(new ValidGeometry(piece.ground()), metric, group.snap)) {
        reshaped.set(changed);
      }
    }
    for (int polygon = 0; polygon < members.length; polygon++) {
      int feature = members[polygon];
      PackedGeometry after = outcome.edit().polygons().get(polygon);
      if (outcome.unmended().get(polygon)) {
        problems.add(
            new Fault(
                0,
                features.fid(feature),
                features.id(feature),
                Problem.Action.UNMENDED,
                "a fault at this feature or near it could not be mended",
                null,
                features.geometry(feature).envelope()));
      } else if (after != null) {
        rebuilt.put(feature, after);
        noteChange(
            feature,
            after,
            reshaped.get(polygon)
                || Movement.exceeds(features.geometry(feature), after, metric, group.snap));
      } else if (features.isRepaired(feature) && input.repairs(feature)) {
        noteChange(feature, features.geometry(feature), false);
      }
    }
  }

  private void noteChange(int feature, PackedGeometry after, boolean reshaped) {
    Change.Action action =
        after.isEmpty()
            ? Change.Action.REMOVED
            : reshaped
                ? Change.Action.RESHAPED
                : features.isRepaired(feature) ? Change.Action.REPAIRED : Change.Action.NODED;
    changes.add(
        new FeatureChange(
            features.fid(feature),
            features.id(feature),
            action,
            input.area(feature),
            metric.area(after),
            after));
  }
}
