package org.lapwing.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.lapwing.internal.crs.Crs;
import org.lapwing.model.LapwingException;

/** The file of one layer and its sidecars: those that are there, and those on their way. */
public final class LayerFiles {
  /** The formats whose CRS is in a .prj. Two layers of one name share that file. */
  private static final Set<String> PRJ_USERS = Set.of("shp", "csv");

  private final Path file;
  private final FileFormat format;
  private final Destination destination;
  private final List<StagedFile> staged = new ArrayList<>();
  private final List<StagedFile> scratch = new ArrayList<>();
  private final List<OutputStream> streams = new ArrayList<>();
  private final Set<String> warned = new LinkedHashSet<>();

  LayerFiles(Path file, FileFormat format, Destination destination) {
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
    StagedFile main = StagedFile.create(file, destination.overwrite());
    staged.add(0, main);
    return main.path();
  }

  /** Where to write a sidecar. Its extension takes the letter case of the layer's. */
  public Path stage(String extension) {
    String name = String.valueOf(file.getFileName());
    boolean upper = name.endsWith(FileNames.extension(file).toUpperCase(Locale.ROOT));
    String spelling = upper ? extension.toUpperCase(Locale.ROOT) : extension;
    Path sidecar = file.resolveSibling(FileNames.stem(file) + "." + spelling);
    staged.add(StagedFile.create(sidecar, destination.overwrite()));
    return staged.get(staged.size() - 1).path();
  }

  /** A working file on the same disk, which goes when the output is closed. */
  public Path scratch() {
    scratch.add(StagedFile.create(file, true));
    return scratch.get(scratch.size() - 1).path();
  }

  /** Opens a staged or working file, unbuffered, until the layer is finished or dropped. */
  public OutputStream open(Path path) throws IOException {
    // Without CREATE, so that a file which Ctrl-C has just removed stays away.
    streams.add(Files.newOutputStream(path, StandardOpenOption.TRUNCATE_EXISTING));
    return streams.get(streams.size() - 1);
  }

  /** Writes the .prj, unless a layer of the same name in another format has put it there. */
  public void writePrj(Crs crs) throws IOException {
    byte[] text = crs.esriWkt().getBytes(StandardCharsets.UTF_8);
    List<Path> sharers = prjSharers();
    List<Path> present = existing(List.of("prj"));
    if (!sharers.isEmpty() && !present.isEmpty()) {
      if (!Arrays.equals(text, Files.readAllBytes(present.get(0)))) {
        throw new LapwingException(
            "%s would share %s with %s, which states another CRS in it. Choose another name with -o."
                .formatted(file, present.get(0).getFileName(), sharers.get(0).getFileName()));
      }
    } else if (text.length > 0) {
      open(stage("prj")).write(text);
    }
  }

  /** Tells the user, once, what the format could not hold as it was. */
  public void warn(String message) {
    if (warned.add(message)) {
      destination.warnings().accept(file + ": " + message);
    }
  }

  /** The files of the former layer of this name, its own first. */
  List<Path> former() {
    List<Path> former = new ArrayList<>();
    if (Files.exists(file)) {
      former.add(file);
    }
    List<String> sidecars = new ArrayList<>(format.sidecars());
    if (!prjSharers().isEmpty()) {
      sidecars.remove("prj");
    }
    former.addAll(existing(sidecars));
    return former;
  }

  /** The new files, the layer's own first; none if the layer is not written. */
  List<StagedFile> staged() {
    return staged;
  }

  void closeStreams() throws IOException {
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
    Stream.concat(staged.stream(), scratch.stream()).forEach(StagedFile::close);
  }

  private List<Path> prjSharers() {
    String own = FileNames.extension(file);
    return existing(PRJ_USERS.stream().filter(user -> !user.equals(own)).sorted().toList());
  }

  /** The files of the layer's name with one of these extensions, in any letter case. */
  private List<Path> existing(List<String> extensions) {
    String stem = FileNames.stem(file) + ".";
    try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
      return files
          .map(Path::getFileName)
          .filter(name -> name.toString().startsWith(stem))
          .filter(
              name ->
                  extensions.contains(
                      name.toString().substring(stem.length()).toLowerCase(Locale.ROOT)))
          .sorted()
          .map(file::resolveSibling)
          .toList();
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }
}
