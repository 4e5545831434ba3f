package org.lapwing.internal.query.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.PairSink;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.gap.Mosaic;
import org.lapwing.internal.query.overlap.OverlapLinks;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.work.Work;

/**
 * Finds the overlaps that are to be mended, starting from some polygons and spreading to wherever
 * it finds more. For one thread.
 */
final class OverlapSweep {
  /**
   * Overlaps that spread further than this many rings of neighbours are sought among all polygons.
   */
  private static final int MOST_WAVES = 3;

  private final Mosaic mosaic;
  private final FeatureSet features;
  private final int[] members;
  private final CleanRules rules;
  private final Work work;
  private final Steps steps;

  /**
   * @param members the feature of each polygon, ascending
   */
  OverlapSweep(
      Mosaic mosaic, FeatureSet features, int[] members, CleanRules rules, Work work, Steps steps) {
    this.mosaic = mosaic;
    this.features = features;
    this.members = members;
    this.rules = rules;
    this.work = work;
    this.steps = steps;
  }

  /** Pairs of polygons that connect any two which overlap, and are not to stay so. */
  List<int[]> find(BitSet start) {
    List<int[]> links = new ArrayList<>();
    BitSet searched = new BitSet();
    BitSet front = (BitSet) start.clone();
    for (int wave = 1; !front.isEmpty(); wave++) {
      if (wave > MOST_WAVES || front.cardinality() > mosaic.size() / 4) {
        front.set(0, mosaic.size());
      }
      searched.or(front);
      int[] near = withNeighbours(front);
      front.clear();
      findAmong(
          near,
          (a, b) -> {
            front.set(near[a]);
            front.set(near[b]);
            if (a != b && !rules.leaves(near[a], near[b])) {
              links.add(new int[] {near[a], near[b]});
            }
          });
      front.andNot(searched);
    }
    return links;
  }

  private int[] withNeighbours(BitSet polygons) {
    BitSet near = (BitSet) polygons.clone();
    if (near.cardinality() < mosaic.size()) {
      polygons.stream()
          .filter(mosaic::has)
          .forEach(
              polygon ->
                  Arrays.stream(mosaic.near(mosaic.get(polygon).envelope())).forEach(near::set));
    }
    return near.stream().filter(mosaic::has).toArray();
  }

  /**
   * Where every overlap is mended, a few links serve for a whole stack. Otherwise each pair must be
   * known.
   */
  private void findAmong(int[] polygons, PairSink sink) {
    FeatureSet some =
        features
            .standIns(
                Arrays.stream(polygons).map(polygon -> members[polygon]).toArray(),
                Arrays.stream(polygons).mapToObj(mosaic::get).toArray(ValidGeometry[]::new))
            .inPlane();
    if (rules.mendsAllOverlaps()) {
      steps.add(OverlapLinks.find(some, sink, work));
    } else {
      Exemptions.search(
          some, List.of(), PairDetail.MEASURES, row -> sink.accept(row.a(), row.b()), work);
    }
  }
}
