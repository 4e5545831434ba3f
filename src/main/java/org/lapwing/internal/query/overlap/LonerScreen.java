package org.lapwing.internal.query.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.Screen;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.GeometryBlock;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.CommonBorder;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.geom.predicate.SmallRing;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.index.pairs.BandSweep;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * Drops the features of one layer that surely have no partner. In a cadastre those are nearly all,
 * and the indexes are then built on the few that are left. It goes by geometry alone, since fields
 * and spans only rule pairs out.
 */
public final class LonerScreen {
  /** On fewer features a screen saves less than it costs to start. */
  private static final int FEWEST = 1 << 10;

  private static final int SAMPLES = 128;

  /** Every so many buckets are swept first, to see whether the others are worth it. */
  private static final int TRIAL = 16;

  /** Two geometries with more vertices are kept untested, so that no slow test is done twice. */
  private static final int LARGE = 256;

  /** No usable coordinate is as large. */
  private static final double FAR = 1e31;

  private static final int FILED_AT_ONCE = 16 * GeometryBlock.MOST_ROWS;

  private final GeometryBlock[] blocks;
  private final boolean touches;
  private final @Nullable Proximity proximity;
  private final @Nullable Surroundings surroundings;
  private final double west;
  private final double east;
  private final Work work;
  private final BitSet kept = new BitSet();
  private final List<BandSweep.Filed> filed = new ArrayList<>();
  private @Nullable IntList pairs = new IntList();
  private long swept;
  private long passed;
  private long steps;

  private LonerScreen(
      List<GeometryBlock> blocks, WorkingCrs working, OverlapOptions options, Work work) {
    this.blocks = blocks.toArray(new GeometryBlock[0]);
    this.work = work;
    touches = options.relation() == OverlapOptions.Relation.INTERSECT;
    proximity = PairCriteria.proximity(options, working);
    LongitudeRange range = working.longitudes();

    west = range.hasSeam() ? range.west() : Double.NEGATIVE_INFINITY;
    east = range.hasSeam() ? range.east() : Double.POSITIVE_INFINITY;
    Envelope world =
        new Envelope(
            Math.max(-FAR, west - range.circle()), Math.min(FAR, east + range.circle()), -FAR, FAR);
    surroundings = proximity == null ? null : new Surroundings(proximity, world, range);
  }

  /** The screen for the pairs that these options ask for. */
  public static Screen of(OverlapOptions options, Work work) {
    return (blocks, working) ->
        work.timed(Work.Phase.INDEX, () -> new LonerScreen(blocks, working, options, work).run());
  }

  private Screen.@Nullable Outcome run() {
    int end = blocks.length << GeometryBlock.ROW_BITS;
    int rows = 0;
    for (GeometryBlock block : blocks) {
      rows += block.rows();
    }
    if (rows < FEWEST) {
      return null;
    }
    Boxes sample = sample();
    if (sample.size() == 0) {
      return null;
    }
    BandSweep bands = new BandSweep(this::putBox, rows, sample);
    work.begin("Sorting features", end, 0.05);
    List<Optional<BandSweep.Filed>> parts = new ArrayList<>();
    work.inChunks(end, FILED_AT_ONCE, bands::file, parts::add);
    parts.forEach(part -> part.ifPresent(filed::add));
    if (filed.size() < parts.size()) {
      return null;
    }
    work.begin("Testing neighbours", bands.buckets(), 0.4);
    sweep(bands, true);
    if (2 * passed > swept) {
      return null;
    }
    sweep(bands, false);
    return new Screen.Outcome(kept, pairs == null ? null : ranks(pairs.toArray()), steps);
  }

  /** Replaces each kept item by the number of those before it. */
  private int[] ranks(int[] items) {
    long[] words = kept.toLongArray();
    int[] before = new int[words.length + 1];
    for (int word = 0; word < words.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(words[word]);
    }
    for (int at = 0; at < items.length; at++) {
      int word = items[at] / Long.SIZE;
      items[at] = before[word] + Long.bitCount(words[word] & ((1L << items[at]) - 1));
    }
    return items;
  }

  private Boxes sample() {
    double[] bounds = new double[4 * SAMPLES];
    double[] box = new double[4];
    int at = 0;
    for (int n = 0; n < SAMPLES; n++) {
      int block = (int) ((long) n * blocks.length / SAMPLES);
      if (putBox(block << GeometryBlock.ROW_BITS | n * blocks[block].rows() / SAMPLES, box)) {
        System.arraycopy(box, 0, bounds, at, 4);
        at += 4;
      }
    }
    return new Boxes(2, Arrays.copyOf(bounds, at));
  }

  private boolean putBox(int item, double[] into) {
    GeometryBlock block = blocks[item >>> GeometryBlock.ROW_BITS];
    int row = row(item);
    if (row >= block.rows() || !block.has(row)) {
      return false;
    }
    block.putBox(row, into);
    if (surroundings != null) {
      surroundings.grow(into, 0, 2);
    }
    return true;
  }

