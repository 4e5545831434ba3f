package org.lapwing.internal.crs.grid;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The grid files in the folders where PROJ keeps them. The folders are listed once, and nothing is
 * ever downloaded. Thread-safe.
 */
public final class InstalledGrids {
  private final List<Path> folders;
  private final Map<Integer, List<Installed>> byDatum = new ConcurrentHashMap<>();
  private @Nullable Map<String, Path> files;

  /** A transformation whose file is there. */
  public record Installed(GridUse use, Path file) {}

  /** Where several folders have a file, the first one's is used. */
  public InstalledGrids(List<Path> folders) {
    this.folders = List.copyOf(folders);
  }

  /** Those that this process's environment leads to. */
  public static InstalledGrids here() {
    return Here.GRIDS;
  }

  private static final class Here {
    static final InstalledGrids GRIDS =
        new InstalledGrids(folders(System.getenv(), Path.of(System.getProperty("user.home"))));
  }

  /**
   * The user's own folder, and then those of PROJ_DATA and PROJ_LIB or, without either, the usual
   * ones.
   */
  static List<Path> folders(Map<String, String> environment, Path home) {
    List<Path> folders = new ArrayList<>(under(environment, "PROJ_USER_WRITABLE_DIRECTORY", ""));
    folders.addAll(under(environment, "XDG_DATA_HOME", "proj"));
    folders.addAll(under(environment, "LOCALAPPDATA", "proj"));
    folders.add(home.resolve(".local/share/proj"));
    folders.add(home.resolve("Library/Application Support/proj"));
    List<Path> named =
        Stream.of("PROJ_DATA", "PROJ_LIB")
            .flatMap(name -> under(environment, name, "").stream())
            .toList();
    folders.addAll(named.isEmpty() ? system(environment) : named);
    List<Path> settings = new ArrayList<>(under(environment, "APPDATA", "QGIS"));
    settings.add(home.resolve(".local/share/QGIS"));
    settings.add(home.resolve("Library/Application Support/QGIS"));
    settings.stream()
        .flatMap(folder -> children(folder, "QGIS"))
        .flatMap(version -> children(version.resolve("profiles"), ""))
        .forEach(profile -> folders.add(profile.resolve("proj")));
    return folders;
  }

  private static List<Path> system(Map<String, String> environment) {
    List<Path> folders = new ArrayList<>(under(environment, "CONDA_PREFIX", "share/proj"));
    folders.addAll(under(environment, "CONDA_PREFIX", "Library/share/proj"));
    folders.addAll(under(environment, "OSGEO4W_ROOT", "share/proj"));
    folders.addAll(under(environment, "SystemDrive", File.separator + "OSGeo4W/share/proj"));
    Stream.of("/usr/local", "/usr", "/opt/homebrew")
        .forEach(prefix -> folders.add(Path.of(prefix, "share/proj")));
    under(environment, "ProgramFiles", "").stream()
        .flatMap(programs -> children(programs, "QGIS"))
        .forEach(qgis -> folders.add(qgis.resolve("share/proj")));
    children(Path.of("/Applications"), "QGIS")
        .forEach(
            qgis ->
                Stream.of("proj", "qgis/proj")
                    .forEach(
                        inner -> folders.add(qgis.resolve("Contents/Resources").resolve(inner))));
    return folders;
  }

  /** A folder under each path in a variable. */
  private static List<Path> under(Map<String, String> environment, String variable, String folder) {
    List<Path> paths = new ArrayList<>();
    for (String text : environment.getOrDefault(variable, "").split(File.pathSeparator, -1)) {
      try {
        if (!text.isBlank()) {
          paths.add(Path.of(text, folder));
        }
      } catch (InvalidPathException e) {
        // No grid can be there.
      }
    }
    return paths;
  }

  /** What a folder holds whose name starts with a prefix; nothing if it cannot be listed. */
  private static Stream<Path> children(Path folder, String prefix) {
    try (Stream<Path> all = Files.list(folder)) {
      return all
          .filter(path -> path.getFileName().toString().startsWith(prefix))
          .sorted()
          .toList()
          .stream();
    } catch (IOException | UncheckedIOException e) {
      return Stream.empty();
    }
  }

  /** The transformations that start or end at a datum, the best first. */
  public List<Installed> on(int datum) {
    return byDatum.computeIfAbsent(
        datum,
        key ->
            GridUse.on(datum).stream()
                .flatMap(
                    use ->
                        use.files().stream()
                            .map(files()::get)
                            .filter(Objects::nonNull)
                            .limit(1)
                            .map(file -> new Installed(use, file)))
                .toList());
  }

  private synchronized Map<String, Path> files() {
    if (files == null) {
      files =
          folders.stream()
              .flatMap(folder -> children(folder, ""))
              .filter(Files::isRegularFile)
              .collect(
                  Collectors.toMap(
                      file -> file.getFileName().toString().toLowerCase(Locale.ROOT),
                      file -> file,
                      (first, later) -> first));
    }
    return files;
  }
}
