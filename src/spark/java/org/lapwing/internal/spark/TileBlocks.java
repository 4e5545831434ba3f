package org.lapwing.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.SortedSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Envelope;
import scala.Tuple2;

/**
 * Sorts the rows of one partition into blocks of bytes by tile, so that Spark shuffles a few large
 * records.
 */
final class TileBlocks implements Iterator<Tuple2<Integer, byte[]>> {
  /** Rows are gathered until they have this weight, which is some tens of megabytes. */
  private static final double MOST_HELD = 100_000;

  /**
   * A feature in a tile.
   *
   * @param home whether this is the one tile that counts it, and lists its problem
   * @param copied whether it is in other tiles too
   */
  record Member(int layer, RawFeature feature, boolean home, boolean copied) {}

  private final PlacedRows placed;
  private final int layer;
  private final Tiling tiling;
  private final int tileOfPlaceless;
  private Iterator<Map.Entry<Integer, List<Member>>> ready = Collections.emptyIterator();

  TileBlocks(PlacedRows placed, int layer, Tiling tiling, int partition) {
    this.placed = placed;
    this.layer = layer;
    this.tiling = tiling;
    tileOfPlaceless = partition % tiling.count();
  }

  @Override
  public boolean hasNext() {
    if (!ready.hasNext()) {
      ready = gather().entrySet().iterator();
    }
    return ready.hasNext();
  }

  private Map<Integer, List<Member>> gather() {
    Map<Integer, List<Member>> byTile = new HashMap<>();
    SortedSet<Integer> tiles = new TreeSet<>();
    for (double held = 0; held < MOST_HELD && placed.rows.next(); tiles.clear()) {
      List<Envelope> boxes = placed.passes() ? placed.boxes() : null;
      if (boxes != null) {
        RawFeature feature = placed.rows.feature();
        boxes.forEach(box -> tiling.meeting(box, tiles));
        if (tiles.isEmpty()) {
          tiles.add(tileOfPlaceless);
        }
        for (int tile : tiles) {
          byTile
              .computeIfAbsent(tile, key -> new ArrayList<>())
              .add(new Member(layer, feature, tile == tiles.first(), tiles.size() > 1));
        }
        held += feature.weight() + tiles.size() - 1;
      }
    }
    return byTile;
  }

  @Override
  public Tuple2<Integer, byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Map.Entry<Integer, List<Member>> block = ready.next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      for (Member member : block.getValue()) {
        out.write(member.layer);
        out.writeBoolean(member.home);
        out.writeBoolean(member.copied);
        member.feature.writeTo(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Tuple2<>(block.getKey(), bytes.toByteArray());
  }

  /** The members of a tile's blocks, by layer and then in the order of that layer. */
  static List<Member> members(Iterator<Tuple2<Integer, byte[]>> blocks)
      throws IOException, ClassNotFoundException {
    List<Member> members = new ArrayList<>();
    while (blocks.hasNext()) {
      ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(blocks.next()._2()));
      for (int layer = in.read(); layer >= 0; layer = in.read()) {
        boolean home = in.readBoolean();
        boolean copied = in.readBoolean();
        members.add(new Member(layer, RawFeature.readFrom(in), home, copied));
      }
    }
    members.sort(
        Comparator.comparingInt(Member::layer).thenComparingLong(member -> member.feature.fid()));
    return members;
  }
}
