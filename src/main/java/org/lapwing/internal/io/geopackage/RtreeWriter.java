package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Bulk-loads a new SQLite R-tree by writing its nodes into its three backing tables. Nodes are
 * packed by sort-tile-recursive (Leutenegger, Lopez and Edgington 1997).
 *
 * <p>Leaves are packed a run of entries at a time, and the upper levels over all leaves. So memory
 * is that of one run plus one box for each leaf. The price is that leaves of different runs may
 * overlap: a search visits a few more leaves for each run.
 */
final class RtreeWriter {
  /** A node is its depth (in the root only), its count, and entries of an id and four floats. */
  static final int NODE_HEADER_BYTES = 4;

  static final int ENTRY_BYTES = 24;

  /** The most that SQLite puts in a node. */
  private static final int FANOUT = 51;

  static final int RUN = FANOUT * 20_000;
  static final int NODE_BYTES = NODE_HEADER_BYTES + FANOUT * ENTRY_BYTES;
  static final int ROOT = 1;

  private final RtreeTables tables;
  private final int run;
  private final Work work;
  private final Level leaves = new Level();
  private Level features = new Level();
  private long nextNode = ROOT + 1;
  private byte[] root = new byte[NODE_BYTES];

  /** Fills an empty tree, from runs of {@code run} entries. */
  RtreeWriter(RtreeTables tables, int run, Work work) {
    this.work = work;
    this.tables = tables;
    this.run = run;
  }

  static String name(String table, String geometryColumn) {
    return "rtree_" + table + "_" + geometryColumn;
  }

  void add(long id, Envelope box) throws SQLException {
    if (features.size == run) {
      pack(features, tables.leaves(), leaves);
      features.size = 0;
    }
    features.add(
        id, down(box.getMinX()), up(box.getMaxX()), down(box.getMinY()), up(box.getMaxY()));
  }

  /** Writes all but the root. */
  void finish() throws SQLException {
    Level level = features;
    RtreeTables.Sink owners = tables.leaves();
    int depth = 0;
    while (level.size > FANOUT || (depth == 0 && leaves.size > 0)) {
      Level above = depth == 0 ? leaves : new Level();
      pack(level, owners, above);
      level = above;
      owners = tables.parents();
      depth++;
    }
    for (int i = 0; i < level.size; i++) {
      owners.add(level.ids[i], owners.prepare(ROOT));
    }
    root = new Node(level, level.sorted(0), depth).bytes;
    tables.nodes().finish();
    tables.leaves().finish();
    tables.parents().finish();
    features = new Level();
  }

  /** The last step, which puts the root into the tree of this name. */
  void writeRoot(Database database, String name) throws SQLException {
    database.execute(
        "UPDATE " + Database.quote(name + "_node") + " SET data = ? WHERE nodeno = ?", root, ROOT);
  }

  /** Writes nodes for the entries of a level, and adds those nodes to the level above. */
  private void pack(Level level, RtreeTables.Sink owners, Level above) throws SQLException {
    int slab = FANOUT * (int) Math.ceil(Math.sqrt((double) level.size / FANOUT));
    int[] byX = level.sorted(0);
    int[] owner = new int[level.size];
    List<Node> nodes = new ArrayList<>();
    try (Pipeline<List<Node>> slabs = work.pipeline(nodes::addAll)) {
      for (int from = 0; from < byX.length; from += slab) {
        int[] inSlab = Arrays.copyOfRange(byX, from, Math.min(byX.length, from + slab));
        int before = from / FANOUT;
        slabs.submit(() -> packSlab(level, inSlab, before, owner));
      }
      slabs.finish();
    }
    Object[] ids = new Object[nodes.size()];
    for (int at = 0; at < ids.length; at++, nextNode++) {
      Node node = nodes.get(at);
      tables.nodes().add(nextNode, tables.nodes().prepare(node.bytes));
      above.add(nextNode, node.minX, node.maxX, node.minY, node.maxY);
      ids[at] = owners.prepare(nextNode);
    }
    for (int i = 0; i < level.size; i++) {
      owners.add(level.ids[i], ids[owner[i]]);
    }
  }

