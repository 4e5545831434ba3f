package org.lapwing.internal.format;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.lapwing.model.LapwingException;

/**
 * A file that is written under a hidden name beside its destination, and then replaces it in one
 * step. Without a commit it is deleted on close, or at exit. A new file gets the ordinary
 * permissions; a replaced one keeps its own, and a link to it stays a link.
 */
public final class StagedFile implements AutoCloseable {
  private final Path destination;
  private final Path target;
  private final Path path;

  private StagedFile(Path destination, Path target, Path path) {
    this.destination = destination;
    this.target = target;
    this.path = path;
  }

  /** Creates the empty hidden file. Fails if the destination exists and may not be replaced. */
  public static StagedFile create(Path destination, boolean overwrite) {
    requireWritable(destination, overwrite);
    try {
      Path target = Files.exists(destination) ? destination.toRealPath() : destination;
      String name = ".lapwing-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
      Path path = ExitCleanup.create(() -> Files.createFile(target.resolveSibling(name)));
      return new StagedFile(destination, target, path);
    } catch (IOException e) {
      throw FileErrors.writing(destination, e);
    }
  }

  /** Fails if something is at the destination that may not be replaced. */
  public static void requireWritable(Path destination, boolean overwrite) {
    if (!Files.exists(destination)) {
      return;
    }
    if (!Files.isRegularFile(destination)) {
      String what = Files.isDirectory(destination) ? "a folder" : "no ordinary file";
      throw new LapwingException(destination + " is " + what + ". Name a file with -o.");
    }
    if (!overwrite) {
      throw new LapwingException(destination + " exists; pass --overwrite to replace it.");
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

  /** The error to throw when writing to {@link #path} fails. It names the destination. */
  public LapwingException failure(IOException cause) {
    return FileErrors.writing(destination, cause);
  }

  /** Forces what was written onto the disk. */
  void sync() {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      channel.force(true);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Puts the file in place. Whatever writes to it must be closed first. */
  public void commit() {
    prepare();
    try {
      ExitCleanup.uninterrupted(this::move);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The file that a commit replaces: the destination, or what it links to. */
  Path target() {
    return target;
  }

  /** The last step of a commit. */
  Path move() throws IOException {
    return Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The slow steps of a commit, which change nothing at the destination. */
  void prepare() {
    sync();
    try {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        var permissions = old.readAttributes().permissions();
        // Some file systems give every file the same permissions, and refuse to set them.
        if (!permissions.equals(Files.getPosixFilePermissions(path))) {
          Files.setPosixFilePermissions(path, permissions);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    ExitCleanup.delete(path);
  }
}
