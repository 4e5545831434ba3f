package org.lapwing.internal.io.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lapwing.model.LapwingException;

/**
 * Temporary files and folders that must go when the program ends, as it does on Ctrl-C. What a kill
 * leaves is deleted by the next run that makes one in the same folder.
 */
public final class ExitCleanup {
  private static final Map<Path, Marker> PATHS = new HashMap<>();

  private static boolean hooked;
  private static boolean exiting;

  private record Marker(Path folder, FileChannel lock) {}

  private ExitCleanup() {}

  /** A short piece of work on files. */
  public interface Step<T> {
    T run() throws IOException;
  }

  /**
   * Runs a step that creates a file or a folder with lapwing in its name, and deletes that at exit.
   */
  public static synchronized Path create(Step<Path> creation) throws IOException {
    if (!hooked) {
      Runtime.getRuntime().addShutdownHook(new Thread(ExitCleanup::deleteAll, "lapwing-cleanup"));
      hooked = true;
    }
    Path path = uninterrupted(creation);
    try {
      Path folder = path.toRealPath().resolveSibling("");
      // Skip a folder in which this process has a marker: testing its lock would release it.
      if (PATHS.values().stream().noneMatch(marker -> marker.folder().equals(folder))) {
        Leftovers.beside(path).forEach(ExitCleanup::tryDelete);
      }
      PATHS.put(path, new Marker(folder, Leftovers.mark(path)));
    } catch (IOException | RuntimeException e) {
      tryDelete(path);
      throw e;
    }
    return path;
  }

  /** Runs a step whole or not at all: an exit waits for its end. */
  public static synchronized <T> T uninterrupted(Step<T> step) throws IOException {
    if (exiting) {
      throw new LapwingException("Stopped before the work was done.");
    }
    return step.run();
  }

  /** Deletes a file or a whole folder. If that fails, it is tried again at exit. */
  public static synchronized void delete(Path path) {
    Marker marker = tryDelete(path) ? PATHS.remove(path) : null;
    if (marker != null) {
      try {
        marker.lock().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      tryDelete(Leftovers.markerOf(path));
    }
  }

  private static synchronized void deleteAll() {
    exiting = true;
    List.copyOf(PATHS.keySet()).forEach(ExitCleanup::delete);
  }

  private static boolean tryDelete(Path path) {
    try (Stream<Path> tree = Files.walk(path)) {
      for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return Files.notExists(path);
    }
  }
}