  /**
   * Notes the owner of each entry: its node's position, if so many nodes come before the slab's.
   */
  private static List<Node> packSlab(Level level, int[] entries, int before, int[] owner) {
    List<Node> nodes = new ArrayList<>();
    Level slab = level.select(entries);
    int[] byY = slab.sorted(2);
    for (int first = 0; first < byY.length; first += FANOUT) {
      int[] members = Arrays.copyOfRange(byY, first, Math.min(byY.length, first + FANOUT));
      int position = before + nodes.size();
      for (int member : members) {
        owner[entries[member]] = position;
      }
      nodes.add(new Node(slab, members, 0));
    }
    return nodes;
  }

  /** A node as it is stored, and the box around its members. */
  private static final class Node {
    final byte[] bytes = new byte[NODE_BYTES];
    float minX = Float.POSITIVE_INFINITY;
    float maxX = Float.NEGATIVE_INFINITY;
    float minY = minX;
    float maxY = maxX;

    Node(Level level, int[] members, int depth) {
      int at = Records.putInt(bytes, 0, depth << Short.SIZE | members.length);
      float[] boxes = level.boxes;
      for (int member : members) {
        at = Records.putInt(bytes, at, (int) (level.ids[member] >> Integer.SIZE));
        at = Records.putInt(bytes, at, (int) level.ids[member]);
        for (int side = 0; side < 4; side++) {
          at = Records.putInt(bytes, at, Float.floatToRawIntBits(boxes[4 * member + side]));
        }
        minX = Math.min(minX, boxes[4 * member]);
        maxX = Math.max(maxX, boxes[4 * member + 1]);
        minY = Math.min(minY, boxes[4 * member + 2]);
        maxY = Math.max(maxY, boxes[4 * member + 3]);
      }
    }
  }

  private static float down(double value) {
    float near = (float) value;
    return near > value ? Math.nextDown(near) : near;
  }

  private static float up(double value) {
    return -down(-value);
  }

  /** Ids, and their boxes as least x, greatest x, least y and greatest y. */
  private static final class Level {
    private long[] ids = new long[64];
    private float[] boxes = new float[4 * 64];
    private int size;

    void add(long id, float minX, float maxX, float minY, float maxY) {
      if (size == ids.length) {
        ids = Arrays.copyOf(ids, 2 * size);
        boxes = Arrays.copyOf(boxes, 8 * size);
      }
      ids[size] = id;
      boxes[4 * size] = minX;
      boxes[4 * size + 1] = maxX;
      boxes[4 * size + 2] = minY;
      boxes[4 * size + 3] = maxY;
      size++;
    }

    /**
     * The entries by their centres, with ties in their own order. A radix sort, a byte at a time.
     */
    int[] sorted(int side) {
      long[] keyed = new long[size];
      for (int i = 0; i < keyed.length; i++) {
        // With these bits flipped, floats are in the order of unsigned integers.
        int bits = Float.floatToRawIntBits(centre(i, side) + 0f);
        keyed[i] = (long) (bits ^ (bits >> 31 | Integer.MIN_VALUE)) << Integer.SIZE | i;
      }
      long[] spare = new long[keyed.length];
      for (int shift = Integer.SIZE; shift < Long.SIZE; shift += 2 * Byte.SIZE) {
        distribute(keyed, spare, shift);
        distribute(spare, keyed, shift + Byte.SIZE);
      }
      int[] sorted = new int[keyed.length];
      for (int i = 0; i < sorted.length; i++) {
        sorted[i] = (int) keyed[i];
      }
      return sorted;
    }

    /** A copy of some entries, which then lie together in the cache. */
    Level select(int[] entries) {
      Level some = new Level();
      some.size = entries.length;
      some.ids = new long[entries.length];
      some.boxes = new float[4 * entries.length];
      for (int i = 0; i < entries.length; i++) {
        some.ids[i] = ids[entries[i]];
        System.arraycopy(boxes, 4 * entries[i], some.boxes, 4 * i, 4);
      }
      return some;
    }

    private static void distribute(long[] from, long[] to, int shift) {
      int[] starts = new int[257];
      for (long key : from) {
        starts[(int) (key >>> shift & 0xff) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (long key : from) {
        to[starts[(int) (key >>> shift & 0xff)]++] = key;
      }
    }

    private float centre(int entry, int side) {
      float centre = boxes[4 * entry + side] / 2 + boxes[4 * entry + side + 1] / 2;
      return Float.isNaN(centre) ? 0 : centre;
    }
  }
}
