package org.lapwing.internal.query.gap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Envelopes;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Polygons that should cover the ground once, numbered from 0, with a tree of their boxes. Many
 * threads may read it, once {@link #outline} has been called.
 *
 * <p>An edit gives a new mosaic, which shares the old one's tree, and has a small second tree for
 * the polygons that have changed.
 */
public final class Mosaic {
  /** A polygon that an edit has removed is null. */
  private final @Nullable ValidGeometry[] polygons;

  private final BoxTree tree;

  /** The polygons whose boxes in the first tree are out of date. */
  private final BitSet edited;

  /** Those of them that still exist, and the tree of their positions in this array. */
  private final int[] patched;

  private final BoxTree patches;
  private @Nullable Outline outline;

  /** Until the outline has been found, the last mosaic that has one, if any. */
  private @Nullable Earlier earlier;

  private record Earlier(Mosaic mosaic, BitSet replaced) {}

  private Mosaic(@Nullable ValidGeometry[] polygons, BoxTree tree, BitSet edited) {
    this.polygons = polygons;
    this.tree = tree;
    this.edited = edited;
    patched = edited.stream().filter(this::has).toArray();
    patches = BoxTree.of(Envelopes.boxes(patched.length, at -> get(patched[at]).envelope()));
  }

  /** The polygons of some features, numbered in that order. */
  public static Mosaic of(FeatureSet features, int[] members, Work work) {
    return of(members.length, id -> features.geometry(members[id]).parts().get(0), work);
  }

  static Mosaic of(int count, IntFunction<ValidGeometry> polygonOf, Work work) {
    ValidGeometry[] polygons = new ValidGeometry[count];
    Arrays.setAll(polygons, id -> plain(polygonOf.apply(id)));
    Boxes boxes = Envelopes.boxes(polygons.length, id -> polygons[id].envelope());
    return new Mosaic(polygons, work.forking(boxes.size(), () -> BoxTree.of(boxes)), new BitSet());
  }

  /** The same polygons, with some replaced. An empty replacement removes its polygon. */
  public Mosaic with(Map<Integer, PackedGeometry> replacements, Work work) {
    if (replacements.isEmpty()) {
      return this;
    }
    @Nullable ValidGeometry[] copy = polygons.clone();
    BitSet replaced = new BitSet();
    replacements.forEach(
        (id, polygon) -> {
          copy[id] = polygon.isEmpty() ? null : plain(ValidGeometry.ofValid(polygon));
          replaced.set(id);
        });
    if (replacements.size() > size() / 4) {
      // To start afresh then costs less than to bring the tree and the outline up to date.
      int[] kept = IntStream.range(0, size()).filter(id -> copy[id] != null).toArray();
      Boxes boxes =
          Envelopes.boxes(
              size(), id -> copy[id] == null ? new Envelope(0, 0, 0, 0) : copy[id].envelope());
      return new Mosaic(
          copy, work.forking(boxes.size(), () -> BoxTree.of(boxes, kept)), new BitSet());
    }
    BitSet all = (BitSet) edited.clone();
    all.or(replaced);
    Mosaic next = new Mosaic(copy, tree, all);
    if (earlier != null) {
      replaced.or(earlier.replaced);
      next.earlier = new Earlier(earlier.mosaic, replaced);
    } else {
      next.earlier = new Earlier(this, replaced);
    }
    return next;
  }

  /** The number of polygons, removed ones included. */
  public int size() {
    return polygons.length;
  }

  public boolean has(int id) {
    return polygons[id] != null;
  }

  /** A polygon that has not been removed. */
  public ValidGeometry get(int id) {
    return Objects.requireNonNull(polygons[id]);
  }

  /** The polygons whose boxes meet this one, ascending. */
  public int[] near(Envelope box) {
    Window window = new Window(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    IntList found = new IntList();
    tree.search(window, id -> edited.get(id) || found.collect(id), new Steps());
    patches.search(window, at -> found.collect(patched[at]), new Steps());
    return found.toSortedSet();
  }

  /** The edges that no neighbour shares. They are found on the first call. */
  public Outline outline(Work work) {
    if (outline == null) {
      outline =
          earlier == null
              ? Outline.of(this, tree, work)
              : earlier.mosaic.outline(work).after(earlier.mosaic, this, earlier.replaced);
      earlier = null;
    }
    return outline;
  }

  /**
   * A repaired or cut geometry remembers what it was drawn as, and tests go by that. Here they must
   * go by its vertices alone, which are what is written.
   */
  private static ValidGeometry plain(ValidGeometry polygon) {
    return polygon.getClass() == ValidGeometry.class ? polygon : new ValidGeometry(polygon);
  }

  Envelope bounds() {
    Envelope bounds = new Envelope();
    Arrays.stream(polygons)
        .filter(Objects::nonNull)
        .forEach(polygon -> bounds.expandToInclude(polygon.envelope()));
    return bounds;
  }
}
