package org.lapwing.internal.format;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * One layer, open for reading. Many threads may each run cursors of their own. Between cursors a
 * table holds no lock. Whatever cannot be read throws a {@code LapwingException}.
 */
public interface Table extends AutoCloseable {
  Schema schema();

  /** How messages name this layer, such as {@code parks.gpkg (layer roads)}. */
  String label();

  /** The name of the geometry column, for filters. */
  String geometryColumn();

  /** The name of the column that holds the feature id, where the format shows it as one. */
  @Nullable String idColumn();

  /** The files whose bytes make up the layer; none if it does not come from files. */
  List<Path> files();

  /** About how many features there are, cheaply, for progress. */
  long estimatedSize();

  /** A box around the features, from the file's header or index where that can be trusted. */
  Envelope bounds();

  /**
   * The features in ascending order of id.
   *
   * @param window if given, the cursor may pass over features whose boxes miss this closed box, and
   *     those without geometry
   * @param fields the positions in the schema of the attributes to read
   */
  Rows scan(@Nullable Envelope window, int[] fields);

  /** The features with these ids, which are ascending, distinct and came from a scan. */
  Rows fetch(long[] ids, int[] fields);

  /** What the user should know about the way that the layer has been read so far. */
  List<String> warnings();

  @Override
  void close();
}
