package org.lapwing.internal.io.spi;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.Message;
import org.lapwing.text.SpanSpelling;
import org.locationtech.jts.geom.Envelope;

/**
 * One layer, open for reading. Many threads may each run cursors of their own. Outside a cursor and
 * a {@link Snapshot}, a table holds no lock. Whatever cannot be read throws a {@code
 * LapwingException}.
 */
public interface Table extends AutoCloseable {
  Schema schema();

  /** How messages name this layer, such as {@code parks.gpkg (layer roads)}. */
  String label();

  /** The name of the geometry column, for filters. By default it is GeoTools's usual one. */
  default String geometryColumn() {
    return schema().unusedName("the_geom");
  }

  /** The name of the column that holds the feature id, where the format shows it as one. */
  default @Nullable String idColumn() {
    return null;
  }

  /** The field that GDAL shows as the id although its values repeat. It is the default id field. */
  default @Nullable String shownIdField() {
    return null;
  }

  /** The files whose bytes make up the layer; none if it does not come from files. */
  List<Path> files();

  /** The database that holds the layer, if one does. */
  default @Nullable DatabasePath database() {
    return null;
  }

  /** About how many features there are, cheaply, for progress. */
  long estimatedSize();

  /** A box around the features, whatever the file's header says. It may take a pass. */
  Envelope bounds();

  /**
   * The features in ascending order of id.
   *
   * @param window if given, the cursor may pass over features whose boxes miss this closed box, and
   *     those without geometry; it yields an unreadable one that may lie in the box
   * @param fields the positions in the schema of the attributes to read
   */
  Rows scan(@Nullable Envelope window, int[] fields);

  /**
   * A {@link #scan} as between 1 and {@code n} open cursors over consecutive ranges of ids. They
   * all see the same state of the layer, which is that of this thread's {@link Snapshot} if it has
   * one. Each may be handed to another thread, some may be empty, and the caller closes them all.
   */
  default List<Rows> splits(int n, @Nullable Envelope window, int[] fields) {
    return List.of(scan(window, fields));
  }

  /**
   * The features with these ids, which are ascending and distinct. In a database they must have
   * come from a scan. A file passes over an id that no feature has.
   */
  Rows fetch(long[] ids, int[] fields);

  /**
   * A {@link #fetch} as between 1 and {@code n} cursors, like those of {@link #splits}. Of k
   * cursors, the i-th begins at position {@code ids.length * i / k} of the ids.
   */
  default List<Rows> fetchSplits(int n, long[] ids, int[] fields) {
    return List.of(fetch(ids, fields));
  }

  /**
   * The layer as it is now, for an index that outlives its question. Its cursors fail once the
   * layer's data has changed. It needs no closing of its own.
   */
  default Table pinned() {
    return this;
  }

  /**
   * Null unless it holds only some rows of a layer that has been checked as a whole, and has the
   * {@link #bounds} of that layer. It then gives the layer's spelling of each span.
   */
  default @Nullable List<SpanSpelling> spellingsOfWhole() {
    return null;
  }

  /** Whether its {@link #files} no longer hold what its cursors read. */
  default boolean isOutdated() {
    return false;
  }

  /** Refuses a filter whose letters do not exist in the encoding that was guessed for the table. */
  default void requireSpelling(String typed) {}

  /** What the user should know about the way that the layer has been read so far. */
  default List<Message> warnings() {
    return List.of();
  }

  @Override
  default void close() {}
}
