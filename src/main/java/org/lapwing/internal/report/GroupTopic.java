package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.query.overlap.FeatureRow;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.model.Extent;
import org.lapwing.model.GroupMember;
import org.lapwing.model.GroupSummary;
import org.lapwing.model.OverlapOptions;
import org.lapwing.text.Quantities;

/** The report on groups of features. Their members come group by group. */
public final class GroupTopic implements Topic<GroupMember, GroupSummary> {
  /** The picture of a larger group outlines only its first members. */
  private static final int MOST_OUTLINED = 500;

  private static final int MOST_BARS = 12;

  private final TreeMap<Integer, Long> bySize = new TreeMap<>();
  private final OverlapOptions options;
  private final List<Extent> extents;
  private final IntList members = new IntList();

  public GroupTopic(OverlapOptions options, List<Extent> extents) {
    this.options = options;
    this.extents = extents;
  }

  @Override
  public List<Extent> extents() {
    return extents;
  }

  @Override
  public void take(GroupMember member, Findings into) {
    FeatureRow row = (FeatureRow) member;
    into.mark(row.features().geometry(row.feature()), Category.GROUP);
    members.add(row.feature());
    if (members.size() == member.size()) {
      Section section = into.section(Category.GROUP);
      bySize.merge(Math.min(members.size(), MOST_BARS), 1L, Long::sum);
      section.add(members.size(), 0, () -> finding(member, row.features(), members.toArray()));
      members.clear();
    }
  }

  private static Finding finding(GroupMember last, FeatureSet features, int[] numbers) {
    List<Fact> facts = Phrases.facts(last.extent());
    facts.add(new Fact("Features", Quantities.number(last.size())));
    PackedGeometry all =
        GeometryParts.join(
            Arrays.stream(numbers).limit(MOST_OUTLINED).mapToObj(features::geometry).toList());
    return Finding.of("Group " + last.group(), facts, all, features, numbers);
  }

  @Override
  public Outcome conclude(GroupSummary summary, Findings findings) {
    if (!bySize.isEmpty()) {
      List<Chart.Bar> bars = new ArrayList<>();
      bySize.forEach(
          (size, groups) ->
              bars.add(
                  new Chart.Bar(
                      size + (size == MOST_BARS ? " or more" : ""),
                      groups.doubleValue(),
                      Quantities.number(groups))));
      findings.section(Category.GROUP).chart(new Chart("By number of features", bars));
    }
    List<String> rules = PairRules.of(options, summary.surface(), summary.minWidth(), null);
    rules.add(0, "A group is a set of features that pairs connect, directly or through others.");
    return new Outcome(
        "Groups in",
        findings.verdict(summary.groups() > 0),
        Phrases.found(summary.groups(), "group")
            + " among "
            + Quantities.counted(summary.features(), "feature")
            + ".",
        List.of(
            Phrases.features(summary),
            new Fact("Groups", Quantities.number(summary.groups())),
            new Fact("Features in them", Quantities.number(summary.members())),
            new Fact("Largest group", Quantities.number(summary.largest()))),
        rules,
        Phrases.byExtent(extents, "Groups", summary.groupsByExtent()));
  }
}
