package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * A file that is written under a hidden name beside its destination, and then replaces it in one
 * step. Without a commit it is deleted on close, or at exit. Until then only its owner can read it;
 * then it gets its {@link Permissions}. A link to the replaced file stays a link.
 */
public final class StagedFile implements AutoCloseable {
  private final Path destination;
  private final Path target;
  private final Path path;
  private final List<Path> origins;
  private boolean prepared;

  private StagedFile(Path destination, Path target, Path path, List<Path> origins) {
    this.origins = origins;
    this.destination = destination;
    this.target = target;
    this.path = path;
  }

  /**
   * Creates the empty hidden file. Fails if what is at the destination cannot be replaced.
   *
   * @param origins the files that its data come from. It will be no more readable than they are.
   */
  public static StagedFile create(Path destination, List<Path> origins) {
    requireWritable(destination, true);
    try {
      Path target = Files.exists(destination) ? destination.toRealPath() : destination;
      Path path = hiddenBeside(target);
      ExitCleanup.create(() -> Files.createFile(path, Permissions.ownerOnly(path)));
      return new StagedFile(destination, target, path, origins);
    } catch (IOException e) {
      throw FileErrors.writing(destination, e);
    }
  }

  static Path hiddenBeside(Path file) {
    return file.resolveSibling(
        ".lapwing-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Fails if something is at the destination that may not be replaced. */
  public static void requireWritable(Path destination, boolean overwrite) {
    if (!Files.exists(destination)) {
      return;
    }
    if (!Files.isRegularFile(destination)) {
      String what = Files.isDirectory(destination) ? "a folder" : "no ordinary file";
      throw LapwingException.of(
          "%s is %s. Name a file with %s.", destination, what, OptionKey.OUTPUT);
    }
    if (!overwrite) {
      throw LapwingException.of(
          "%s exists; pass %s to replace it.", destination, OptionKey.OVERWRITE);
    }
    if (!Files.isWritable(destination)) {
      throw FileErrors.writing(destination, new AccessDeniedException(destination.toString()));
    }
  }

  /** The hidden file, to write to. */
  public Path path() {
    return path;
  }

  Path destination() {
    return destination;
  }

  /** Puts the file in place. Whatever writes to it must be closed first. */
  public void commit() {
    prepare();
    FileErrors.whileWriting(destination, () -> ExitCleanup.uninterrupted(this::move));
  }

  /**
   * As {@link #commit}, if a last check passes. No other run puts a file in place between the two.
   *
   * @return the check's answer
   */
  public boolean commitIf(ExitCleanup.Step<Boolean> check) {
    prepare();
    return FolderLock.holding(
        path,
        destination,
        () -> {
          boolean passed = check.run();
          if (passed) {
            move();
          }
          return passed;
        });
  }

  /** Whether other files are being staged in the same folder. */
  public boolean hasNeighbours() {
    return Leftovers.othersBeside(path);
  }

  /** The file that a commit replaces: the destination, or what it links to. */
  Path target() {
    return target;
  }

  /** The last step of a commit. */
  Path move() throws IOException {
    return Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * Forces the file onto the disk and sets its permissions. The destination does not change yet.
   */
  void prepare() {
    if (prepared) {
      return;
    }
    try {
      try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Permissions.settle(path, target, origins);
    } catch (IOException e) {
      throw FileErrors.writing(destination, e);
    }
    prepared = true;
  }

  @Override
  public void close() {
    ExitCleanup.delete(path);
  }
}
