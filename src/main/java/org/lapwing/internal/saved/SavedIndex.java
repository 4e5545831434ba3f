package org.lapwing.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.antimeridian.LongitudeRange;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;

/**
 * A layer's saved index. One that is stale, damaged or from a newer release is rebuilt, and never
 * used.
 */
public final class SavedIndex {
  private final Path file;
  private final IndexFile index;

  private SavedIndex(Path file, IndexFile index) {
    this.file = file;
    this.index = index;
  }

  /** Finds the places, and saves them beside the layer. */
  public static SavedIndex save(Source source, Supplier<Places> finder, Work work) {
    Path file = fileOf(source);
    if (source.location() instanceof DatabasePath) {
      throw new LapwingException(
          source.label()
              + " is in a database, which has no place for a saved index. Give the table a GiST index, which serves extents.");
    } else if (file == null) {
      throw new LapwingException(
          source.label() + " is in no file, so there is no place for its index. Use Layer.open.");
    }
    Fingerprint layer = Fingerprint.of(source.table(), work);
    SavedIndex saved = build(file, source, layer, finder);
    work.time(Work.Phase.WRITE, () -> saved.write(source, layer, work));
    return saved;
  }

  public static boolean exists(Source source) {
    Path file = fileOf(source);
    return file != null && Files.isRegularFile(file);
  }

  /** The layer's index, rebuilt if need be; null if it has none that serves. */
  public static @Nullable SavedIndex open(Source source, Supplier<Places> finder, Work work) {
    Path file = fileOf(source);
    if (file == null || !exists(source) || source.table().isOutdated()) {
      return null;
    }
    Fingerprint layer = work.timed(Work.Phase.READ, () -> Fingerprint.once(source.table(), work));
    try {
      IndexFile index = IndexFile.open(file, layer);
      Optional.ofNullable(index.totals()).ifPresent(totals -> source.noteBounds(totals.bounds()));
      // Another CRS, or another reading of long edges, may change where longitudes wrap.
      return index.longitudes() == longitudeReading(source) ? new SavedIndex(file, index) : null;
    } catch (IndexFile.Unusable unusable) {
      String notice = "The index " + file + " " + unusable.getMessage();
      SavedIndex rebuilt = build(file, source, layer, finder);
      try {
        work.time(Work.Phase.WRITE, () -> rebuilt.write(source, layer, work));
        work.warn(
            notice + (unusable.earlier ? ". It was brought up to date." : ". It was rebuilt."));
      } catch (LapwingException e) {
        work.warn(Message.of("%s. It was rebuilt for this run only. %s", notice, e));
      }
      return rebuilt;
    }
  }

  public Path file() {
    return file;
  }

  /** The number of boxes in the index. */
  public int places() {
    return index.places();
  }

  public Optional<LayerTotals> totals() {
    return Optional.ofNullable(index.totals());
  }

  public long bytes() {
    return index.size();
  }

  /** The ascending ids of the features that have a pair or a problem in any of the windows. */
  public long[] features(List<Envelope> windows, Steps steps) {
    LongStream.Builder fids = LongStream.builder();
    windows.forEach(window -> index.search(window, fids, steps));
    return fids.build().sorted().distinct().toArray();
  }

  private static SavedIndex build(
      Path file, Source source, Fingerprint layer, Supplier<Places> finder) {
    return new SavedIndex(file, IndexFile.of(finder.get(), layer, longitudeReading(source)));
  }

  private void write(Source source, Fingerprint layer, Work work) {
    if (!Fingerprint.of(source.table(), work).isSameAs(layer) || source.table().isOutdated()) {
      throw new LapwingException(
          source.label() + " has changed since it was opened. Run this again.");
    }
    index.writeTo(file, source.table().files());
  }

  /**
   * {@code roads.shp.lapwing}, or {@code town.gpkg.roads.lapwing} for a file of layers. The index
   * of a folder is beside it, and each choice of geometry fields has its own.
   */
  private static @Nullable Path fileOf(Source source) {
    List<Path> files = source.table().files();
    if (files.isEmpty()) {
      return null;
    }
    Path named = source.location();
    Path main =
        named != null && Files.isDirectory(named)
            ? named.toAbsolutePath().normalize()
            : files.get(0);
    List<String> chosen = source.options().geometryFields();
    String geometry = chosen.isEmpty() ? "" : "." + safe(String.join(",", chosen));
    String layer =
        Formats.can(main, Capability.NAMED_LAYERS)
            ? "." + safe(source.table().schema().name())
            : "";
    return main.resolveSibling(main.getFileName() + layer + geometry + ".lapwing");
  }

  /** A name that every file system takes, and that no other layer's becomes. */
  private static String safe(String name) {
    if (name.matches("[a-z0-9_-]{1,60}")) {
      return name;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(name.getBytes(UTF_8));
    String plain = name.replaceAll("[^A-Za-z0-9_-]", "_");
    return plain.substring(0, Math.min(60, plain.length()))
        + "."
        + HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  /**
   * A number that identifies how the layer's longitudes are read. For a layer too narrow to cross
   * the antimeridian, it is the full circle of a geographic CRS, or 0. For a wider layer it is
   * negative, and depends on the reading of long edges too.
   */
  private static double longitudeReading(Source source) {
    Crs crs = source.crs();
    double circle = LongitudeRange.of(crs).circle();
    double narrow = crs.isGeographic() ? circle / 2 : 0.999 * circle;
    return circle == 0 || source.bounds().getWidth() <= narrow
        ? crs.fullCircle()
        : -circle
            - source.options().longEdges().map(way -> way == LongEdges.DRAWN ? 1 : 2).orElse(0);
  }
}
