package org.lapwing.internal.index.colour;

import java.util.Comparator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.index.core.Steps;

/**
 * An editable set of intervals with keys, which finds the entries in a range of keys whose
 * intervals hold a value. It can keep its earlier versions.
 *
 * <p>It replaces McCreight's balanced priority search tree with a treap (Seidel and Aragon, 1996)
 * in which each node stores the extreme ends below it. An edit takes O(log n) expected time. A
 * query takes O((k + 1) log n), if all intervals that miss the value lie on the same side of it.
 * Versions share nodes by path copying, at O(log n) space per edit, where Driscoll et al. need
 * O(1).
 */
final class Treap {
  /** The size of a node together with its entry. */
  static final int BYTES_PER_ENTRY = 96;

  private static final int BYTES_PER_NODE = 48;
  private static final Comparator<Entry> ORDER =
      (a, b) -> {
        if (a.group != b.group) {
          return Long.compare(a.group, b.group);
        }
        return a.key != b.key ? Double.compare(a.key, b.key) : Integer.compare(a.id, b.id);
      };

  private @Nullable Node root;
  private int version;
  private long bytesOfVersions;

  /** A closed interval. Entries are ordered, and told apart, by (group, key, id). */
  record Entry(long group, double key, int id, double low, double high) {
    /** An entry to search by, or one whose interval does not matter. */
    static Entry at(long group, double key, int id) {
      return new Entry(group, key, id, 0, 0);
    }
  }

  /** A node, which also stands for the version of which it is the root. */
  static final class Node {
    private final Entry entry;
    private final int version;
    private @Nullable Node left;
    private @Nullable Node right;
    private int size;
    private double low;
    private double high;

    private Node(Entry entry, int version) {
      this.entry = entry;
      this.version = version;
    }
  }

  /** Adds an entry that is not there. */
  void add(Entry entry) {
    bytesOfVersions += BYTES_PER_ENTRY;
    root = add(root, entry);
  }

  /** Removes the entry with the same group, key and id, which must be there. */
  void remove(Entry entry) {
    root = remove(root, entry);
  }

  /** Returns the current version. Later edits change it in place. */
  @Nullable Node current() {
    return root;
  }

  /** Returns the current version, and protects it from later edits. */
  @Nullable Node freeze() {
    version++;
    return root;
  }

  /** The number of entries before this one. */
  int rank(Entry entry, Steps steps) {
    int rank = 0;
    for (Node node = root; node != null; steps.add(1)) {
      boolean before = ORDER.compare(node.entry, entry) < 0;
      rank += before ? size(node.left) + 1 : 0;
      node = before ? node.right : node.left;
    }
    return rank;
  }

  /** The nearest entry of the same group before (-1) or after (1) this one. */
  @Nullable Entry neighbour(Entry entry, int direction) {
    Entry nearest = null;
    for (Node node = root; node != null; ) {
      boolean beyond = direction * ORDER.compare(node.entry, entry) > 0;
      nearest = beyond ? node.entry : nearest;
      node = beyond == (direction > 0) ? node.left : node.right;
    }
    return nearest != null && nearest.group == entry.group ? nearest : null;
  }

  /** Reports a version's entries of one group, with keys in a closed range, that hold the value. */
  static void stab(
      @Nullable Node node,
      long group,
      double from,
      double to,
      double value,
      Consumer<Entry> sink,
      Steps steps) {
    if (node == null || node.low > value || node.high < value) {
      return;
    }
    steps.add(1);
    Entry entry = node.entry;
    boolean notBefore = entry.group == group ? entry.key >= from : entry.group > group;
    boolean notAfter = entry.group == group ? entry.key <= to : entry.group < group;
    if (notBefore) {
      stab(node.left, group, from, to, value, sink, steps);
    }
    if (notBefore && notAfter && entry.low <= value && value <= entry.high) {
      sink.accept(entry);
    }
    if (notAfter) {
      stab(node.right, group, from, to, value, sink, steps);
    }
  }

  int size() {
    return size(root);
  }

  long bytes() {
    return version == 0 ? (long) BYTES_PER_ENTRY * size() : bytesOfVersions;
  }

  private Node add(@Nullable Node node, Entry entry) {
    if (node == null) {
      return link(new Node(entry, version), null, null);
    }
    if (ORDER.compare(entry, node.entry) < 0) {
      Node child = add(node.left, entry);
      return priority(child) > priority(node)
          ? link(child, child.left, link(node, child.right, node.right))
          : link(node, child, node.right);
    }
    Node child = add(node.right, entry);
    return priority(child) > priority(node)
        ? link(child, link(node, node.left, child.left), child.right)
        : link(node, node.left, child);
  }

  private @Nullable Node remove(@Nullable Node node, Entry entry) {
    if (node == null) {
      throw new IllegalStateException(entry + " is not in the tree");
    }
    int side = ORDER.compare(entry, node.entry);
    if (side == 0) {
      return merge(node.left, node.right);
    }
    return side < 0
        ? link(node, remove(node.left, entry), node.right)
        : link(node, node.left, remove(node.right, entry));
  }

  private @Nullable Node merge(@Nullable Node left, @Nullable Node right) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    return priority(left) > priority(right)
        ? link(left, left.left, merge(left.right, right))
        : link(right, merge(left, right.left), right.right);
  }

  /** Gives a node these children, and returns it. A node of a frozen version is copied first. */
  private Node link(Node node, @Nullable Node left, @Nullable Node right) {
    Node linked = node;
    if (node.version != version) {
      linked = new Node(node.entry, version);
      bytesOfVersions += BYTES_PER_NODE;
    }
    linked.left = left;
    linked.right = right;
    linked.size = 1;
    linked.low = node.entry.low;
    linked.high = node.entry.high;
    absorb(linked, left);
    absorb(linked, right);
    return linked;
  }

  private static void absorb(Node node, @Nullable Node child) {
    if (child != null) {
      node.size += child.size;
      node.low = Math.min(node.low, child.low);
      node.high = Math.max(node.high, child.high);
    }
  }

  /** The priority is a hash, so that the tree's shape depends only on its entries. */
  private static long priority(Node node) {
    long bits = Double.doubleToRawLongBits(node.entry.key) + 0x9E3779B97F4A7C15L * node.entry.id;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  private static int size(@Nullable Node node) {
    return node == null ? 0 : node.size;
  }
}
