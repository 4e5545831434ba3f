package org.lapwing.internal.io.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces one set of files with another, using only renames. Every old file is moved away before a
 * new one arrives, so the two sets are never mixed. Ctrl-C waits for the swap, and a failed swap is
 * undone. If the process is killed midway, the old files stay as {@code .lapwing-*.old.NAME} until
 * a later swap replaces the same result.
 */
public final class FileSwap implements AutoCloseable {
  private final Path destination;
  private final List<StagedFile> mains = new ArrayList<>();
  private final List<StagedFile> sidecars = new ArrayList<>();
  private final List<Path> former = new ArrayList<>();
  private final String prefix =
      ".lapwing-" + Integer.toHexString(ThreadLocalRandom.current().nextInt()) + ".old.";

  /** For a set whose principal file is the destination. */
  public FileSwap(Path destination) {
    this.destination = destination;
  }

  /**
   * Adds a new file, and returns where to write it.
   *
   * @param main whether it is a layer's main file, and not a sidecar
   */
  public Path stage(Path file, boolean main, List<Path> origins) {
    StagedFile staged = StagedFile.create(file, origins);
    List<StagedFile> kind = main ? mains : sidecars;
    kind.add(file.equals(destination) ? 0 : kind.size(), staged);
    return staged.path();
  }

  /** Starts a new version of the destination or of a sidecar. The caller closes the stream. */
  public OutputStream write(Path file) throws IOException {
    Path staged = stage(file, file.equals(destination), List.of(destination));
    if (Files.exists(file)) {
      remove(file);
    }
    return new BufferedOutputStream(
        Files.newOutputStream(staged, StandardOpenOption.WRITE), 1 << 16);
  }

  /** Has the commit remove a file. The destination is removed first. */
  public void remove(Path file) {
    former.add(file.equals(destination) ? 0 : former.size(), file);
  }

  /** Puts the new files in place, the main files last. */
  public void commit() {
    commit(true, () -> {});
  }

  /**
   * Puts the new files in place, while no other run can change the folder.
   *
   * @param mainsLast so that no layer can be opened before its sidecars are there. Otherwise the
   *     first main file is replaced in a single rename, so that it is never missing.
   * @param lastCheck runs once the folder is locked, and may {@link #remove} further files
   */
  public void commit(boolean mainsLast, Runnable lastCheck) {
    List<StagedFile> incoming = new ArrayList<>(mains);
    incoming.addAll(sidecars);
    incoming.forEach(StagedFile::prepare);
    if (mainsLast) {
      Collections.reverse(incoming);
    }
    FolderLock.holding(
        mains.isEmpty() ? destination : mains.get(0).path(),
        destination,
        () -> {
          lastCheck.run();
          if (!mainsLast && !incoming.isEmpty()) {
            former.remove(incoming.get(0).destination());
          }
          for (StagedFile file : incoming) {
            // A link stays, and what it points to is replaced.
            former.replaceAll(old -> old.equals(file.destination()) ? file.target() : old);
          }
          return renameOrUndo(incoming);
        });
  }

  @Override
  public void close() {
    mains.forEach(StagedFile::close);
    sidecars.forEach(StagedFile::close);
  }

  private Path renameOrUndo(List<StagedFile> incoming) throws IOException {
    List<Path> setAside = new ArrayList<>();
    Deque<ExitCleanup.Step<Path>> undo = new ArrayDeque<>();
    try {
      for (Path old : former) {
        Path aside = rename(old, old.resolveSibling(prefix + old.getFileName()));
        setAside.add(aside);
        undo.push(() -> rename(aside, old));
      }
      for (StagedFile file : incoming) {
        boolean replaces = Files.exists(file.target());
        file.move();
        if (replaces) {
          undo.clear(); // The former set is no longer whole, and must not come back.
        } else {
          undo.push(() -> rename(file.target(), file.path()));
        }
      }
    } catch (IOException e) {
      while (!undo.isEmpty()) {
        undo.pop().run();
      }
      throw e;
    }
    setAside.forEach(ExitCleanup::delete);
    Set<String> replaced = new HashSet<>();
    former.forEach(file -> replaced.add(String.valueOf(file.getFileName())));
    incoming.forEach(file -> replaced.add(String.valueOf(file.target().getFileName())));
    FileNames.beside(destination, name -> isFormer(name, replaced)).forEach(ExitCleanup::delete);
    return destination;
  }

  /** Whether a hidden file is one of these names that an earlier swap set aside. */
  private static boolean isFormer(String hidden, Set<String> names) {
    return hidden.startsWith(".lapwing-")
        && names.contains(hidden.replaceFirst("^\\.lapwing-\\p{XDigit}+\\.old\\.", ""));
  }

  private static Path rename(Path from, Path to) throws IOException {
    return Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }
}
