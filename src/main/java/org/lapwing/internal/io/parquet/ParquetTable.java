package org.lapwing.internal.io.parquet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.WkbRow;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/**
 * An open file or folder. It holds the footers; each cursor opens the files anew, and fails if they
 * have changed. Ids count the rows from 0 through all parts.
 */
final class ParquetTable implements Table {
  private final Path path;
  private final String label;
  private final List<Path> files;
  private final List<Part> parts = new ArrayList<>();
  private final List<Stretch> groups = new ArrayList<>();
  private final List<Message> warnings = new CopyOnWriteArrayList<>();
  private final Schema schema;

  /** The boxes of row groups, as the footers state them or a pass has found them. */
  private final Map<Stretch, Envelope> boxes = new ConcurrentHashMap<>();

  private final Object arcLock = new Object();
  private volatile @Nullable Envelope bounds;
  private @Nullable ArcNodes arcs;

  /**
   * @param geometry the column that the user named; null for the primary one
   */
  ParquetTable(Path path, String label, @Nullable String geometry) {
    this.path = path;
    this.label = label;
    boolean isFolder = Files.isDirectory(path);
    PartFolder folder =
        isFolder ? PartFolder.list(path, label) : new PartFolder(List.of(path), List.of());
    files = folder.parts();
    if (!folder.others().isEmpty()) {
      warnings.add(
          Message.of(
              "%s: files that are not Parquet, such as %s, are left out.",
              label, path.relativize(folder.others().get(0))));
    }
    for (Path file : files) {
      Path relative = path.relativize(file);
      parts.add(
          new Part(
              new ParquetFile(file, isFolder ? file.toString() : label),
              geometry,
              PartFolder.partitions(relative)));
    }
    // Spark writes parts without rows, which may lack the metadata of the others.
    List<Part> filled = parts.stream().filter(part -> part.file.rows() > 0).toList();
    String name =
        isFolder
            ? String.valueOf(path.toAbsolutePath().normalize().getFileName())
            : FileNames.stem(path);
    schema =
        MergedColumns.schema(
            name.replaceFirst("(?i)\\.(geo)?parquet$", ""),
            filled.isEmpty() ? parts : filled,
            warnings::add);
    filled.forEach(this::addGroups);
    if (filled.stream().anyMatch(part -> part.geo != null && part.geo.spherical())) {
      warnings.add(
          Message.of(
              "%s: its edges are great circles, and are read as short segments within 0.25 mm of them.",
              label));
    }
  }

  private void addGroups(Part part) {
    for (int group = 0; group < part.file.rowGroups(); group++) {
      long first = estimatedSize();
      Stretch rows = new Stretch(part, group, first, first, first + part.file.rows(group));
      if (rows.size() > 0) {
        groups.add(rows);
        Optional.ofNullable(part.boxes.ofGroup(group)).ifPresent(box -> boxes.put(rows, box));
      }
    }
  }

  static Dataset dataset(Path path, String label, @Nullable String geometry) {
    ParquetTable table = new ParquetTable(path, label, geometry);
    List<String> names = List.of(table.schema.name());
    boolean spatial = table.schema.geometryType() != GeometryType.NONE;
    return new Dataset(
        label,
        spatial ? names : List.of(),
        spatial ? List.of() : names,
        name -> table.isOutdated() ? new ParquetTable(path, label, geometry) : table);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String geometryColumn() {
    GeoColumn geo = parts.get(0).geo;
    return schema.unusedName(geo == null ? "geometry" : geo.name());
  }

  @Override
  public @Nullable String shownIdField() {
    return MergedColumns.idField(parts);
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public long estimatedSize() {
    return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).to();
  }

  /**
   * The {@code bbox} of the metadata is not used, since tools that know no geometry copy it
   * unchanged. A row group without statistics takes a pass.
   */
  @Override
  public Envelope bounds() {
    Envelope all = bounds;
    if (all == null) {
      all = new Envelope();
      for (Stretch group : groups) {
        all.expandToInclude(Objects.requireNonNullElseGet(boxes.get(group), () -> measure(group)));
      }
      bounds = all;
    }
    return all.copy();
  }

  private Envelope measure(Stretch group) {
    Envelope readable = new Envelope();
    boolean whole = true;
    try (ParquetRows rows = new ParquetRows(this, List.of(group), null, null, new int[0])) {
      while (rows.next()) {
        Envelope box = rows.box();
        if (Double.isFinite(box.getWidth())) {
          readable.expandToInclude(box);
        } else {
          whole = false;
        }
      }
    }
    if (whole) {
      boxes.put(group, readable);
    }
    return readable;
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return splits(1, window, fields).get(0);
  }

  /**
   * A row group that is too large for one cursor is shared, since each passes over the pages of the
   * others.
   */
  @Override
  public List<Rows> splits(int n, @Nullable Envelope window, int[] fields) {
    List<Stretch> near =
        groups.stream()
            .filter(group -> window == null || boxes.getOrDefault(group, window).intersects(window))
            .toList();
    List<List<Stretch>> shares = Stretch.split(near, n);
    return Rows.openAll(n, i -> new ParquetRows(this, shares.get(i), null, window, fields));
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    return new ParquetRows(this, groups, ids, null, fields);
  }

  /**
   * GeoParquet allows no arcs, but well-known binary can hold them. The first one takes two passes.
   */
  ArcNodes arcs() {
    synchronized (arcLock) {
      if (arcs == null) {
        warnings.add(WkbRow.arcWarning(label));
        arcs = ArcNodes.read(this::forEachBlob, schema.crs().metric().scaleAt(0, 0).y());
      }
      return arcs;
    }
  }

  private void forEachBlob(Consumer<byte @Nullable []> action) {
    try (ParquetRows rows = new ParquetRows(this, groups, null, null, new int[0])) {
      while (rows.next()) {
        action.accept(rows.blob());
      }
    }
  }

  @Override
  public boolean isOutdated() {
    return parts.stream().anyMatch(part -> part.file.hasChanged())
        || (Files.isDirectory(path) && !PartFolder.list(path, label).parts().equals(files));
  }

  @Override
  public List<Message> warnings() {
    return List.copyOf(warnings);
  }
}
