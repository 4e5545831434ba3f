package org.lapwing.internal.io.flatgeobuf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordFile;
import org.locationtech.jts.geom.Envelope;

/**
 * The index of a FlatGeobuf file: a full R-tree, stored level by level from the root. A node is a
 * box and a number. Leaf n has the offset of feature n, and any other node the position of its
 * first child. A search reads only the nodes that it visits.
 */
final class PackedRtree {
  private static final int NODE_BYTES = 40;
  private static final int BOX_BYTES = 32;

  private final long start;
  private final int nodeSize;

  /** The number of nodes on each level, from the leaves up. */
  private final int[] sizes;

  /** The position of each level's first node. */
  private final long[] firsts;

  /** The layout for at least one feature, at a place in the file. */
  PackedRtree(long start, int features, int nodeSize) {
    this.start = start;
    this.nodeSize = nodeSize;
    IntList levels = new IntList();
    levels.add(features);
    do {
      levels.add((levels.get(levels.size() - 1) - 1) / nodeSize + 1);
    } while (levels.get(levels.size() - 1) > 1);
    sizes = levels.toArray();
    firsts = new long[sizes.length];
    for (int level = sizes.length - 2; level >= 0; level--) {
      firsts[level] = firsts[level + 1] + sizes[level + 1];
    }
  }

  /** Where the index ends, and the features start. */
  long end() {
    return place(0, sizes[0]);
  }

  private long place(int level, long node) {
    return start + NODE_BYTES * (firsts[level] + node);
  }

  /** Where a feature starts in the file. */
  long startOf(int feature, FileWindow in) {
    return end() + in.slice(place(0, feature) + BOX_BYTES, Long.BYTES).getLong();
  }

  /** The root's box, which is checked against those below it. */
  Envelope bounds(RecordFile file) {
    return new Search(file, new Envelope()).run();
  }

  /** The features whose boxes meet the window, in ascending order. */
  int[] within(Envelope window, RecordFile file) {
    Search search = new Search(file, window);
    search.run();
    return search.found.toArray();
  }

  /** Goes down level by level, so that the file is read forwards. */
  private final class Search {
    private final RecordFile file;
    private final Envelope window;
    private final IntList found = new IntList();

    Search(RecordFile file, Envelope window) {
      this.file = file;
      this.window = window;
    }

    Envelope run() {
      try (FileWindow parents = new FileWindow(file);
          FileWindow children = new FileWindow(file)) {
        found.add(0);
        for (int level = sizes.length - 1; level > 0; level--) {
          int[] nodes = found.toArray();
          found.clear();
          for (int node : nodes) {
            visit(
                box(parents.slice(place(level, node), BOX_BYTES), 0),
                level - 1,
                node * nodeSize,
                children);
          }
        }
        return box(parents.slice(start, BOX_BYTES), 0);
      }
    }

    private void visit(Envelope parent, int level, int first, FileWindow in) {
      int count = Math.min(nodeSize, sizes[level] - first);
      ByteBuffer nodes = in.slice(place(level, first), (long) NODE_BYTES * count);
      Envelope all = new Envelope();
      for (int n = 0; n < count; n++) {
        Envelope child = box(nodes, NODE_BYTES * n);
        all.expandToInclude(child);
        if (child.intersects(window)) {
          found.add(first + n);
        }
      }
      if (!all.isNull() && !parent.covers(all)) {
        throw file.damaged("the boxes in its index do not fit together");
      }
    }
  }

  private static Envelope box(ByteBuffer nodes, int at) {
    double minX = nodes.getDouble(at);
    double minY = nodes.getDouble(at + 8);
    double maxX = nodes.getDouble(at + 16);
    double maxY = nodes.getDouble(at + 24);
    return minX <= maxX && minY <= maxY ? new Envelope(minX, maxX, minY, maxY) : new Envelope();
  }

  /** An empty box is written inside out, so that it meets no window. */
  static void putBox(ByteBuffer out, int at, Envelope box) {
    double far = Double.POSITIVE_INFINITY;
    out.putDouble(at, box.isNull() ? far : box.getMinX())
        .putDouble(at + 8, box.isNull() ? far : box.getMinY())
        .putDouble(at + 16, box.isNull() ? -far : box.getMaxX())
        .putDouble(at + 24, box.isNull() ? -far : box.getMaxY());
  }

  /**
   * Writes the index as the features come. It holds one unfinished node's children on each level.
   */
  final class Filler {
    private final FileChannel out;
    private final ByteBuffer[] waiting = new ByteBuffer[sizes.length];
    private final Envelope[] around = new Envelope[sizes.length];
    private final int[] added = new int[sizes.length];

    Filler(FileChannel out) {
      this.out = out;
      Arrays.setAll(
          waiting,
          level -> ByteBuffer.allocate(NODE_BYTES * nodeSize).order(ByteOrder.LITTLE_ENDIAN));
      Arrays.setAll(around, level -> new Envelope());
    }

    /** Adds the next feature, by its offset from the first. */
    void add(Envelope box, long offset) throws IOException {
      add(0, box, offset);
    }

    private void add(int level, Envelope box, long number) throws IOException {
      ByteBuffer nodes = waiting[level];
      putBox(nodes, nodes.position(), box);
      nodes.position(nodes.position() + BOX_BYTES).putLong(number);
      around[level].expandToInclude(box);
      if (++added[level] < sizes[level] && nodes.hasRemaining()) {
        return;
      }
      int first = added[level] - nodes.position() / NODE_BYTES;
      for (nodes.flip(); nodes.hasRemaining(); ) {
        out.write(nodes, place(level, first) + nodes.position());
      }
      nodes.clear();
      if (level + 1 < sizes.length) {
        add(level + 1, around[level], firsts[level] + first);
      }
      around[level].setToNull();
    }
  }
}
