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
 * Turns the faces of tiles into pieces whose depth ignores hairlines. Thread-safe.
 *
 * <p>A face is wide if a circle of the minimum width fits into it, which proves that each two of
 * its owners overlap by more than a hairline. A thin face takes its owners in order, and counts
 * each only if it overlaps all that were counted before by more than a hairline. A wide face nearby
 * usually proves that; otherwise the pair is overlaid. Faces as thin as rounding are dropped.
 */
final class PieceBuilder {
  private static final int[] NONE = {};
  private static final BitSet NO_BITS = new BitSet();

  final ValidGeometry[] geometries;
  final Metric metric;
  final double minWidth;
  private final Map<Long, Boolean> decided = new ConcurrentHashMap<>();

  PieceBuilder(ValidGeometry[] geometries, Metric metric, double minWidth) {
    this.geometries = geometries;
    this.metric = metric;
    this.minWidth = minWidth;
  }

  /** The one piece of a polygon that overlaps none. */
  Piece alone(int polygon) {
    PackedGeometry geometry = geometries[polygon];
    return new Piece(geometry, metric.area(geometry), 1, false, new int[] {polygon}, NONE, NO_BITS);
  }

  /** The part of a piece that lies in an outline, or null if that is no wider than rounding. */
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
    int[] covering = tile.covering.toArray();
    int[] partial = tile.partial.toArray();
    List<Piece> pieces = new ArrayList<>();
    List<Face> thin = new ArrayList<>();
    List<Face> wide = new ArrayList<>();
    double noise = Tile.noise(tile.box);
    for (Face face : tile.faces()) {
      int depth = covering.length + face.owners().length;
      double halfWidth = Rings.areaPerPerimeter(face.polygon());
      if (depth > 1 && halfWidth > noise && !isWide(face.polygon(), halfWidth)) {
        thin.add(face);
      } else if (depth > 0 && halfWidth > noise) {
        pieces.add(piece(face, depth, false, covering, partial, allOwners(face)));
        if (depth > 1) {
          wide.add(face);
        }
      }
    }
    if (thin.isEmpty()) {
      return pieces;
    }
    int[] base = wide.isEmpty() ? stacked(covering) : covering;
    KnownOverlaps overlaps = new KnownOverlaps(base, partial, wide);
    for (Face face : thin) {
      BitSet kept = overlaps.stacked(face.owners());
      pieces.add(piece(face, covering.length + face.owners().length, true, base, partial, kept));
    }
    return pieces;
  }

  /**
   * The greater of a known depth and that of the tile's deepest wide piece.
   *
   * @param withThin whether thin pieces count too, up to a depth of 2
   * @param outline where the piece must have area, or null for anywhere
   */
  int deepest(Tile tile, int known, boolean withThin, @Nullable ValidGeometry outline) {
    int deepest = known;
    for (Piece piece : withThin ? pieces(tile) : widePieces(tile, known)) {
      int depth = piece.thin() ? Math.min(2, piece.depth()) : piece.depth();
      if (depth > deepest && (outline == null || cut(piece, outline) != null)) {
        deepest = depth;
      }
    }
    return deepest;
  }

  private List<Piece> widePieces(Tile tile, int deeperThan) {
    int[] covering = tile.covering.toArray();
    int[] partial = tile.partial.toArray();
    List<Piece> pieces = new ArrayList<>();
    for (Face face : tile.faces()) {
      int depth = covering.length + face.owners().length;
      double halfWidth = depth > deeperThan ? Rings.areaPerPerimeter(face.polygon()) : 0;
      if (halfWidth > Tile.noise(tile.box) && isWide(face.polygon(), halfWidth)) {
        pieces.add(piece(face, depth, false, covering, partial, allOwners(face)));
      }
    }
    return pieces;
  }

  private static BitSet allOwners(Face face) {
    BitSet all = new BitSet();
    for (int owner : face.owners()) {
      all.set(owner);
    }
    return all;
  }

  private Piece piece(
      Face face, int polygons, boolean thin, int[] covering, int[] partial, BitSet chosen) {
    return new Piece(
        face.polygon(), metric.area(face.polygon()), polygons, thin, covering, partial, chosen);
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
  boolean overlap(int one, int other) {
    long pair = (long) Math.min(one, other) * geometries.length + Math.max(one, other);
    Boolean known = decided.get(pair);
    if (known == null) {
      ValidGeometry a = geometries[Math.min(one, other)];
      ValidGeometry b = geometries[Math.max(one, other)];
      Relator relator = new Relator();
      known =
          relator.surelyWiderThan(a, b, metric, minWidth)
              || (relator.overlap(a, b)
                  && new SharedPart(a, b, false, relator).fits(metric, minWidth));
      decided.put(pair, known);
    }
    return known;
  }

  private boolean isWide(PackedGeometry face, double halfWidth) {
    return halfWidth * metric.scaleAt(face.x(0), face.y(0)).least() >= minWidth
        || Width.fits(ValidGeometry.ofValid(face), metric, minWidth);
  }

  /** The overlaps that are known among one tile's partial polygons, by their positions. */
  private final class KnownOverlaps {
    private final int[] covering;
    private final int[] partial;

    /** For each polygon, the wide faces that it holds. */
    private final BitSet[] faces;

    /** For each polygon, the earlier ones that it has been found to overlap. */
    private final BitSet[] partners;

    KnownOverlaps(int[] covering, int[] partial, List<Face> wide) {
      this.covering = covering;
      this.partial = partial;
      faces = new BitSet[partial.length];
      partners = new BitSet[partial.length];
      Arrays.setAll(faces, i -> new BitSet());
      Arrays.setAll(partners, i -> new BitSet());
      for (int face = 0; face < wide.size(); face++) {
        for (int owner : wide.get(face).owners()) {
          faces[owner].set(face);
        }
      }
    }

    BitSet stacked(int[] inside) {
      BitSet kept = new BitSet();
      for (int i : inside) {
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
      return !faces[i].isEmpty() || overlapsAll(partial[i], covering);
    }
  }
}
