package org.lapwing.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.lapwing.model.LapwingException;

/** Temporary files and folders that must go when the program ends, as it does on Ctrl-C. */
public final class ExitCleanup {
  private static final Set<Path> PATHS = new HashSet<>();
  private static boolean hooked;
  private static boolean exiting;

  private ExitCleanup() {}

  /** A short piece of work on files. */
  public interface Step<T> {
    T run() throws IOException;
  }

  /** Runs a step that creates a file or a folder, and deletes that at exit. */
  public static synchronized Path create(Step<Path> creation) throws IOException {
    if (!hooked) {
      Runtime.getRuntime().addShutdownHook(new Thread(ExitCleanup::deleteAll, "lapwing-cleanup"));
      hooked = true;
    }
    Path path = uninterrupted(creation);
    PATHS.add(path);
    return path;
  }

  /** Runs a step whole or not at all: an exit waits for its end. */
  public static synchronized <T> T uninterrupted(Step<T> step) throws IOException {
    if (exiting) {
      throw new LapwingException("Stopped before the work was done.");
    }
    return step.run();
  }

  /** Deletes a file, or a folder with all in it, now. What resists is tried again at exit. */
  public static synchronized void delete(Path path) {
    if (tryDelete(path)) {
      PATHS.remove(path);
    }
  }

  private static synchronized void deleteAll() {
    exiting = true;
    PATHS.removeIf(ExitCleanup::tryDelete);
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
