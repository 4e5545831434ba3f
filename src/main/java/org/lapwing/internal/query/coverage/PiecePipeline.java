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

/** Builds the pieces of one group after another on all threads, and adds them up in order. */
final class PiecePipeline implements AutoCloseable {
  /** Small jobs are gathered into a batch until they have about this many edges. */
  private static final int BATCH = 2048;

  private final ValidGeometry[] geometries;
  private final PieceBuilder builder;
  private final @Nullable ValidGeometry outline;
  private final Work work;
  private final Pipeline<List<Piece>> pipeline;
  private List<Supplier<List<Piece>>> batch = new ArrayList<>();
  private int batchSize;

  /** How many polygons are done that the progress bar does not show yet. */
  private double progress;

  /**
   * @param outline the shape of the extent, to which pieces are clipped; null if the extent is a
   *     box
   */
  PiecePipeline(
      ValidGeometry[] geometries,
      PieceBuilder builder,
      @Nullable ValidGeometry outline,
      AreaTotals sum,
      Work work) {
    this.outline = outline;
    this.geometries = geometries;
    this.builder = builder;
    this.work = work;
    pipeline = work.pipeline(pieces -> pieces.forEach(sum::add));
  }

  /** Adds the part of a group that lies in a box. */
  void add(int[] group, Envelope within) {
    Envelope bounds = new Envelope();
    for (int polygon : group) {
      bounds.expandToInclude(geometries[polygon].envelope());
    }
    if (group.length == 1 && within.covers(bounds)) {
      gather(() -> List.of(builder.alone(group[0])), 1, 1);
      return;
    }
    // The margin keeps the tile's border away from the polygons' edges.
    bounds.expandBy(bounds.maxExtent() / 64);
    Envelope box = bounds.intersection(within);
    if (box.getArea() > 0) {
      Tile.cut(
          geometries,
          group,
          box,
          tile ->
              gather(
                  () -> builder.pieces(tile),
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
    return Stream.ofNullable(outline == null ? piece : builder.cut(piece, outline));
  }
}
