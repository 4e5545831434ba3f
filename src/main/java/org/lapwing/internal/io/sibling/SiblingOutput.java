package org.lapwing.internal.io.sibling;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.file.StagedFile;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Geometry;

/** An output in a format of one layer a file: {@code out.shp}, then {@code out_NAME.shp}. */
final class SiblingOutput implements Output {
  private final Destination destination;
  private final SiblingFormat format;
  private final FileSwap swap;
  private final Map<String, LayerFiles> layers = new LinkedHashMap<>();
  private final Map<LayerFiles, SiblingFormat.Writer> writers = new LinkedHashMap<>();
  private final Set<String> needed = new HashSet<>();
  private List<FormerLayer> removed = List.of();

  SiblingOutput(Destination destination, SiblingFormat format) {
    this.destination = destination;
    this.format = format;
    swap = new FileSwap(destination.file());
    for (String layer : destination.layers()) {
      // A name that comes again gets a key that no new layer has.
      boolean again = layers.containsKey(layer);
      layers.put(
          again ? "/" + layer : layer,
          new LayerFiles(layer, again ? sibling(layer) : fileOf(layer), format, destination, swap));
    }
    toRemove();
    // Find out before the work starts whether the folder is writable.
    StagedFile.create(destination.file(), List.of()).close();
  }

  @Override
  public void reserve(Collection<String> names) {
    needed.addAll(names);
    toRemove();
  }

  @Override
  public Path fileOf(String layer) {
    return destination.layers().indexOf(layer) == 0 ? destination.file() : sibling(layer);
  }

  private Path sibling(String layer) {
    Path file = destination.file();
    if (layer.matches("(?s).*[/\\\\:*?\"<>|\\p{Cntrl}].*")) {
      throw LapwingException.of(
          "The layer name \"%s\" cannot be part of a file's name. Choose another %s.",
          layer, OptionKey.NAME);
    }
    String stem = FileNames.stem(file);
    String extension = String.valueOf(file.getFileName()).substring(stem.length());
    return file.resolveSibling(stem + "_" + layer + extension);
  }

  @Override
  public TableWriter create(Schema schema) {
    LayerFiles files = layers.get(schema.name());
    if (files == null || writers.containsKey(files)) {
      throw new IllegalArgumentException(schema.name() + " is not a new one of " + layers.keySet());
    }
    reserve(List.of(schema.name()));
    SiblingFormat.Writer writer =
        FileErrors.whileWriting(files.file(), () -> format.writer(schema, files));
    writers.put(files, writer);
    return new TableWriter() {
      @Override
      public void write(@Nullable Geometry geometry, @Nullable Object[] values) {
        if (values.length != schema.fields().size()) {
          throw new IllegalArgumentException(values.length + " values for " + schema.fields());
        }
        try {
          writer.write(geometry, values);
        } catch (IOException e) {
          throw FileErrors.writing(files.file(), e);
        }
      }

      @Override
      public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values) {
        try {
          writer.writeCurves(curves, segments, values);
        } catch (IOException e) {
          throw FileErrors.writing(files.file(), e);
        }
      }

      @Override
      public void copy(CopiedRow row) {
        try {
          writer.copy(row);
        } catch (IOException e) {
          throw FileErrors.writing(files.file(), e);
        }
      }
    };
  }

  @Override
  public void commit() {
    FileTime now = FileTime.from(Instant.now());
    writers.forEach((files, writer) -> files.finish(writer, now));
    swap.commit(
        format.needsSidecars(),
        () -> {
          removed = toRemove();
          removed.forEach(layer -> layer.files().forEach(swap::remove));
        });
  }

  @Override
  public List<FormerLayer> removed() {
    return removed;
  }

  /** The existing layers that the commit would remove. Fails if one of them may not be removed. */
  private List<FormerLayer> toRemove() {
    String stem = FileNames.stem(destination.file());
    List<Path> folder = FileNames.beside(destination.file(), name -> name.startsWith(stem));
    List<FormerLayer> found = new ArrayList<>();
    layers.forEach(
        (name, files) -> {
          boolean inTheWay = needed.contains(name);
          FormerLayer former;
          try {
            former = files.former(folder, inTheWay);
          } catch (IOException e) {
            throw FileErrors.writing(files.file(), e);
          }
          if (former != null && destination.replacement().removes(former, inTheWay)) {
            former
                .files()
                .forEach(file -> StagedFile.requireWritable(file, destination.overwrite()));
            found.add(former);
          }
        });
    return found;
  }

  @Override
  public void close() {
    layers.values().forEach(LayerFiles::discard);
    swap.close();
  }
}
