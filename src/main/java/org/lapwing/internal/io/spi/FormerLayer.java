package org.lapwing.internal.io.spi;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An existing layer that has the name of one of a {@link Destination}'s layers.
 *
 * @param files the layer's files, its own first; for a table, the GeoPackage that holds it
 * @param tables the table's name and those of the views that show it; none if it is no table
 * @param columns the names of its fields: null unless it is stored as Lapwing stores a layer, and
 *     empty if its files do not tell
 * @param written when it was last changed. The layers of one commit have the same text.
 */
public record FormerLayer(
    String name,
    List<Path> files,
    List<String> tables,
    @Nullable List<String> columns,
    String written) {
  public Path file() {
    return files.get(0);
  }

  /** Whether it is one layer among others of its file. */
  public boolean isTable() {
    return !tables.isEmpty();
  }
}
