package org.lapwing.internal.query.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.Rings;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement.Face;
import org.lapwing.internal.geom.arrangement.Tile;
import org.lapwing.internal.geom.measure.Width;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.IntList;
import org.locationtech.jts.geom.Envelope;

/**
 * Turns tiles into pieces in which hairlines add no depth. Safe for many threads.
 *
 * <p>A face in which a circle of the least width fits proves that all of its polygons truly
 * overlap. A thinner face keeps, first come first served, only polygons that truly overlap each
 * other. Mostly a wide face nearby proves that; an overlay of the pair is the last resort. Faces as
 * thin as rounding are dropped.
 */
final class Stacks {
  private static final int[] NONE = {};
  private static final BitSet NO_BITS = new BitSet();

  private final ValidGeometry[] figures;
  private final Metric metric;
  private final double minWidth;
  private final Map<Long, Boolean> verdicts = new ConcurrentHashMap<>();

  Stacks(ValidGeometry[] figures, Metric metric, double minWidth) {
    this.figures = figures;
    this.metric = metric;
    this.minWidth = minWidth;
  }

  /** The one piece of a polygon that overlaps none. */
  Piece alone(int polygon) {
    PackedGeometry shape = figures[polygon];
    return new Piece(shape, metric.area(shape), 1, false, new int[] {polygon}, NONE, NO_BITS);
  }

  /** What lies of a piece in an outline; null if that is no wider than rounding. */
  @Nullable Piece cut(Piece piece, ValidGeometry outline) {
    Envelope box = piece.geometry().envelope();
    if (Relator.surelyCovers(outline, box)) {
      return piece;
    }
    PackedGeometry inside = Overlay.clip(ValidGeometry.ofValid(piece.geometry()), outline);
    return Rings.areaPerPerimeter(inside) > Tile.noise(box)
        ? piece.withGeometry(inside, metric.area(inside))
        : null;
  }

  List<Piece> pieces(Tile tile) {
    int[] whole = tile.whole.toArray();
    int[] partial = tile.partial.toArray();
    List<Piece> pieces = new ArrayList<>();
    List<Face> thin = new ArrayList<>();
    List<Face> wide = new ArrayList<>();
    double noise = Tile.noise(tile.box);
    for (Face face : tile.faces()) {
      int depth = whole.length + face.owners().cardinality();
      double roundness = Rings.areaPerPerimeter(face.polygon());
      if (depth > 1 && roundness > noise && !isWide(face.polygon(), roundness)) {
        thin.add(face);
      } else if (depth > 0 && roundness > noise) {
        pieces.add(piece(face, depth, false, whole, partial, face.owners()));
        if (depth > 1) {
          wide.add(face);
        }
      }
    }
    if (thin.isEmpty()) {
      return pieces;
    }
    int[] base = wide.isEmpty() ? stacked(whole) : whole;
    Proofs proofs = new Proofs(base, partial, wide);
    for (Face face : thin) {
      BitSet kept = proofs.stacked(face.owners());
      pieces.add(
          piece(face, whole.length + face.owners().cardinality(), true, base, partial, kept));
    }
    return pieces;
  }

  private Piece piece(
      Face face, int polygons, boolean thin, int[] whole, int[] partial, BitSet chosen) {
    return new Piece(
        face.polygon(), metric.area(face.polygon()), polygons, thin, whole, partial, chosen);
  }

  private int[] stacked(int[] polygons) {
    IntList kept = new IntList();
    for (int polygon : polygons) {
      if (overlapsAll(polygon, kept.toArray())) {
        kept.add(polygon);
      }
    }
    return kept.toArray();
  }

  private boolean overlapsAll(int polygon, int[] others) {
    return Arrays.stream(others).allMatch(other -> overlap(polygon, other));
  }

  /** Whether two polygons share more than a hairline. */
  private boolean overlap(int one, int other) {
    long pair = (long) Math.min(one, other) * figures.length + Math.max(one, other);
    Boolean known = verdicts.get(pair);
    if (known == null) {
      ValidGeometry a = figures[Math.min(one, other)];
      ValidGeometry b = figures[Math.max(one, other)];
      Relator relator = new Relator();
      known =
          relator.surelyWiderThan(a, b, metric, minWidth)
              || (relator.overlap(a, b)
                  && new SharedPart(a, b, false, relator).fits(metric, minWidth));
      verdicts.put(pair, known);
    }
    return known;
  }

  private boolean isWide(PackedGeometry face, double roundness) {
    return roundness * metric.scaleAt(face.x(0), face.y(0)).least() >= minWidth
        || Width.fits(ValidGeometry.ofValid(face), metric, minWidth);
  }

  /** What is known of the overlaps among one tile's partial polygons, by their positions. */
  private final class Proofs {
    private final int[] whole;
    private final int[] partial;

    /** For each polygon, the wide faces that it holds. */
    private final BitSet[] faces;

    /** For each polygon, the earlier ones that it has been found to overlap. */
    private final BitSet[] partners;

    Proofs(int[] whole, int[] partial, List<Face> wide) {
      this.whole = whole;
      this.partial = partial;
      faces = new BitSet[partial.length];
      partners = new BitSet[partial.length];
      Arrays.setAll(faces, i -> new BitSet());
      Arrays.setAll(partners, i -> new BitSet());
      for (int face = 0; face < wide.size(); face++) {
        int number = face;
        wide.get(face).owners().stream().forEach(i -> faces[i].set(number));
      }
    }

    BitSet stacked(BitSet inside) {
      BitSet kept = new BitSet();
      for (int i = inside.nextSetBit(0); i >= 0; i = inside.nextSetBit(i + 1)) {
        kept.set(i, joins(i, kept));
      }
      return kept;
    }

    private boolean joins(int i, BitSet kept) {
      BitSet unproved = (BitSet) kept.clone();
      unproved.andNot(partners[i]);
      for (int j = unproved.nextSetBit(0); j >= 0; j = unproved.nextSetBit(j + 1)) {
        if (!faces[i].intersects(faces[j]) && !overlap(partial[i], partial[j])) {
          return false;
        }
        partners[i].set(j);
      }
      return !faces[i].isEmpty() || overlapsAll(partial[i], whole);
    }
  }
}
