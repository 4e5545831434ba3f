package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.List;

/**
 * The three tables behind a new SQLite R-tree. Each takes its rows in the order of their keys.
 *
 * @param nodes the bytes of each node but the root
 * @param leaves the leaf that holds each feature
 * @param parents the parent of each node
 */
record RtreeTables(Sink nodes, Sink leaves, Sink parents) {
  /** A table of a key and a value. */
  interface Sink {
    /** A value in the form that {@link #add} takes, for any number of rows. */
    default Object prepare(Object value) {
      return value;
    }

    void add(long key, Object prepared) throws SQLException;

    void finish() throws SQLException;
  }

  /** For a tree in any file. */
  static RtreeTables inserted(Database database, String tree) {
    return new RtreeTables(
        new Inserted(new BatchInsert(database, tree + "_node", 2)),
        new Inserted(new BatchInsert(database, tree + "_rowid", 2)),
        new Inserted(new BatchInsert(database, tree + "_parent", 2)));
  }

  /** For a tree that has just been created in a new file. */
  static RtreeTables paged(PageFile file, Database database, String tree) throws SQLException {
    Records records = new Records(List.of(""));
    Paged nodes = new Paged(new TablePages(file, database, tree + "_node"), records);
    // The root has the first key but is known last, so this keeps its place.
    nodes.add(RtreeWriter.ROOT, nodes.prepare(new byte[RtreeWriter.NODE_BYTES]));
    return new RtreeTables(
        nodes,
        new Paged(new TablePages(file, database, tree + "_rowid"), records),
        new Paged(new TablePages(file, database, tree + "_parent"), records));
  }

  private record Inserted(BatchInsert rows) implements Sink {
    @Override
    public void add(long key, Object prepared) throws SQLException {
      rows.add(key).add(prepared);
    }

    @Override
    public void finish() throws SQLException {
      rows.flush();
    }
  }

  private record Paged(TablePages pages, Records records) implements Sink {
    @Override
    public Object prepare(Object value) {
      return records.set(0, value).encode();
    }

    @Override
    public void add(long key, Object prepared) {
      pages.add(key, (byte[]) prepared);
    }

    @Override
    public void finish() {
      pages.finish();
    }
  }
}
