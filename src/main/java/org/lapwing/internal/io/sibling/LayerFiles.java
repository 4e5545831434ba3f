package org.lapwing.internal.io.sibling;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.file.StagedFile;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** The main file and the sidecars of one layer: both the existing files and the staged new ones. */
public final class LayerFiles {
  private final String name;
  private final Path file;
  private final SiblingFormat format;
  private final Destination destination;
  private final FileSwap swap;
  private final List<StagedFile> scratch = new ArrayList<>();
  private final List<OutputStream> streams = new ArrayList<>();
  private final Set<String> warned = new LinkedHashSet<>();
  private @Nullable Crs crs;
  private @Nullable Path staged;

  LayerFiles(String name, Path file, SiblingFormat format, Destination destination, FileSwap swap) {
    this.swap = swap;
    this.name = name;
    this.file = file;
    this.format = format;
    this.destination = destination;
  }

  /** The layer's own file, for messages. */
  public Path file() {
    return file;
  }

  /** Where to write the layer's own file. */
  public Path stage() {
    staged = stageAt(file);
    return staged;
  }

  /** Where to write a sidecar. Its extension takes the letter case of the layer's. */
  public Path stage(String extension) {
    boolean upper = file.toString().endsWith(FileNames.extension(file).toUpperCase(Locale.ROOT));
    String spelling = upper ? extension.toUpperCase(Locale.ROOT) : extension;
    return stageAt(file.resolveSibling(FileNames.stem(file) + "." + spelling));
  }

  /** A working file on the same disk, which goes when the output is closed. */
  public Path scratch() {
    scratch.add(StagedFile.create(file, List.of()));
    return scratch.get(scratch.size() - 1).path();
  }

  /** Opens a staged or working file, unbuffered, until the layer is finished or dropped. */
  public OutputStream open(Path path) throws IOException {
    // CREATE is left out, so that a file which Ctrl-C has just removed is not made again.
    streams.add(Files.newOutputStream(path, StandardOpenOption.TRUNCATE_EXISTING));
    return streams.get(streams.size() - 1);
  }

  /** Writes the .prj, unless a layer of the same name in another format has put it there. */
  public void writePrj(Schema schema) throws IOException {
    if (schema.geometryType() == GeometryType.NONE) {
      return;
    }
    crs = schema.crs();
    Sidecars sidecars = Sidecars.of(file);
    sidecars.requireOwnPrj(crs);
    if (crs.isDefined() && sidecars.prjSharers().isEmpty()) {
      open(stage("prj")).write(crs.esriWkt().getBytes(StandardCharsets.UTF_8));
    }
    if (schema.epoch() != null) {
      warn("a .prj cannot state the coordinate epoch, " + schema.epoch() + ". A .gpkg keeps it.");
    }
  }

  /** Tells the user, once, what the format could not hold as it was. */
  public void warn(String message) {
    if (warned.add(message)) {
      destination.warnings().accept(file + ": " + message);
    }
  }

  /**
   * The existing layer of this name; null if there is none.
   *
   * @param folder the files beside it
   * @param inTheWay whether the layer is written. If not, sidecars alone are left out of account.
   */
  @Nullable FormerLayer former(List<Path> folder, boolean inTheWay) throws IOException {
    Sidecars sidecars = new Sidecars(file, folder);
    if (crs != null) {
      sidecars.requireOwnPrj(crs);
    }
    List<String> endings = new ArrayList<>(format.companions());
    if (!sidecars.prjSharers().isEmpty()) {
      endings.remove("prj");
    }
    List<Path> files = new ArrayList<>(Files.exists(file) ? List.of(file) : List.of());
    files.addAll(sidecars.ending(endings));
    boolean hasData =
        Files.exists(file)
            || files.stream().anyMatch(one -> FileNames.extension(one).equals("dbf"));
    if (!hasData && (files.isEmpty() || !inTheWay)) {
      return null;
    }
    for (Path twin : sidecars.ending(List.of(FileNames.extension(file)))) {
      if (inTheWay && !endings.isEmpty() && !(Files.exists(file) && Files.isSameFile(file, twin))) {
        throw LapwingException.of(
            "%s would take the files that belong to %s. Choose another name with %s.",
            file, twin.getFileName(), OptionKey.OUTPUT);
      }
    }
    String written = Files.exists(file) ? Files.getLastModifiedTime(file).toString() : name;
    return new FormerLayer(name, files, List.of(), hasData ? columns() : List.of(), written);
  }

  private @Nullable List<String> columns() {
    try {
      boolean readable = Files.isRegularFile(file) || Files.notExists(file);
      return readable ? format.columns(file, file.equals(destination.file()) ? null : name) : null;
    } catch (IOException notOfTheFormat) {
      return null;
    }
  }

  /** Completes the files. The layer's own gets this time, which all layers of a result share. */
  void finish(SiblingFormat.Writer writer, FileTime now) {
    try {
      writer.finish();
      closeStreams();
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
    try {
      Files.setLastModifiedTime(Objects.requireNonNull(staged), now);
    } catch (IOException ignored) {
      // Some network shares forbid it. A later run then leaves a stale sibling in place.
    }
  }

  private void closeStreams() throws IOException {
    while (!streams.isEmpty()) {
      streams.remove(0).close();
    }
  }

  void discard() {
    try {
      closeStreams();
    } catch (IOException unwritten) {
      discard(); // The file is being dropped; go on with the next.
    }
    scratch.forEach(StagedFile::close);
  }

  /** No part of a result is more readable than the file that the result replaces. */
  private Path stageAt(Path place) {
    List<Path> origins = new ArrayList<>(destination.origins());
    origins.add(destination.file());
    origins.add(file);
    return swap.stage(place, place.equals(file), origins);
  }
}
