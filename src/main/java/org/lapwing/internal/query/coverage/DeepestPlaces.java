package org.lapwing.internal.query.coverage;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.model.DepthPiece;
import org.locationtech.jts.geom.Geometry;

/**
 * Joins the pieces on which the same features are stacked into places, and keeps those that may be
 * among the deepest. For one thread.
 */
public final class DeepestPlaces {
  private final int limit;
  private final TreeMap<Integer, Map<Members, List<DepthRow>>> byDepth = new TreeMap<>();
  private int held;

  /** The features' numbers are in a buffer, since that compares by its contents. */
  private record Members(String extent, IntBuffer members) {}

  private record Place(String extent, int depth, double area, List<DepthRow> pieces)
      implements DepthRow {
    @Override
    public FeatureSet features() {
      return pieces.get(0).features();
    }

    @Override
    public int[] memberNumbers() {
      return pieces.get(0).memberNumbers();
    }

    @Override
    public Geometry geometry() {
      return Jts.geometry(
          Overlay.union(pieces.stream().map(piece -> Jts.packed(piece.geometry())).toList()));
    }
  }

  /** The limit is at least 1. */
  public DeepestPlaces(int limit) {
    this.limit = limit;
  }

  public void add(DepthRow piece) {
    if (held >= limit && piece.depth() < byDepth.firstKey()) {
      return;
    }
    List<DepthRow> place =
        byDepth
            .computeIfAbsent(piece.depth(), depth -> new LinkedHashMap<>())
            .computeIfAbsent(
                new Members(piece.extent(), IntBuffer.wrap(piece.memberNumbers())),
                stack -> new ArrayList<>());
    held += place.isEmpty() ? 1 : 0;
    place.add(piece);
    while (held - byDepth.firstEntry().getValue().size() >= limit) {
      held -= byDepth.pollFirstEntry().getValue().size();
    }
  }

  /** The deepest first, and among those of one depth the largest. */
  public List<DepthPiece> list() {
    return byDepth.values().stream()
        .flatMap(places -> places.values().stream())
        .<DepthPiece>map(
            pieces ->
                new Place(
                    pieces.get(0).extent(),
                    pieces.get(0).depth(),
                    pieces.stream().mapToDouble(DepthPiece::area).sum(),
                    pieces))
        .sorted(
            Comparator.comparingInt(DepthPiece::depth)
                .thenComparingDouble(DepthPiece::area)
                .reversed())
        .limit(limit)
        .toList();
  }
}
