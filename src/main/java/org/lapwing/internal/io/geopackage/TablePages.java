package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fills an empty SQLite table by writing the pages of its B-tree, from the leaves up. That takes a
 * fraction of the time of inserting, and lets other threads make the {@link Records}. Here rows are
 * only dealt out to pages, whose bytes any thread lays out later. The table must have no index. It
 * stays empty until {@link #finish}.
 */
final class TablePages {
  private static final byte LEAF = 13;
  private static final byte INTERIOR = 5;
  private static final int LEAF_HEADER = 8;
  private static final int INTERIOR_HEADER = 12;
  private static final int SIZE = PageFile.PAGE_BYTES;

  // How much of a record stays in its leaf, by the file format's rule. The rest overflows.
  private static final int MOST_LOCAL = SIZE - 35;
  private static final int LEAST_LOCAL = (SIZE - 12) * 32 / 255 - 23;
  private static final int OVERFLOW = SIZE - Integer.BYTES;

  /** The least that a row takes is its pointer, its size, its key and two bytes of its record. */
  private static final int MOST_CELLS = SIZE / (Short.BYTES + 4);

  /** An interior page has room for this many children, even if each has a key of nine bytes. */
  private static final int FANOUT = (SIZE - INTERIOR_HEADER) / (Short.BYTES + Integer.BYTES + 9);

  /** A page, and the greatest key under it. */
  private record Child(int page, long key) {}

  private final PageFile file;
  private final int root;
  private List<Child> children = new ArrayList<>();
  private long lastKey;

  // The rows of the open leaf, the whole size and first overflow page of each, and the bytes that
  // are left.
  private final long[] keys = new long[MOST_CELLS];
  private final byte[][] records = new byte[MOST_CELLS][];
  private final int[] sizes = new int[MOST_CELLS];
  private final int[] overflows = new int[MOST_CELLS];
  private int cells;
  private int room = SIZE - LEAF_HEADER;

  /** For a table that has just been created through this connection. */
  TablePages(PageFile file, Database database, String table) throws SQLException {
    this.file = file;
    String sql = "SELECT rootpage FROM sqlite_master WHERE type = 'table' AND name = ?";
    root = Math.toIntExact(database.number(sql, table));
  }

  /** Adds a row, whose key must be greater than the last. The record must never change. */
  void add(long key, byte[] record) {
    if (cells > 0 && key <= lastKey) {
      throw new IllegalArgumentException("Row " + key + " comes after row " + lastKey);
    }
    int local = localSize(record.length);
    int size = Short.BYTES + cellSize(key, record.length, local);
    if (size > room) {
      children.add(new Child(file.append(leaf()), lastKey));
    }
    room -= size;
    keys[cells] = key;
    sizes[cells] = record.length;
    // A leaf may stay open for long, so it keeps only its own part of a large record.
    records[cells] = local < record.length ? Arrays.copyOf(record, local) : record;
    overflows[cells++] = local < record.length ? overflow(record, local) : 0;
    lastKey = key;
  }

  /** Writes the last leaf and the pages above the leaves. */
  void finish() {
    PageFile.Page last = leaf();
    while (!children.isEmpty()) {
      List<Child> level = children;
      level.add(new Child(file.append(last), lastKey));
      children = new ArrayList<>();
      // The children are dealt out evenly, since a page may not have just one.
      int parents = (level.size() + FANOUT - 1) / FANOUT;
      int from = 0;
      for (long parent = 1; parent < parents; parent++) {
        int to = (int) (level.size() * parent / parents);
        children.add(new Child(file.append(above(level.subList(from, to))), level.get(to - 1).key));
        from = to;
      }
      last = above(level.subList(from, level.size()));
    }
    file.replace(root, last);
  }

  private static int localSize(int size) {
    if (size <= MOST_LOCAL) {
      return size;
    }
    int rest = LEAST_LOCAL + (size - LEAST_LOCAL) % OVERFLOW;
    return rest <= MOST_LOCAL ? rest : LEAST_LOCAL;
  }

  private static int cellSize(long key, int size, int local) {
    return Records.varintSize(size)
        + Records.varintSize(key)
        + (local < size ? local + Integer.BYTES : local);
  }

  /** Adds the pages for the rest of a record, and returns the first. */
  private int overflow(byte[] record, int local) {
    int first = file.next();
    for (int done = local; done < record.length; done += OVERFLOW) {
      int from = done;
      int size = Math.min(OVERFLOW, record.length - from);
      int next = from + size < record.length ? PageFile.after(file.next()) : 0;
      file.append(
          (into, at) -> System.arraycopy(record, from, into, Records.putInt(into, at, next), size));
    }
    return first;
  }

  /** Closes the open leaf. */
  private Leaf leaf() {
    Leaf leaf = new Leaf(this);
    cells = 0;
    room = SIZE - LEAF_HEADER;
    return leaf;
  }

  /** An interior page. Its last child has no cell, and is named in the header. */
  private static PageFile.Page above(List<Child> below) {
    return (into, start) -> {
      int count = below.size() - 1;
      int content = SIZE;
      for (int cell = 0; cell < count; cell++) {
        Child child = below.get(cell);
        content -= Integer.BYTES + Records.varintSize(child.key);
        Records.putNumber(into, start + INTERIOR_HEADER + Short.BYTES * cell, content, Short.BYTES);
        int at = Records.putInt(into, start + content, child.page);
        Records.putVarint(into, at, child.key);
      }
      Records.putInt(into, start + LEAF_HEADER, below.get(count).page);
      putHeader(into, start, INTERIOR, count, content);
    };
  }

  /**
   * @param content where the cells begin, which fill the page from its end
   */
  private static void putHeader(byte[] into, int start, byte type, int count, int content) {
    into[start] = type;
    Records.putInt(into, start + 3, count << Short.SIZE | content);
  }

  private static final class Leaf implements PageFile.Page {
    private final long[] keys;
    private final byte[][] records;
    private final int[] sizes;
    private final int[] overflows;

    Leaf(TablePages open) {
      keys = Arrays.copyOf(open.keys, open.cells);
      records = Arrays.copyOf(open.records, open.cells);
      sizes = Arrays.copyOf(open.sizes, open.cells);
      overflows = Arrays.copyOf(open.overflows, open.cells);
    }

    @Override
    public void layOut(byte[] into, int start) {
      int content = SIZE;
      for (int cell = 0; cell < keys.length; cell++) {
        int local = records[cell].length;
        content -= cellSize(keys[cell], sizes[cell], local);
        Records.putNumber(into, start + LEAF_HEADER + Short.BYTES * cell, content, Short.BYTES);
        int at = Records.putVarint(into, start + content, sizes[cell]);
        at = Records.putVarint(into, at, keys[cell]);
        System.arraycopy(records[cell], 0, into, at, local);
        if (local < sizes[cell]) {
          Records.putInt(into, at + local, overflows[cell]);
        }
      }
      putHeader(into, start, LEAF, keys.length, content);
    }
  }
}
