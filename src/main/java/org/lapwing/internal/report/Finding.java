package org.lapwing.internal.report;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.report.Outcome.Fact;

/**
 * One finding that is shown with a picture.
 *
 * @param shape what is highlighted; empty if the members themselves are the finding
 * @param members the first few of its features
 * @param memberCount all of them
 */
record Finding(
    String title, List<Fact> facts, PackedGeometry shape, List<Member> members, int memberCount) {
  private static final int MOST_MEMBERS = 4;

  /** A feature of the first layer (0) or the second. */
  record Member(int layer, long fid, @Nullable Object id) {}

  /** Of the features that have these numbers in a set. */
  static Finding of(
      String title, List<Fact> facts, PackedGeometry shape, FeatureSet features, int... numbers) {
    List<Member> members =
        Arrays.stream(numbers)
            .limit(MOST_MEMBERS)
            .mapToObj(n -> new Member(features.layer(n), features.fid(n), features.id(n)))
            .toList();
    return new Finding(title, facts, shape, members, numbers.length);
  }

  /** The ascending ids of the findings' features in one layer. */
  static long[] fids(List<Finding> findings, int layer) {
    return findings.stream()
        .flatMap(finding -> finding.members.stream())
        .filter(member -> member.layer == layer)
        .mapToLong(Member::fid)
        .sorted()
        .distinct()
        .toArray();
  }
}
