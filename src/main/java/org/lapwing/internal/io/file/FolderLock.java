package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets one run at a time look at what is in a folder and rename files there. The lock is an empty
 * hidden file, which works on every file system.
 */
final class FolderLock {
  /** Renaming is quick, so a lock that is held this long was left by a killed run. */
  private static final Duration LONGEST_HOLD = Duration.ofSeconds(5);

  private static final Duration PAUSE = Duration.ofMillis(5);

  private FolderLock() {}

  /**
   * Runs a step while the folder of {@code neighbour} is locked. Ctrl-C waits for it to end.
   *
   * @param destination the file that an error names
   */
  static <T> T holding(Path neighbour, Path destination, ExitCleanup.Step<T> step) {
    Path lock = neighbour.resolveSibling(".lapwing-lock.tmp");
    ExitCleanup.Step<T> locked =
        () -> {
          acquire(lock);
          try {
            return step.run();
          } finally {
            lock.toFile().delete();
          }
        };
    return FileErrors.whileWriting(destination, () -> ExitCleanup.uninterrupted(locked));
  }

  private static void acquire(Path lock) throws IOException {
    long seen = 0;
    long since = System.nanoTime();
    while (System.nanoTime() - since < LONGEST_HOLD.toNanos()) {
      try {
        Files.createFile(lock, Permissions.ownerOnly(lock));
        return;
      } catch (FileAlreadyExistsException held) {
        long taken = lock.toFile().lastModified();
        since = taken == seen ? since : System.nanoTime();
        seen = taken;
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
    // Take the stale lock over. The new time tells other waiting runs that it has a holder again.
    lock.toFile().setLastModified(System.currentTimeMillis());
  }
}
