package org.lapwing.internal.query.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Tile;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/** Works out the pieces of group after group on all threads, and sums them in order. */
final class Pieces implements AutoCloseable {
  /** Small jobs are gathered until they are about this many edges' work. */
  private static final int BATCH = 2048;

  private final ValidGeometry[] figures;
  private final Stacks stacks;
  private final @Nullable ValidGeometry outline;
  private final Work work;
  private final Pipeline<List<Piece>> pipeline;
  private List<Supplier<List<Piece>>> batch = new ArrayList<>();
  private int batchSize;

  /** The polygons that are done, and that the bar does not show yet. */
  private double progress;

  /**
   * @param outline cuts the pieces further, where the extent is no box
   */
  Pieces(
      ValidGeometry[] figures,
      Stacks stacks,
      @Nullable ValidGeometry outline,
      AreaTotals sum,
      Work work) {
    this.outline = outline;
    this.figures = figures;
    this.stacks = stacks;
    this.work = work;
    pipeline = work.pipeline(pieces -> pieces.forEach(sum::add));
  }

  /** Adds the part of a group that lies in a box. */
  void add(int[] group, Envelope within) {
    Envelope bounds = new Envelope();
    for (int polygon : group) {
      bounds.expandToInclude(figures[polygon].envelope());
    }
    if (group.length == 1 && within.covers(bounds)) {
      gather(() -> List.of(stacks.alone(group[0])), 1, 1);
      return;
    }
    // The margin keeps the tile's frame off the outlines.
    bounds.expandBy(bounds.maxExtent() / 64);
    Envelope box = bounds.intersection(within);
    if (box.getArea() > 0) {
      Tile.cut(
          figures,
          group,
          box,
          tile ->
              gather(
                  () -> stacks.pieces(tile),
                  16 + tile.edgeCount(),
                  group.length * tile.box.getArea() / box.getArea()));
    }
  }

  void finish() {
    submit();
    pipeline.finish();
  }

  @Override
  public void close() {
    pipeline.close();
  }

  private void gather(Supplier<List<Piece>> job, int size, double polygons) {
    batch.add(job);
    batchSize += size;
    progress += polygons;
    if (batchSize >= BATCH) {
      submit();
    }
  }

  private void submit() {
    List<Supplier<List<Piece>>> jobs = batch;
    batch = new ArrayList<>();
    batchSize = 0;
    pipeline.submit(
        () -> jobs.stream().flatMap(job -> job.get().stream()).flatMap(this::cut).toList());
    work.advance((long) progress);
    progress %= 1;
  }

  private Stream<Piece> cut(Piece piece) {
    return Stream.ofNullable(outline == null ? piece : stacks.cut(piece, outline));
  }
}
