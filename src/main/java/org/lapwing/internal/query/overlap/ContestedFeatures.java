package org.lapwing.internal.query.overlap;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.work.Work;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * The features that may be in a pair, and the places where they may be. A question needs to read
 * only these from a layer that is too large for the heap, or that has a saved index.
 */
public final class ContestedFeatures {
  /** Takes a box, by its position in {@code boxes}, and the id of a feature that overlaps there. */
  @FunctionalInterface
  public interface PlaceSink {
    void add(Boxes boxes, int box, long fid);
  }

  final DistinctFeatures entries;
  final SeamPairs seam;
  final NeighbourJoin join;
  final long[] lightPairs;

  public ContestedFeatures(FeatureSet features, OverlapOptions options, Work work) {
    this(features, options, true, work);
  }

  /**
   * @param tested false to test no neighbours, and take every feature as heavy
   */
  ContestedFeatures(FeatureSet features, OverlapOptions options, boolean tested, Work work) {
    entries = new DistinctFeatures(features, PairCriteria.of(options, features), work);
    seam = new SeamPairs(entries);
    join =
        tested
            ? NeighbourJoin.of(entries, seam, work)
            : NeighbourJoin.allHeavy(entries, seam, work);
    lightPairs = join.lightPairs();
  }

  /** The entries whose pairs are not listed: those that are heavy, or at the antimeridian. */
  private BitSet unlisted() {
    BitSet unlisted = (BitSet) join.heavy().clone();
    seam.reaching().forEach(unlisted::set);
    Proximity proximity = entries.criteria().proximity();
    for (int entry = 0; proximity != null && entry < entries.size(); entry++) {
      Envelope reach =
          proximity.ground().reach(entries.geometry(entry).envelope(), proximity.metres());
      if (Double.isInfinite(reach.getWidth())) {
        unlisted.set(entry);
      }
    }
    return unlisted;
  }

  /** Whether some feature has too many partners for its pairs to be listed. */
  public boolean hasStacks() {
    return !join.heavy().isEmpty();
  }

  /** Their numbers in the feature set, each once. */
  public IntStream features() {
    BitSet contested = unlisted();
    for (long key : lightPairs) {
      contested.set(PairKeys.first(key));
      contested.set(PairKeys.second(key));
    }
    return contested.stream().flatMap(entries::members);
  }

  /**
   * Gives a box for each connected piece of a light pair's overlap. A feature whose pairs are not
   * listed gives its whole box.
   */
  public void places(PlaceSink sink, Work work) {
    StoredPairs light = new StoredPairs(lightPairs, entries, work);
    for (int piece = 0; piece < light.pieces().size(); piece++) {
      long key = light.keyOfPiece(piece);
      addMembers(PairKeys.first(key), light.pieces(), piece, sink);
      if (PairKeys.second(key) != PairKeys.first(key)) {
        addMembers(PairKeys.second(key), light.pieces(), piece, sink);
      }
    }
    unlisted().stream().forEach(entry -> addMembers(entry, entries.boxes(), entry, sink));
  }

  private void addMembers(int entry, Boxes boxes, int box, PlaceSink sink) {
    entries.members(entry).forEach(member -> sink.add(boxes, box, entries.features().fid(member)));
  }
}