  private void sweep(BandSweep bands, boolean trial) {
    try (Pipeline<Swept> pipeline = work.pipeline(this::take)) {
      for (int number = 0; number < bands.buckets(); number++) {
        int bucket = number;
        if ((bucket % TRIAL == 0) == trial) {
          pipeline.submit(() -> new Neighbours(bands.bucket(bucket, filed)).sweep());
        }
      }
      pipeline.finish();
    }
  }

  private void take(Swept done) {
    for (int at = 0; at < done.found.size(); at++) {
      kept.set(done.found.get(at));
    }
    if (done.pairs == null) {
      pairs = null;
    } else if (pairs != null) {
      pairs.addAll(done.pairs);
    }
    swept += done.size();
    passed += done.found.size();
    steps += done.steps();
    work.advance(1);
  }

  /** The tests of one bucket. */
  private final class Neighbours implements BandSweep.PairTest {
    /** The rings of so many consecutive positions are held at a time. */
    private static final int HELD = 128;

    private final BandSweep.Bucket bucket;
    private final Relator relator = new Relator();
    private final SmallRing[] rings = new SmallRing[HELD];

    /** For each ring, its position plus one, which is negative if that is no small ring. */
    private final int[] loaded = new int[HELD];

    private final int[] places = new int[HELD];
    private final double[][] arrays = new double[HELD][];
    private boolean untested;
    private int loads;
    private int prefetched;

    /** Keeps the compiler from dropping the loads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private double touched;

    Neighbours(BandSweep.Bucket bucket) {
      this.bucket = bucket;
    }

    Swept sweep() {
      for (int position = 0; Double.isFinite(west) && position < bucket.size(); position++) {
        if (isAtSeam(position) || reachesRound(position)) {
          bucket.keep(position);
        }
      }
      return new Swept(
          bucket.sweep(this), untested ? null : bucket.pairs(), bucket.size(), bucket.steps());
    }

    /** Tests in the plane cannot judge such a feature, so it is kept, and so are its neighbours. */
    private boolean isAtSeam(int position) {
      return Double.isFinite(west) && bucket.reaches(position, west, east);
    }

    /** Where a layer is read in strips, a partner across the seam may be in another. */
    private boolean reachesRound(int position) {
      return proximity != null
          && Double.isInfinite(
              proximity
                  .ground()
                  .reach(geometry(position).envelope(), proximity.metres())
                  .getWidth());
    }

    @Override
    public boolean arePartners(int one, int other) {
      if (proximity != null || isAtSeam(one) || isAtSeam(other)) {
        return keepUntested();
      }
      if (!touches
          && other - one < HELD
          && isSmallRing(one)
          && isSmallRing(other)
          && CommonBorder.separates(rings[one % HELD], rings[other % HELD])) {
        return false;
      }
      ValidGeometry a = geometry(one);
      ValidGeometry b = geometry(other);
      if (Math.min(a.vertexCount(), b.vertexCount()) > LARGE) {
        return keepUntested();
      }
      return touches ? relator.intersect(a, b) : relator.overlap(a, b);
    }

    private boolean keepUntested() {
      untested = true;
      return true;
    }

    private boolean isSmallRing(int position) {
      if (Math.abs(loaded[position % HELD]) != position + 1) {
        load(position);
      }
      return loaded[position % HELD] > 0;
    }

    private void load(int position) {
      if (2 * loads++ > position && position >= prefetched) {
        prefetch(Math.max(prefetched, position - HELD / 4));
      }
      int slot = position % HELD;
      if (rings[slot] == null) {
        rings[slot] = new SmallRing();
      }
      loaded[slot] =
          rings[slot].load(block(position), row(bucket.item(position)))
              ? position + 1
              : -position - 1;
    }

    /**
     * Brings some vertices into the cache. Neighbours on the map lie anywhere in memory, and loads
     * that do not wait for each other take a fraction of the time.
     */
    private void prefetch(int from) {
      prefetched = Math.min(bucket.size(), from + HELD);
      for (int position = from; position < prefetched; position++) {
        int row = row(bucket.item(position));
        places[position - from] = block(position).place(row);
        arrays[position - from] = block(position).coordinates(row);
      }
      for (int at = 0; at < prefetched - from; at++) {
        double[] xy = arrays[at];
        int start = 2 * GeometryBlock.firstVertex(places[at]);
        int last =
            Math.min(xy.length, places[at] == 0 ? 40 : 2 * GeometryBlock.vertexCount(places[at]))
                - 1;
        touched +=
            xy[start]
                + xy[start + (last >> 2)]
                + xy[start + (last >> 1)]
                + xy[start + last - (last >> 2)]
                + xy[start + last];
      }
    }

    private ValidGeometry geometry(int position) {
      return block(position).get(row(bucket.item(position)));
    }

    private GeometryBlock block(int position) {
      return blocks[bucket.item(position) >>> GeometryBlock.ROW_BITS];
    }
  }

  /** The items that a bucket keeps, of how many. */
  private record Swept(IntList found, @Nullable IntList pairs, int size, long steps) {}

  private static int row(int item) {
    return item & (GeometryBlock.MOST_ROWS - 1);
  }
}
