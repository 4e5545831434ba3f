package org.lapwing.internal.io.geopackage;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fills an empty SQLite table by writing the pages of its B-tree, from the leaves up. That takes a
 * fraction of the time of inserting, and lets other threads make the {@link Records}. The table
 * must have no index. It stays empty until {@link #finish}.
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

  /** An interior page has room for this many children, even if each has a key of nine bytes. */
  private static final int FANOUT = (SIZE - INTERIOR_HEADER) / (Short.BYTES + Integer.BYTES + 9);

  /** A page, and the greatest key under it. */
  private record Child(int page, long key) {}

  private final PageFile file;
  private final int root;
  private final byte[] page = new byte[SIZE];
  private final ByteBuffer view = ByteBuffer.wrap(page);
  private List<Child> children = new ArrayList<>();
  private int cells;

  /** Where the cells begin. They fill the page from its end. */
  private int content = SIZE;

  private long lastKey;

  /** For a table that has just been created through this connection. */
  TablePages(PageFile file, Database database, String table) throws SQLException {
    this.file = file;
    String sql = "SELECT rootpage FROM sqlite_master WHERE type = 'table' AND name = ?";
    root = Math.toIntExact(database.number(sql, table));
  }

  /** Adds a row, whose key must be greater than the last. */
  void add(long key, byte[] record) {
    if (cells > 0 && key <= lastKey) {
      throw new IllegalArgumentException("Row " + key + " comes after row " + lastKey);
    }
    int local = localSize(record.length);
    boolean overflows = local < record.length;
    int size =
        Records.varintSize(record.length)
            + Records.varintSize(key)
            + local
            + (overflows ? Integer.BYTES : 0);
    if (content - size < LEAF_HEADER + Short.BYTES * (cells + 1)) {
      children.add(new Child(file.append(seal(LEAF, LEAF_HEADER)), lastKey));
    }
    int at = addCell(LEAF_HEADER, size);
    at = Records.putVarint(page, Records.putVarint(page, at, record.length), key);
    System.arraycopy(record, 0, page, at, local);
    if (overflows) {
      view.putInt(at + local, file.next());
      writeOverflow(record, local);
    }
    lastKey = key;
  }

  /** Writes the last leaf and the pages above the leaves. */
  void finish() {
    byte[] last = seal(LEAF, LEAF_HEADER);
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

  private void writeOverflow(byte[] record, int start) {
    for (int from = start; from < record.length; from += OVERFLOW) {
      int size = Math.min(OVERFLOW, record.length - from);
      int next = from + size < record.length ? PageFile.after(file.next()) : 0;
      file.append(ByteBuffer.allocate(SIZE).putInt(next).put(record, from, size).array());
    }
  }

  /** An interior page. Its last child has no cell, and is named in the header. */
  private byte[] above(List<Child> below) {
    for (Child child : below.subList(0, below.size() - 1)) {
      int at = addCell(INTERIOR_HEADER, Integer.BYTES + Records.varintSize(child.key));
      view.putInt(at, child.page);
      Records.putVarint(page, at + Integer.BYTES, child.key);
    }
    view.putInt(LEAF_HEADER, below.get(below.size() - 1).page);
    return seal(INTERIOR, INTERIOR_HEADER);
  }

  /** Returns where the cell goes. */
  private int addCell(int header, int size) {
    content -= size;
    view.putShort(header + Short.BYTES * cells++, (short) content);
    return content;
  }

  /** Completes the page, which is valid until the next cell is added. */
  private byte[] seal(byte type, int header) {
    view.put(0, type).putShort(3, (short) cells).putShort(5, (short) content);
    Arrays.fill(page, header + Short.BYTES * cells, content, (byte) 0);
    cells = 0;
    content = SIZE;
    return page;
  }
}
